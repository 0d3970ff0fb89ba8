package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stoat.base.Kind;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Reason;
import stoat.execution.Refutation;
import stoat.execution.Why;
import stoat.table.Table;

/** Checks the edges of an explanation against the definitions, one by one, as a reader would. */
final class ProofChecker {
  private final Execution execution;
  private final Graph graph;
  private final Table table;
  private final Reordering reordering;
  private final Order local;
  private final Map<Node, Event> events = new HashMap<>();

  ProofChecker(Execution execution, Graph graph, Table table) {
    this.execution = execution;
    this.graph = graph;
    this.table = table;
    reordering = new Reordering.Cells(table).of(graph);
    local = reordering.local();
    Behaviour.keys(execution)
        .forEach(
            (node, key) ->
                events.put(
                    node,
                    graph.events.stream()
                        .filter(event -> key.equals(event.key))
                        .findFirst()
                        .orElseThrow()));
  }

  Event event(Node node) {
    return events.get(node);
  }

  /** Each edge may rest only on earlier ones, the assumptions, and the sources of some Loads. */
  void checkEdges(List<Edge> edges, Collection<Node> loads, List<Edge> assumed) {
    Order known = new Order(graph.events.size());
    for (Event first : graph.events) {
      for (Event second : graph.events) {
        if ((first.thread == Event.INIT && second.thread != Event.INIT)
            || (first.thread != Event.FINAL && second.thread == Event.FINAL)) {
          known.add(first, second);
        }
      }
    }
    for (Edge edge : edges) {
      Reason reason = edge.reason();
      for (Reason.Premise premise : reason.premises()) {
        boolean holds =
            premise.reads()
                ? loads.contains(premise.to())
                    && graph.source(event(premise.to())) == event(premise.from())
                : known.holds(event(premise.from()), event(premise.to()));
        assertThat(holds).as("%s: premise %s", reason.text(), premise).isTrue();
      }
      assertThat(follows(edge, known, assumed)).as(reason.text()).isTrue();
      known.add(event(edge.from()), event(edge.to()));
    }
  }

  void check(Refutation refutation, List<Node> blame, List<Edge> assumed) {
    checkEdges(refutation.support(), blame, assumed);
    List<Edge> cycle = refutation.cycle();
    assertThat(cycle.isEmpty()).isEqualTo(!refutation.reason().isEmpty());
    for (int i = 0; i < cycle.size(); i++) {
      assertThat(cycle.get(i).to()).isEqualTo(cycle.get((i + 1) % cycle.size()).from());
      assertThat(cycle.get(i).from().id()).isGreaterThanOrEqualTo(cycle.get(0).from().id());
      assertThat(refutation.support().toString()).contains(cycle.get(i).toString());
    }
    for (Refutation.Case side : refutation.cases()) {
      check(side.refutation(), blame, Reference.plus(assumed, side.assumption()));
    }
  }

  private boolean follows(Edge edge, Order known, List<Edge> assumed) {
    Event from = event(edge.from());
    Event to = event(edge.to());
    List<Event> loads =
        edge.reason().premises().stream()
            .filter(Reason.Premise::reads)
            .map(premise -> event(premise.to()))
            .toList();
    List<Event> members =
        graph.events.stream()
            .filter(
                event ->
                    event.trans != null && event.trans == (edge.why() == Why.D ? to : from).trans)
            .toList();
    return switch (edge.why()) {
      case LOCAL -> local.holds(from, to) && edge.reason().links().stream().allMatch(this::holds);
      case SOURCE -> graph.source(to) == from && !reordering.isForwarded(to);
      case A ->
          graph.source(loads.get(0)) == to
              && from != to
              && from.kind == Kind.STORE
              && graph.countsFor(from, loads.get(0))
              && (known.holds(from, loads.get(0)) || reordering.mayForward(from, loads.get(0)));
      case B ->
          to.kind == Kind.STORE && graph.countsFor(to, from) && known.holds(graph.source(from), to);
      case C ->
          graph.sameAddress(loads.get(0), loads.get(1))
              && graph.source(loads.get(0)) != graph.source(loads.get(1))
              && loads.stream()
                  .allMatch(load -> known.holds(from, load) && known.holds(graph.source(load), to));
      case D ->
          to.kind == Kind.TRANS
              && from.trans != to
              && members.stream().anyMatch(member -> known.holds(from, member));
      case E ->
          from.kind == Kind.COMMIT
              && from.trans != to.trans
              && members.stream().anyMatch(member -> known.holds(member, to));
      case E_PRIME ->
          graph.source(loads.get(0)) == from
              && from.trans != to.trans
              && loads.get(0).trans == to.trans
              && graph.sameAddress(from, to);
      case HAZARD ->
          reordering.hazards(loads.get(0), to).contains(from)
              && known.holds(graph.source(loads.get(0)), to);
      case PAIR ->
          graph.stores.stream()
              .anyMatch(store -> store.pair == loads.get(0) && keepsPair(store, from, to, known));
      case CASE ->
          assumed.stream().anyMatch(assumption -> assumption.toString().equals(edge.toString()));
      case ORDER -> false;
    };
  }

  private boolean keepsPair(Event store, Event from, Event to, Order known) {
    Event source = graph.source(store.pair);
    return from == store
        ? to.thread != store.thread && known.holds(source, to)
        : to == source && from.thread != store.thread && known.holds(from, store);
  }

  private boolean holds(Reason.Link link) {
    return isInTable(link)
        && local.holds(graph.events.get(link.first().id()), graph.events.get(link.second().id()));
  }

  private boolean isInTable(Reason.Link link) {
    String cell = link.row() + "/" + link.column() + " " + link.word();
    return isWritten(link)
        || (!Reordering.namesHtm(table)
            && cell.matches("((Load|Store)/Trans.htm|Commit.htm/(Load|Store)) never"));
  }

  private boolean isWritten(Reason.Link link) {
    return table.cells().stream()
        .anyMatch(
            cell ->
                cell.row().toString().equals(link.row())
                    && cell.column().toString().equals(link.column())
                    && cell.column().kind() == link.second().kind()
                    && cell.words().stream().anyMatch(word -> word.toString().equals(link.word())));
  }

  /** The four conditions of section 3.1, with forwarding and aborts. */
  void checkSerialization(List<Node> order) {
    List<Event> serial = order.stream().map(this::event).toList();
    assertThat(serial).containsExactlyInAnyOrderElementsOf(events.values());
    for (int i = 0; i < serial.size(); i++) {
      Event event = serial.get(i);
      assertThat(serial.subList(0, i)).noneMatch(earlier -> local.holds(event, earlier));
      if (event.trans != null && event.kind != Kind.TRANS) {
        assertThat(serial.get(i - 1).trans).isSameAs(event.trans);
      }
      if (event.kind == Kind.LOAD) {
        Event seen = graph.latestOwnStore(event);
        if (seen == null || serial.indexOf(seen) < i || !reordering.mayForward(seen, event)) {
          seen =
              serial.subList(0, i).stream()
                  .filter(store -> store.kind == Kind.STORE && graph.countsFor(store, event))
                  .reduce((a, b) -> b)
                  .orElseThrow();
        }
        assertThat(graph.source(event))
            .as("%s in %s", event.key, execution.sources())
            .isSameAs(seen);
      }
    }
  }
}
