package stoat.engine.semantics;

import static stoat.engine.undo.Bits.NONE;

import org.jspecify.annotations.Nullable;
import stoat.engine.graph.Graph;
import stoat.engine.graph.Journal;
import stoat.engine.path.Plan;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;
import stoat.execution.Why;

/**
 * Single global lock atomicity (Guerraoui et al., Transactions in the Jungle, section 6.2): there
 * is a serialization in which no two transactions overlap. ⊏ comes from rules a to c alone.
 */
final class Sgla extends StoreAtomicity {
  Sgla(Plan plan, @Nullable Journal journal) {
    super(new Graph(plan, false, journal));
  }

  /** Prunes by the lock: a transaction that starts before another ends runs wholly before it. */
  @Override
  public boolean propagate() {
    Bits all = graph.transactions;
    while (super.propagate()) {
      for (int a = all.first(); a != NONE; a = all.after(a)) {
        for (int b = all.first(); b != NONE; b = all.after(b)) {
          if (a != b && graph.order.has(a, Vertex.commit(b))) {
            graph.add(Vertex.commit(a), b, Why.CASE);
          }
        }
      }
      if (!graph.order.hasChanged()) {
        break;
      }
    }
    return !graph.order.isBroken();
  }

  /** Stores act in place, and only other transactions wait for the lock. */
  @Override
  public boolean seesUnfinished(int load) {
    return graph.transaction(load) == NONE;
  }

  @Override
  public long undecided(boolean all) {
    long split = undecidedTransactions();
    return split != NO_SPLIT ? split : super.undecided(all);
  }
}
