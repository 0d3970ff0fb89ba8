package stoat.reference;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import stoat.base.Kind;
import stoat.table.Table;

/** Section 5 by brute force: every union of closures, and the rules on what each leaves. */
final class Erasure {
  private final Graph graph;
  private final Reordering reordering;
  private final Order local;

  Erasure(Graph graph, Table table) {
    this.graph = graph;
    reordering = new Reordering.Cells(table).of(graph);
    local = reordering.local();
  }

  /** The minimal rollback sets, as the keys of their Load-Store nodes. */
  Set<Set<String>> minimalSets(Set<Kind> rootKinds) {
    Set<Set<Event>> unions = new HashSet<>(Set.of(Set.of()));
    for (Event root : graph.events) {
      if (root.thread >= 0 && rootKinds.contains(root.kind)) {
        for (Set<Event> union : List.copyOf(unions)) {
          unions.add(closure(union, root));
        }
      }
    }
    List<Set<Event>> enough = unions.stream().filter(this::closes).toList();
    return enough.stream()
        .filter(
            set ->
                !set.isEmpty()
                    && enough.stream().noneMatch(other -> other != set && set.containsAll(other)))
        .map(
            set ->
                set.stream()
                    .map(event -> event.key)
                    .filter(Objects::nonNull)
                    .collect(Collectors.toSet()))
        .collect(Collectors.toSet());
  }

  Set<Event> closure(Set<Event> erased, Event root) {
    Set<Event> closure = new HashSet<>(erased);
    closure.add(root);
    for (boolean grew = true; grew; ) {
      grew =
          closure.addAll(
              graph.events.stream()
                  .filter(second -> closure.stream().anyMatch(first -> depends(first, second)))
                  .toList());
    }
    return closure;
  }

  private boolean depends(Event first, Event second) {
    return graph.source(second) == first
        || second.producers().contains(first)
        || (first.isEarlierThan(second)
            && (first.kind == Kind.BRANCH || local.holds(first, second)));
  }

  private boolean closes(Set<Event> erased) {
    List<Event> left = graph.events.stream().filter(event -> !erased.contains(event)).toList();
    List<Event> loads = left.stream().filter(event -> event.kind == Kind.LOAD).toList();
    Order order = new Order(graph.events.size());
    for (boolean grew = true; grew && !order.hasCycle(); ) {
      grew = false;
      for (Event first : left) {
        for (Event second : left) {
          if (!order.holds(first, second) && isDerived(first, second, order, left, loads)) {
            grew |= order.add(first, second);
          }
        }
      }
    }
    return !order.hasCycle();
  }

  private boolean isDerived(
      Event first, Event second, Order order, List<Event> left, List<Event> loads) {
    if (local.holds(first, second)
        || (graph.source(second) == first && !reordering.isForwarded(second))) {
      return true;
    }
    if (first.kind == Kind.LOAD
        && second.kind == Kind.STORE
        && graph.countsFor(second, first)
        && order.holds(graph.source(first), second)) {
      return true;
    }
    for (Event load : loads) {
      Event source = graph.source(load);
      if (source == second
          && first != second
          && first.kind == Kind.STORE
          && graph.countsFor(first, load)
          && (order.holds(first, load) || reordering.mayForward(first, load))) {
        return true;
      }
      if (order.holds(first, load)
          && order.holds(source, second)
          && loads.stream()
              .anyMatch(
                  other ->
                      graph.sameAddress(load, other)
                          && graph.source(other) != source
                          && order.holds(first, other)
                          && order.holds(graph.source(other), second))) {
        return true;
      }
    }
    // Rules d and e, in a form that needs no Commit: what is left of a transaction moves as one.
    return first.trans != second.trans
        && left.stream()
            .anyMatch(
                member ->
                    member.trans != null
                        && ((member.trans == second.trans && order.holds(first, member))
                            || (member.trans == first.trans && order.holds(member, second))));
  }
}
