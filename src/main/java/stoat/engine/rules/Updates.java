package stoat.engine.rules;

import stoat.engine.graph.Graph;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;

/**
 * Two transactions that both store to an address cannot both read one Store to it from outside:
 * rules b, d and e would put each before the other. Leaving such a Store out of the candidates
 * saves finding that cycle.
 */
public final class Updates {
  private final Graph graph;

  /** By Store: the Trans of a transaction that reads and then overwrites it, or -1. */
  private final int updaters;

  public Updates(Graph graph) {
    this.graph = graph;
    updaters = graph.trail.allocate(graph.plan.transactions ? graph.plan.slots : 0, -1);
  }

  public void observe(int load, int store) {
    if (isUpdate(load) && isObservedFromOutside(load, store)) {
      graph.trail.set(updaters + store, graph.transaction(load));
    }
  }

  public void exclude(int load, long[] candidates) {
    if (!isUpdate(load)) {
      return;
    }
    for (int w = 0; w < candidates.length; w++) {
      for (long left = candidates[w]; left != 0; left &= left - 1) {
        int store = Bits.lowest(w, left);
        int updater = graph.trail.getInt(updaters + store);
        if (updater >= 0
            && updater != graph.transaction(load)
            && isObservedFromOutside(load, store)) {
          candidates[w] &= ~(1L << store);
        }
      }
    }
  }

  private boolean isUpdate(int load) {
    int trans = graph.transaction(load);
    if (trans < 0 || !graph.isAtomic()) {
      return false;
    }
    int store = graph.storesTo(graph.location(load)).after(trans);
    return store >= 0 && graph.transaction(store) == trans && !graph.isHidden(store);
  }

  /** A Store of the Load's own thread may be forwarded, which orders nothing. */
  private boolean isObservedFromOutside(int load, int store) {
    Vertex reader = graph.vertex(load);
    return graph.transaction(store) != reader.transaction
        && !(reader.orderedBySource && graph.vertex(store).isEarlierThan(reader));
  }
}
