package stoat.engine.rules;

import static stoat.engine.undo.Bits.NONE;

import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
import stoat.engine.path.Vertex;

/**
 * Two transactions that both store to an address cannot both read one Store to it from outside:
 * rules b, d and e would put each before the other. Leaving such a Store out of the candidates
 * saves finding that cycle.
 */
public final class Updates {
  private final Graph graph;

  /** By Store: the Trans of a transaction that reads and then overwrites it, or none. */
  private final int updaters;

  public Updates(Graph graph) {
    this.graph = graph;
    updaters = graph.trail.allocate(graph.plan.transactions ? graph.plan.slots : 0, NONE);
  }

  public void observe(int load, int store) {
    if (isUpdate(load) && isObservedFromOutside(load, store)) {
      graph.trail.set(updaters + store, graph.transaction(load));
    }
  }

  public void exclude(int load, NodeSet candidates) {
    if (!isUpdate(load)) {
      return;
    }
    for (int store = candidates.first(); store != NONE; store = candidates.after(store)) {
      int updater = graph.trail.getInt(updaters + store);
      if (updater != NONE
          && updater != graph.transaction(load)
          && isObservedFromOutside(load, store)) {
        candidates.remove(store);
      }
    }
  }

  private boolean isUpdate(int load) {
    int trans = graph.transaction(load);
    if (trans == NONE || !graph.isAtomic()) {
      return false;
    }
    int store = graph.storesTo(graph.location(load)).after(trans);
    return store != NONE && graph.transaction(store) == trans && !graph.isHidden(store);
  }

  /** A Store of the Load's own thread may be forwarded, which orders nothing. */
  private boolean isObservedFromOutside(int load, int store) {
    Vertex reader = graph.vertex(load);
    return graph.transaction(store) != reader.transaction()
        && !(reader.orderedBySource() && graph.vertex(store).isEarlierThan(reader));
  }
}
