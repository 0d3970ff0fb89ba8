package stoat.engine.semantics;

import static stoat.engine.undo.Bits.NONE;

import stoat.engine.graph.Graph;
import stoat.engine.path.Plan;
import stoat.engine.rules.SourceEdges;
import stoat.engine.undo.Bits;

/**
 * Judges the sources of an execution's last Load without adding an edge. Half of a search tree or
 * more is its leaves, so this saves much.
 *
 * <p>Where each location's Stores are in one order, an execution has a serialization if ⊏ has no
 * cycle. The last Load adds two edges: from its source, and to the next Store. The second closes no
 * cycle, since a candidate is not overwritten before the Load, unless both Stores are in one
 * transaction.
 */
final class LastLoad {
  private final Graph graph;
  private final SourceEdges sourceEdges;

  /** Whether no rule but a, b, d and e can have anything to add. */
  private final boolean plain;

  LastLoad(Graph graph, SourceEdges sourceEdges) {
    this.graph = graph;
    this.sourceEdges = sourceEdges;
    Plan plan = graph.plan;
    plain = !(plan.aborts || plan.pairs || plan.picks || plan.tears || plan.hazards);
  }

  boolean isEasy(int load) {
    if (!plain || graph.vertex(load).orderedBySource() || !sourceEdges.isSettled()) {
      return false;
    }
    for (int at = graph.disputed.first(); at != NONE; at = graph.disputed.after(at)) {
      if (!graph.order.isTotal(graph.storesTo(at))) {
        return false;
      }
    }
    return true;
  }

  boolean mayRead(int load, int store) {
    if (graph.order.has(load, store)) {
      return false;
    }
    int trans = graph.transaction(store);
    if (trans != NONE && trans != graph.transaction(load)) {
      Bits stores = graph.storesTo(graph.location(load));
      for (int other = stores.after(trans);
          other != NONE && graph.transaction(other) == trans;
          other = stores.after(other)) {
        if (graph.order.has(store, other)) {
          return false;
        }
      }
    }
    return true;
  }
}
