package stoat.engine.semantics;

import static stoat.engine.undo.Bits.NONE;

import org.jspecify.annotations.Nullable;
import stoat.engine.graph.Graph;
import stoat.engine.graph.Journal;
import stoat.engine.path.Plan;
import stoat.engine.path.Vertex;
import stoat.engine.rules.RuleDPrime;
import stoat.engine.rules.RuleEPrime;
import stoat.engine.undo.Bits;
import stoat.execution.Why;

/** Rules a to c, with d′ and e′ in place of d and e (section 3.5). */
final class Relaxed extends StoreAtomicity {
  private boolean certifying;

  Relaxed(Plan plan, @Nullable Journal journal) {
    super(new Graph(plan, false, journal));
  }

  @Override
  void applyOwnRules() {
    RuleEPrime.apply(graph, sourceEdges);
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
  public boolean serializes(boolean keep) {
    if (certifying) {
      return super.serializes(keep);
    }
    int mark = graph.mark();
    certifying = true;
    graph.setAtomic(true);
    Bits all = graph.transactions;
    for (int trans = all.first();
        trans != NONE && !graph.order.isBroken();
        trans = all.after(trans)) {
      enclose(trans);
    }
    boolean found = propagate() && super.serializes(keep);
    graph.setAtomic(false);
    certifying = false;
    if (!found || !keep) {
      graph.undo(mark);
    }
    return found;
  }

  /** What precedes any member precedes the Commit, and what follows any follows the Trans. */
  private void enclose(int trans) {
    for (int node = graph.generated.first(); node != NONE; node = graph.generated.after(node)) {
      if (graph.transaction(node) == trans) {
        continue;
      }
      if (graph.order.has(node, Vertex.commit(trans))) {
        graph.add(node, Vertex.commit(trans), Why.CASE);
      }
      if (graph.order.has(trans, node)) {
        graph.add(trans, node, Why.CASE);
      }
    }
  }
}
