package stoat.engine;

import stoat.execution.Why;

/**
 * Rule b: successor Stores of an observed Store are ordered after its observers.
 *
 * <pre>S =a L ∧ source(L) ⊏ S ⇒ L ⊏ S</pre>
 */
final class RuleB {
  private RuleB() {}

  /** For a Load that has just got its source. */
  static void applyToLoad(Graph graph, int load) {
    Bits stores = graph.storesTo(graph.location(load));
    for (int w = 0; w < graph.order.words; w++) {
      for (long left = stores.word(w); left != 0; left &= left - 1) {
        apply(graph, load, Bits.lowest(w, left));
      }
    }
  }

  /** For a Store that has gained predecessors. */
  static void applyToStore(Graph graph, int store) {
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

  private static void apply(Graph graph, int load, int store) {
    if (graph.order.has(graph.source(load), store)
        && !graph.order.has(load, store)
        && graph.counts(store, load)) {
      graph.add(load, store, Why.B, -1, -1);
    }
  }
}
