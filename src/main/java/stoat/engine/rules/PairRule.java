package stoat.engine.rules;

import static stoat.engine.undo.Bits.NONE;

import stoat.engine.graph.Graph;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;
import stoat.execution.Why;

/**
 * No other thread's Store comes between the source of a pair's Load L and the pair's Store P.
 *
 * <pre>
 * S =a P ∧ source(L) ⊏ S ⇒ P ⊏ S
 * S =a P ∧ S ⊏ P ∧ S ≠ source(L) ⇒ S ⊏ source(L)
 * </pre>
 */
public final class PairRule {
  private PairRule() {}

  public static void apply(Graph graph) {
    for (int at = graph.disputed.first(); at != NONE; at = graph.disputed.after(at)) {
      Bits stores = graph.storesTo(at);
      for (int store = stores.first(); store != NONE; store = stores.after(store)) {
        for (Vertex load = graph.vertex(store).pair(); load != null; load = load.sibling()) {
          if (graph.resolved.has(load.slot) && graph.location(load.slot) == at) {
            apply(graph, load, store, stores);
          }
        }
      }
    }
  }

  private static void apply(Graph graph, Vertex load, int paired, Bits stores) {
    int source = graph.source(load.slot);
    for (int store = stores.first(); store != NONE; store = stores.after(store)) {
      boolean later = graph.order.has(source, store);
      boolean isNew =
          later
              ? !graph.order.has(paired, store)
              : graph.order.has(store, paired) && !graph.order.has(store, source);
      if (!isNew
          || store == source
          || graph.vertex(store).thread == load.thread
          || !graph.counts(store, load.slot)) {
        continue;
      }
      if (later) {
        graph.add(paired, store, Why.PAIR, load.slot, paired);
      } else {
        graph.add(store, source, Why.PAIR, load.slot, paired);
      }
    }
  }
}
