package stoat.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import stoat.base.Kind;
import stoat.execution.Semantics;

/**
 * Sections 3.1 to 3.4 of Spear, Dalessandro, Marathe and Scott, "Ordering-Based Semantics for
 * Software Transactional Memory": the serial order that one transaction order induces.
 */
final class SerialOrder {
  private final Graph graph;
  private final Order serial;
  private final List<Event> transactions;

  private SerialOrder(Graph graph, Semantics semantics, List<Event> transactions) {
    this.graph = graph;
    this.transactions = transactions;
    serial = new Order(graph.events.size());
    // Trans stands in for the accesses of a transaction that has none.
    List<Event> events =
        graph.events.stream()
            .filter(event -> event.kind.isAccess() || event.kind == Kind.TRANS)
            .toList();
    for (Event a : events) {
      for (Event c : events) {
        if (isDirectlyBefore(a, c, semantics, transactions)) {
          serial.add(a, c);
        }
      }
    }
  }

  /** Whether some transaction order permits the value of every Load. */
  static boolean exists(Graph graph, Semantics semantics) {
    return extend(graph, semantics, List.of(), graph.ofKind(Kind.TRANS), order -> true);
  }

  /** One for each order of the transactions that keeps program order. */
  static List<SerialOrder> all(Graph graph, Semantics semantics) {
    List<SerialOrder> all = new ArrayList<>();
    extend(graph, semantics, List.of(), graph.ofKind(Kind.TRANS), order -> !all.add(order));
    return all;
  }

  boolean permitsEveryRead() {
    return graph.loads.stream().allMatch(this::permits);
  }

  /** Whether the transaction of one node comes before that of another. */
  boolean runsFirst(Event a, Event b) {
    return transactions.indexOf(a.trans) < transactions.indexOf(b.trans);
  }

  /** Whether some such order leaves two accesses unordered. */
  static boolean leavesUnordered(Graph graph, Semantics semantics, Event a, Event b) {
    return extend(
        graph,
        semantics,
        List.of(),
        graph.ofKind(Kind.TRANS),
        order -> !order.before(a, b) && !order.before(b, a));
  }

  private static boolean extend(
      Graph graph,
      Semantics semantics,
      List<Event> done,
      List<Event> left,
      Predicate<SerialOrder> wanted) {
    if (left.isEmpty()) {
      SerialOrder order = new SerialOrder(graph, semantics, done);
      return wanted.test(order) && order.permitsEveryRead();
    }
    for (Event next : left) {
      if (left.stream().noneMatch(other -> other.isEarlierThan(next))
          && extend(
              graph,
              semantics,
              Stream.concat(done.stream(), Stream.of(next)).toList(),
              left.stream().filter(other -> other != next).toList(),
              wanted)) {
        return true;
      }
    }
    return false;
  }

  private boolean isDirectlyBefore(Event a, Event c, Semantics semantics, List<Event> order) {
    if (a.thread == Event.INIT || c.thread == Event.FINAL) {
      return a.thread != c.thread;
    }
    if (a.trans != null && c.trans != null) {
      return order.indexOf(a.trans) < order.indexOf(c.trans);
    }
    if (a.trans != null) {
      return a.isEarlierThan(c)
          && (semantics == Semantics.SS || a.trans.tags.contains("acquiring"));
    }
    if (c.trans == null) {
      return false;
    }
    if (semantics != Semantics.SFS) {
      return a.isEarlierThan(c)
          && (semantics == Semantics.SS || c.trans.tags.contains("releasing"));
    }
    return order.stream()
        .anyMatch(
            b -> a.isEarlierThan(b) && b.tags.contains("releasing") && flows(b, c.trans, order));
  }

  /** Flow order: a transaction after {@code from}, up to {@code to}, reads what it writes. */
  private boolean flows(Event from, Event to, List<Event> order) {
    for (Event store : graph.stores) {
      for (Event load : graph.loads) {
        if (store.trans == from
            && load.trans != null
            && graph.countsFor(store, load)
            && order.indexOf(from) < order.indexOf(load.trans)
            && order.indexOf(load.trans) <= order.indexOf(to)) {
          return true;
        }
      }
    }
    return false;
  }

  boolean before(Event a, Event b) {
    return a.isEarlierThan(b) || serial.holds(a, b);
  }

  private boolean permits(Event read) {
    Event write = graph.source(read);
    if (!graph.countsFor(write, read)) {
      return false;
    }
    if (!before(write, read)) {
      return !before(read, write);
    }
    return graph.stores.stream()
        .noneMatch(b -> graph.countsFor(b, read) && before(write, b) && before(b, read));
  }
}
