package stoat.engine.dataflow;

import static stoat.engine.undo.Bits.NONE;

import stoat.engine.graph.Graph;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;

/**
 * Two updates cannot read one Store: rules b, d and e, or the rule for pairs, would put each before
 * the other. Knowing which Stores are taken saves finding that cycle.
 */
public final class Updates {
  /** The Loads that are updates on the paths taken so far. */
  public final Bits loads;

  private final Graph graph;
  private final boolean pairs;
  private final boolean transactions;

  /** By Store: the update that reads it, or none. */
  private final int takers;

  /** The locations that get no more Stores on this branch. */
  private final Bits closed;

  /** By location: a Store that all those which do not exist yet will follow, or none. */
  private final int floors;

  /** If {@code counted} is false, no Load counts as an update. */
  Updates(Graph graph, boolean counted) {
    this.graph = graph;
    pairs = counted && graph.plan.pairs;
    transactions = counted && graph.isAtomic();
    loads = new Bits(graph.trail, graph.plan.slots);
    takers = graph.trail.allocate(graph.plan.slots, NONE);
    floors = graph.trail.allocate(graph.plan.inits.length, NONE);
    closed = new Bits(graph.trail, graph.plan.inits.length);
  }

  public boolean arePossible() {
    return pairs || transactions;
  }

  /** Whether the semantics keeps other Stores out of this update. */
  public boolean counts(Vertex update) {
    return update.transaction() == NONE ? pairs : transactions;
  }

  void add(Vertex update) {
    if (counts(update)) {
      loads.add(update.slot);
      if (graph.resolved.has(update.slot)) {
        observe(update.slot, graph.source(update.slot));
      }
    }
  }

  public void observe(int load, int store) {
    if (loads.has(load) && isExclusive(graph.vertex(load), store)) {
      graph.trail.set(takers + store, load);
    }
  }

  /** Whether {@code load} cannot be an update that reads the Store, as another one does. */
  public boolean isTaken(int store, Vertex load) {
    int taker = graph.trail.getInt(takers + store);
    return taker != NONE && areRivals(graph.vertex(taker), load) && isExclusive(load, store);
  }

  /** Keeps to the executions in which the location gets no further Store. */
  public void close(int location) {
    closed.add(location);
  }

  public boolean isClosed(int location) {
    return closed.has(location);
  }

  /** Notes that each Store to its location that does not exist yet will follow this one. */
  public void putBeforeFuture(int store) {
    graph.trail.set(floors + graph.location(store), store);
  }

  /** Whether the Load is known to precede all those, and so need not wait for one. */
  public boolean precedesFuture(int load) {
    int floor = graph.trail.getInt(floors + graph.location(load));
    Vertex reader = graph.vertex(load);
    // It needs no edge to take a Store from its thread's buffer, which may yet get its address.
    if (floor == NONE || (reader.orderedBySource() && reader.aliasesLate())) {
      return false;
    }
    int taker = graph.trail.getInt(takers + floor);
    return graph.order.has(load, floor) || (taker != NONE && graph.order.has(load, end(taker)));
  }

  /**
   * The latest node of an update that is before each Store still to come after its source. By rule
   * b its Load is. So is the Store of a pair, unless a Store that the pair ignores can get between.
   */
  private int end(int update) {
    int slot = graph.storesTo(graph.location(update)).after(update);
    if (slot == NONE || graph.plan.aborts) {
      return update;
    }
    Vertex store = graph.vertex(slot);
    return store.pair() == graph.vertex(update) && store.holdsStores() && !store.aliasesLate()
        ? slot
        : update;
  }

  /** The rule for pairs says nothing of the pair's own thread. */
  static boolean areRivals(Vertex a, Vertex b) {
    return a.thread != b.thread
        || (a.transaction() != b.transaction()
            && a.transaction() != NONE
            && b.transaction() != NONE);
  }

  /**
   * Whether the Store would be before the update's own, so that no rival could read it too. A pair
   * may take it from its thread's buffer, if the table keeps the two Stores in order.
   */
  public boolean isExclusive(Vertex update, int store) {
    return isObserved(update, store)
        || (update.transaction() == NONE && graph.vertex(store).holdsStores());
  }

  /** Whether reading the Store would put it before the Load, and before the Load's transaction. */
  public boolean isObserved(Vertex load, int store) {
    Vertex writer = graph.vertex(store);
    return writer.thread != load.thread
        || ((load.transaction() == NONE || writer.transaction() != load.transaction())
            && (!load.orderedBySource()
                || load.index < writer.index
                || graph.order.has(store, load.slot)));
  }
}
