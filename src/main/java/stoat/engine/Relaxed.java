package stoat.engine;

import org.jspecify.annotations.Nullable;
import stoat.execution.Why;

/** Rules a to c, with d′ and e′ in place of d and e (section 3.5). */
final class Relaxed extends StoreAtomicity {
  private boolean certifying;

  Relaxed(Plan plan, @Nullable Journal journal) {
    super(new Graph(plan, false, journal));
  }

  @Override
  void applyOwnRules() {
    RuleEPrime.apply(graph, observations);
    if (!graph.order.hasChanged()) {
      RuleDPrime.check(graph);
    }
  }

  @Override
  Verdict judgeUnserializable() {
    return close() ? Verdict.UNSERIALIZABLE : Verdict.REJECTED;
  }

  /** A serialization keeps each transaction together, so certification catches up on d and e. */
  @Override
  boolean serializes(boolean keep) {
    if (certifying) {
      return super.serializes(keep);
    }
    int mark = graph.mark();
    certifying = true;
    graph.setAtomic(true);
    for (int from = graph.generated.first(); from >= 0; from = graph.generated.after(from)) {
      for (int to = graph.generated.first(); to >= 0; to = graph.generated.after(to)) {
        if (graph.transaction(from) != graph.transaction(to) && graph.order.has(from, to)) {
          graph.add(from, to, Why.CASE, -1, -1);
        }
      }
    }
    boolean found = propagate() && super.serializes(keep);
    graph.setAtomic(false);
    certifying = false;
    if (!found || !keep) {
      graph.undo(mark);
    }
    return found;
  }
}
