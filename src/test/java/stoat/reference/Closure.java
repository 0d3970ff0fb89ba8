package stoat.reference;

import java.util.List;
import java.util.Set;

/** The least ⊏ that obeys some rules: each is applied to all nodes until nothing changes. */
final class Closure {
  final Order order;
  private final Graph graph;
  private final Reordering reordering;
  private final Set<Rule> rules;
  private final List<Event> resolved;
  private boolean changed = true;

  Closure(Graph graph, Reordering reordering, Set<Rule> rules) {
    this.graph = graph;
    this.reordering = reordering;
    this.rules = rules;
    order = reordering.local();
    resolved = graph.loads.stream().filter(load -> graph.source(load) != null).toList();
    for (Event load : resolved) {
      if (!reordering.isForwarded(load)) {
        order.add(graph.source(load), load);
      }
    }
    while (changed && !order.hasCycle()) {
      changed = false;
      for (Event load : resolved) {
        graph.stores.forEach(store -> rulesAandB(load, store));
        resolved.forEach(other -> ruleC(load, other));
        graph.loads.forEach(other -> ruleEprime(load, other));
      }
      for (Event first : graph.events) {
        graph.events.forEach(second -> rulesDandE(first, second));
      }
    }
  }

  boolean holds() {
    return !order.hasCycle() && !(rules.contains(Rule.D_PRIME) && interleaves());
  }

  private void add(Rule rule, Event first, Event second) {
    changed |= rules.contains(rule) && order.add(first, second);
  }

  private void rulesAandB(Event load, Event store) {
    Event source = graph.source(load);
    if (store != source && graph.countsFor(store, load)) {
      if (order.holds(store, load) || reordering.mayForward(store, load)) {
        add(Rule.A, store, source);
      }
      if (order.holds(source, store)) {
        add(Rule.B, load, store);
        reordering.hazards(load, store).forEach(first -> add(Rule.B, first, store));
      }
    }
  }

  private void ruleC(Event load, Event other) {
    Event source = graph.source(load);
    Event otherSource = graph.source(other);
    if (source == otherSource
        || !graph.countsFor(source, other)
        || !graph.countsFor(otherSource, load)) {
      return;
    }
    for (Event ancestor : graph.events) {
      if (order.holds(ancestor, load) && order.holds(ancestor, other)) {
        for (Event successor : graph.events) {
          if (order.holds(source, successor) && order.holds(otherSource, successor)) {
            add(Rule.C, ancestor, successor);
          }
        }
      }
    }
  }

  private void rulesDandE(Event first, Event second) {
    if (order.holds(first, second) && first.trans != second.trans) {
      if (second.trans != null) {
        add(Rule.D, first, second.trans);
      }
      if (first.trans != null && first.trans.commit != null) {
        add(Rule.E, first.trans.commit, second);
      }
    }
  }

  private void ruleEprime(Event load, Event other) {
    Event source = graph.source(load);
    if (load.trans != null
        && load.trans == other.trans
        && load.trans != source.trans
        && graph.sameAddress(load, other)
        && !reordering.isForwarded(load)) {
      add(Rule.E_PRIME, source, other);
    }
  }

  /** Any member stands for the Commit, which a thread that stops inside has yet to reach. */
  private boolean interleaves() {
    for (Event member : graph.events) {
      for (Event event : graph.events) {
        if (member.trans != null
            && event.trans != member.trans
            && order.holds(member.trans, event)
            && order.holds(event, member)) {
          return true;
        }
      }
    }
    return false;
  }
}
