package stoat.engine.rules;

import static stoat.engine.undo.Bits.NONE;

import stoat.engine.graph.Graph;
import stoat.engine.undo.Bits;
import stoat.execution.Why;

/**
 * Rule a: predecessor Stores of a Load are ordered before its source.
 *
 * <pre>S =a L ∧ S ⊏ L ∧ S ≠ source(L) ⇒ S ⊏ source(L)</pre>
 */
public final class RuleA {
  /** In the journal: S is not before L, but earlier in L's thread and perhaps still buffered. */
  public static final int BUFFERED = 1;

  private RuleA() {}

  public static void apply(Graph graph, int load) {
    int source = graph.source(load);
    Bits stores = graph.storesTo(graph.location(load));
    // Latest first, since an edge from a later Store often covers the earlier ones.
    for (int store = graph.order.lastBeforeOnly(stores, load, source, graph.plan.slots);
        store != NONE;
        store = graph.order.lastBeforeOnly(stores, load, source, store)) {
      if (store != source && graph.counts(store, load)) {
        graph.add(store, source, Why.A, load);
      }
    }
  }

  /** Under {@code forward} the rule also covers the earlier Stores of the Load's own thread. */
  static void applyToBuffered(Graph graph, int store, int load) {
    graph.add(store, graph.source(load), Why.A, load, BUFFERED);
  }
}
