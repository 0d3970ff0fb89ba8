package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Refutation;
import stoat.execution.Why;

/** Checks what a refutation under ss, sss or sfs says, in every order of the transactions. */
final class SerialReasons {
  private static final Pattern INTERVENES =
      Pattern.compile("the write (\\S+) intervenes between (\\S+) and (\\S+),");
  private static final Pattern READS =
      Pattern.compile("(\\S+) reads (\\S+), (but is before it|a Store of \\S+, which aborts)");

  private final Graph graph;
  private final Map<String, Event> events = new HashMap<>();

  SerialReasons(Execution execution, Graph graph) {
    this.graph = graph;
    Behaviour.keys(execution)
        .forEach(
            (node, key) ->
                graph.events.stream()
                    .filter(event -> key.equals(event.key))
                    .forEach(event -> events.put(node.toString(), event)));
  }

  void check(Refutation refutation, List<SerialOrder> orders) {
    List<SerialOrder> left = orders;
    for (Edge edge : refutation.support()) {
      if (edge.why() == Why.ORDER) {
        assertThat(left)
            .as("orders against %s", edge)
            .noneMatch(order -> !obeys(order, edge) && order.permitsEveryRead());
        left = obeying(left, edge);
      }
    }
    if (refutation.cases().isEmpty()) {
      assertThat(left)
          .as(refutation.reason())
          .isNotEmpty()
          .allMatch(order -> holds(refutation.reason(), order));
      return;
    }
    int covered = 0;
    for (Refutation.Case one : refutation.cases()) {
      List<SerialOrder> assumed = obeying(left, one.assumption());
      covered += assumed.size();
      check(one.refutation(), assumed);
    }
    assertThat(covered).as("orders that the cases cover").isEqualTo(left.size());
  }

  private boolean holds(String reason, SerialOrder order) {
    Matcher intervenes = INTERVENES.matcher(reason);
    if (intervenes.lookingAt()) {
      Event write = events.get(intervenes.group(1));
      Event source = events.get(intervenes.group(2));
      Event load = events.get(intervenes.group(3));
      return graph.source(load) == source
          && graph.countsFor(write, load)
          && order.before(source, write)
          && order.before(write, load);
    }
    Matcher reads = READS.matcher(reason);
    assertThat(reads.lookingAt()).as(reason).isTrue();
    Event load = events.get(reads.group(1));
    Event source = events.get(reads.group(2));
    return graph.source(load) == source
        && (reads.group(3).startsWith("but")
            ? order.before(load, source)
            : !graph.countsFor(source, load));
  }

  private List<SerialOrder> obeying(List<SerialOrder> orders, Edge edge) {
    return orders.stream().filter(order -> obeys(order, edge)).toList();
  }

  private boolean obeys(SerialOrder order, Edge edge) {
    return order.runsFirst(events.get(edge.from().toString()), events.get(edge.to().toString()));
  }
}
