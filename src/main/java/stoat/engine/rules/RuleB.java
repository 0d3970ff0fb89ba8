package stoat.engine.rules;

import static stoat.engine.undo.Bits.NONE;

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
    for (int store = graph.order.nextAfterOnly(stores, source, load, NONE);
        store != NONE;
        store = graph.order.nextAfterOnly(stores, source, load, store)) {
      apply(graph, load, store);
    }
  }

  /** For a Store that has gained predecessors. */
  public static void applyToStore(Graph graph, int store) {
    Bits loads = graph.loadsOf(graph.location(store));
    for (int load = graph.order.lastOverwritten(graph, loads, store, graph.plan.slots);
        load != NONE;
        load = graph.order.lastOverwritten(graph, loads, store, load)) {
      apply(graph, load, store);
    }
  }

  private static void apply(Graph graph, int load, int store) {
    if (graph.counts(store, load)) {
      graph.add(load, store, Why.B);
    }
  }
}
