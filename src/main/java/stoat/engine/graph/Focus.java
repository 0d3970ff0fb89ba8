package stoat.engine.graph;

import static stoat.engine.undo.Bits.NONE;

import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;

/**
 * Narrows ⊏ to the nodes whose predecessors the rest of a search can still ask for. Nearly all of a
 * search tree lies near its leaves, where those are few.
 *
 * <p>Every node must exist and have its address. An edge can then leave only an unresolved Load, a
 * Store that it may read, an access to a disputed location, a Commit, or an earlier node of the
 * thread of a Load whose local edges depend on its source.
 */
public final class Focus {
  /** With more Loads to go, or fewer, narrowing would cost more than it saves. */
  private static final int MOST_LOADS = 16;

  private static final int FEWEST_LOADS = 4;

  private final Graph graph;
  private final NodeSet needed;

  public Focus(Graph graph) {
    this.graph = graph;
    needed = graph.order.newSet();
  }

  /** {@code next} is about to be resolved, and is one of the {@code unresolved} Loads. */
  public void narrow(int next, Bits unresolved) {
    int count = unresolved.count();
    if (count > MOST_LOADS || count < FEWEST_LOADS) {
      return;
    }
    needed.select(unresolved).plus(graph.disputedAccesses).plus(graph.commits);
    for (int load = unresolved.first(); load != NONE; load = unresolved.after(load)) {
      Vertex reader = graph.vertex(load);
      if (reader.orderedBySource()) {
        for (int earlier = graph.plan.firstSlot(reader.thread); earlier < load; earlier++) {
          needed.add(earlier);
        }
      }
      if (load != next || reader.orderedBySource()) {
        needed.plus(graph.storesTo(graph.location(load)));
      }
    }
    graph.order.keepOnly(needed);
  }
}
