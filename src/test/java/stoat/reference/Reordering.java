package stoat.reference;

import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Word;

/** What a table says about one graph: the local order ≺, and which Loads may be forwarded to. */
final class Reordering {
  private final Graph graph;
  private final Map<List<Event>, Set<Word>> words;

  /** Remembers the cells that match each pair, which graphs of the same paths share. */
  static final class Cells {
    private final Table table;
    private List<Event> events = List.of();
    private Map<List<Event>, Set<Word>> words = Map.of();

    Cells(Table table) {
      this.table = table;
    }

    Reordering of(Graph graph) {
      if (events != graph.events) {
        events = graph.events;
        words = new LinkedHashMap<>();
        for (Event first : events) {
          events.stream().filter(first::isEarlierThan).forEach(second -> match(first, second));
        }
      }
      return new Reordering(graph, words);
    }

    private void match(Event first, Event second) {
      if ((first.boundsAnAttempt() && first.isAborted())
          || (second.boundsAnAttempt() && second.isAborted())) {
        return;
      }
      boolean fenced =
          (first.kind.isAccess() && second.kind == Kind.TRANS && second.boundsAnAttempt())
              || (first.kind == Kind.COMMIT && first.boundsAnAttempt() && second.kind.isAccess());
      if (fenced && !namesHtm(table)) {
        words.put(List.of(first, second), EnumSet.of(Word.NEVER));
      }
      for (Cell cell : table.cells()) {
        if (matches(cell.row(), first) && matches(cell.column(), second)) {
          words
              .computeIfAbsent(List.of(first, second), pair -> EnumSet.noneOf(Word.class))
              .addAll(cell.words());
        }
      }
    }

    private static boolean matches(Heading heading, Event event) {
      boolean fullFence = event.kind == Kind.FENCE && event.tags.isEmpty();
      return heading.kind() == event.kind
          && (heading.tag() == null || fullFence || event.tags.contains(heading.tag()));
    }
  }

  static boolean namesHtm(Table table) {
    return Stream.concat(table.rows().stream(), table.columns().stream())
        .anyMatch(heading -> heading.toString().matches("(Trans|Commit)\\.htm"));
  }

  private Reordering(Graph graph, Map<List<Event>, Set<Word>> words) {
    this.graph = graph;
    this.words = words;
  }

  /** Whether the Load may run while this earlier Store of its thread and address is buffered. */
  boolean mayForward(Event store, Event load) {
    return store.isEarlierThan(load)
        && graph.countsFor(store, load)
        && words.getOrDefault(List.of(store, load), Set.of()).contains(Word.FORWARD);
  }

  /** The earlier Loads that precede a Store if it overwrites this Load's source. */
  List<Event> hazards(Event load, Event store) {
    return graph.loads.stream()
        .filter(first -> words.getOrDefault(List.of(first, load), Set.of()).contains(Word.HAZARD))
        .filter(first -> graph.sameAddress(first, load))
        .filter(first -> store.thread != load.thread && graph.countsFor(store, load))
        .toList();
  }

  /** Whether the Load's source edge stays out of ⊏. */
  boolean isForwarded(Event load) {
    Event source = graph.source(load);
    return source != null && source == graph.latestOwnStore(load) && mayForward(source, load);
  }

  /**
   * ≺, with the initial Stores first, the final Loads last and members inside their transaction.
   */
  Order local() {
    Order order = new Order(graph.events.size());
    words.forEach(
        (pair, said) -> said.forEach(word -> apply(word, pair.get(0), pair.get(1), order)));
    for (Event first : graph.events) {
      for (Event second : graph.events) {
        boolean members = first.trans != null && first.trans == second.trans && first != second;
        if ((first.thread == Event.INIT && second.thread != Event.INIT)
            || (first.thread != Event.FINAL && second.thread == Event.FINAL)
            || (members && (first.kind == Kind.TRANS || second.kind == Kind.COMMIT))) {
          order.add(first, second);
        }
      }
    }
    for (Event load : graph.loads) {
      if (isForwarded(load)) {
        graph.source(load).producers().forEach(producer -> order.add(producer, load));
      }
    }
    return order;
  }

  private void apply(Word word, Event first, Event second, Order order) {
    Collection<Event> before =
        switch (word) {
          case NEVER -> List.of(first);
          case INDEP -> only(first, second.producers().contains(first));
          case DISTINCT ->
              only(first, second.producers().contains(first) || graph.sameAddress(first, second));
          case ALIAS -> only(first, graph.sameAddress(first, second));
          case COHERENT -> only(first, mustCohere(first, second));
          case OBSERVED -> only(first, graph.source(second) == first);
          case PAIRED -> only(first.pair, first.pair != null && graph.source(second) == first);
          case ADDRESS -> first.addressProducers();
          // Paths with a pick dependency are refused, and pieces need several sizes.
          case PICKED, PICKED_ONWARD, HAZARD, PIECEWISE, FORWARD, NOT_APPLICABLE -> List.of();
        };
    before.forEach(event -> order.add(event, second));
  }

  private static List<Event> only(@Nullable Event event, boolean condition) {
    return condition ? List.of(event) : List.of();
  }

  private boolean mustCohere(Event first, Event second) {
    return graph.source(first) != null
        && graph.source(second) != null
        && graph.sameAddress(first, second)
        && graph.source(first) != graph.source(second)
        && graph.stores.stream()
            .noneMatch(
                store ->
                    first.isEarlierThan(store)
                        && store.isEarlierThan(second)
                        && graph.countsFor(store, second));
  }
}
