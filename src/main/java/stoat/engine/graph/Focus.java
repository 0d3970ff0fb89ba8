package stoat.engine.graph;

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
  /** With more Loads to go, narrowing would cost more than it saves. */
  private static final int FEW_LOADS = 16;

  private final Graph graph;
  private final long[] needed;

  public Focus(Graph graph) {
    this.graph = graph;
    needed = new long[graph.order.words];
  }

  /** {@code next} is about to be resolved, and is one of the {@code unresolved} Loads. */
  public void narrow(int next, Bits unresolved) {
    if (graph.plan.picks || unresolved.count() > FEW_LOADS) {
      return;
    }
    for (int w = 0; w < needed.length; w++) {
      needed[w] = unresolved.word(w) | graph.disputedAccesses.word(w) | graph.commits.word(w);
    }
    for (int w = 0; w < needed.length; w++) {
      for (long left = unresolved.word(w); left != 0; left &= left - 1) {
        int load = Bits.lowest(w, left);
        if (graph.vertex(load).orderedBySource) {
          needEarlier(graph.vertex(load));
          needStores(load);
        } else if (load != next) {
          needStores(load);
        }
      }
    }
    graph.order.keepOnly(needed);
  }

  private void needStores(int load) {
    Bits stores = graph.storesTo(graph.location(load));
    for (int w = 0; w < needed.length; w++) {
      needed[w] |= stores.word(w);
    }
  }

  private void needEarlier(Vertex load) {
    int first = graph.plan.firstSlot[load.thread];
    for (int w = first >> 6; w <= load.slot >> 6; w++) {
      long from = w == first >> 6 ? -1L << first : -1L;
      needed[w] |= w == load.slot >> 6 ? from & ((1L << load.slot) - 1) : from;
    }
  }
}
