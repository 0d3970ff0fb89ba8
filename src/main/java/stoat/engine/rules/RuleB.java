package stoat.engine.rules;

import stoat.engine.graph.Graph;
import stoat.engine.undo.Bits;
import stoat.execution.Why;

/**
 * Rule b: successor Stores of an observed Store are ordered after its observers.
 *
 * <pre>S =a L ∧ source(L) ⊏ S ⇒ L ⊏ S</pre>
 */
public final class RuleB {
  private RuleB() {}

  /** For a Load that has just got its source. */
  public static void applyToLoad(Graph graph, int load) {
    Bits stores = graph.storesTo(graph.location(load));
    int source = graph.source(load);
    int covered = -1;
    for (int w = 0; w < graph.order.words; w++) {
      long left = stores.word(w) & ~graph.order.before(source, w);
      for (; left != 0; left &= left - 1) {
        int store = Bits.lowest(w, left);
        if ((covered < 0 || !graph.order.has(covered, store)) && apply(graph, load, store)) {
          covered = store;
        }
      }
    }
  }

  /** For a Store that has gained predecessors. */
  public static void applyToStore(Graph graph, int store) {
    Bits loads = graph.loadsOf(graph.location(store));
    for (int w = graph.order.words - 1; w >= 0; w--) {
      long left = loads.word(w) & graph.resolved.word(w) & ~graph.order.before(store, w);
      while (left != 0) {
        int load = Bits.highest(w, left);
        left &= ~(1L << load);
        apply(graph, load, store);
      }
    }
  }

  /** Returns whether it added the edge. */
  private static boolean apply(Graph graph, int load, int store) {
    if (graph.order.has(graph.source(load), store)
        && !graph.order.has(load, store)
        && graph.counts(store, load)) {
      graph.add(load, store, Why.B, -1, -1);
      return true;
    }
    return false;
  }
}
