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
 *
 * <p>Without transactions, the Stores of the Load's own location may be unordered. Order them so
 * that its source is the last of those that precede it or the source. The only new cycle is then
 * through a later Load that reads one of the others.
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

  boolean isPlain() {
    return plain && sourceEdges.isSettled();
  }

  boolean isEasy(int load) {
    if (!isPlain() || graph.vertex(load).orderedBySource()) {
      return false;
    }
    int own = graph.plan.transactions ? NONE : graph.location(load);
    for (int at = graph.disputed.first(); at != NONE; at = graph.disputed.after(at)) {
      if (at != own && !graph.ordersStoresTo(at)) {
        return false;
      }
    }
    return true;
  }

  boolean mayRead(int load, int store) {
    if (graph.order.has(load, store)) {
      return false;
    } else if (!graph.plan.transactions) {
      return !graph.disputed.has(graph.location(load)) || !wouldOverwrite(load, store);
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

  /** Whether a Load after this one reads another Store, which is before this one. */
  private boolean wouldOverwrite(int load, int store) {
    Bits loads = graph.loadsOf(graph.location(load));
    for (int later = graph.order.nextAfter(loads, load, NONE);
        later != NONE;
        later = graph.order.nextAfter(loads, load, later)) {
      if (graph.source(later) != store && graph.order.has(graph.source(later), load)) {
        return true;
      }
    }
    return false;
  }
}
