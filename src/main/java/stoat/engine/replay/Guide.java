package stoat.engine.replay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.engine.graph.Graph;
import stoat.engine.unroll.Step;
import stoat.execution.Node;

/**
 * Keeps a search to some choices of source. It knows nodes by name, so what was found under one
 * table, or in a program with other fences, can guide a search under another. A guided search runs
 * on one thread.
 */
public final class Guide {
  private final Map<String, Integer> numbers = new HashMap<>();
  private final IdentityHashMap<Step, Integer> known = new IdentityHashMap<>();

  /** By the number of a Load: the slot that it had when it was last given a source. */
  private final Map<Integer, Integer> slots = new HashMap<>();

  /** Sets of readings, each under every one of its members. */
  private final Map<Long, List<long[]>> sets = new HashMap<>();

  private final boolean follows;
  private long[] latest = {};
  private long patience;

  private Guide(boolean follows, long patience) {
    this.follows = follows;
    this.patience = patience;
  }

  /** Admits the sources of this execution, and no others. */
  public static Guide following(FoundExecution execution) {
    Guide guide = new Guide(true, Long.MAX_VALUE);
    for (long reading : guide.readings(execution, null)) {
      guide.sets.put(reading, List.of());
    }
    return guide;
  }

  /** Admits so many choices of source, and then none, so that the search soon ends. */
  public static Guide within(long choices) {
    return new Guide(false, choices);
  }

  /** From now on, shuts out whatever gives all these Loads the sources that they have here. */
  public void avoid(FoundExecution execution, List<Node> loads) {
    latest = readings(execution, loads.stream().map(Node::name).toList());
    for (long reading : latest) {
      sets.computeIfAbsent(reading, none -> new ArrayList<>()).add(latest);
    }
  }

  /** Counts work that was done outside the search. */
  public void spend(long choices) {
    patience -= choices;
  }

  /** Whether it has shut anything out for lack of patience. */
  public boolean gaveUp() {
    return patience < 0;
  }

  /** Whether the search may go on, now that the Load has its source in the graph. */
  public boolean admits(Graph graph, int load) {
    int reader = number(graph.vertex(load).step);
    List<long[]> named = sets.get(reading(reader, number(graph.vertex(graph.source(load)).step)));
    if (follows) {
      return named != null;
    } else if (--patience < 0) {
      return false;
    }
    slots.put(reader, load);
    for (long[] set : named == null ? List.<long[]>of() : named) {
      if (holds(graph, set)) {
        return false;
      }
    }
    // The choices that made up the latest set were admitted before it was known.
    return latest.length == 0 || !holds(graph, latest);
  }

  private boolean holds(Graph graph, long[] set) {
    for (long reading : set) {
      Integer slot = slots.get((int) (reading >> Integer.SIZE));
      if (slot == null
          || !graph.resolved.has(slot)
          || reading
              != reading(
                  number(graph.vertex(slot).step), number(graph.vertex(graph.source(slot)).step))) {
        return false;
      }
    }
    return true;
  }

  private long[] readings(FoundExecution execution, @Nullable List<String> names) {
    Nodes nodes = execution.index();
    return nodes.loads.stream()
        .filter(load -> names == null || names.contains(nodes.node(load).name()))
        .mapToLong(load -> reading(number(load.step), number(nodes.sourceOf(load).step)))
        .toArray();
  }

  private static long reading(int load, int store) {
    return (long) load << Integer.SIZE | store;
  }

  private int number(Step step) {
    Integer number = known.get(step);
    if (number == null) {
      String name = step.name() + " " + step.part().offset();
      numbers.putIfAbsent(name, numbers.size());
      number = numbers.getOrDefault(name, 0);
      known.put(step, number);
    }
    return number;
  }
}
