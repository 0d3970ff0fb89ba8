package stoat.engine.rules;

import static stoat.engine.undo.Bits.NONE;

import stoat.base.Kind;
import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
import stoat.engine.path.Cells;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;
import stoat.execution.Why;

/**
 * Source edges, and the cell words that depend on a Load's source: {@code forward}, {@code
 * coherent}, {@code observed} and {@code paired}. Those need the addresses of the thread's earlier
 * accesses, so a Load stays unsettled until they are known.
 */
public final class SourceEdges implements Waits {
  private final Graph graph;
  private final Bits unsettled;

  /** The Loads whose source edge is not in ⊏, or not yet. */
  private final Bits forwarded;

  public SourceEdges(Graph graph) {
    this.graph = graph;
    unsettled = new Bits(graph.trail, graph.plan.slots);
    forwarded = new Bits(graph.trail, graph.plan.slots);
  }

  /** source(L) ⊏ L, unless L may have read it from its own thread's buffer. */
  public void observe(int load, int store) {
    Vertex reader = graph.vertex(load);
    if (reader.orderedBySource()) {
      unsettled.add(load);
      Vertex writer = graph.vertex(store);
      if (writer.isEarlierThan(reader)
          && (graph.plan.cells.words(writer, reader) & Cells.FORWARD) != 0) {
        forwarded.add(load);
        return;
      }
    }
    graph.add(store, load, Why.SOURCE);
  }

  /** Takes out of the candidates what the latest Store in the Load's own buffer overwrites. */
  public void excludeOverwritten(int load, NodeSet candidates) {
    Vertex reader = graph.vertex(load);
    int location = graph.location(load);
    for (Vertex earlier = reader.orderedBySource() ? reader.previousAccess : null;
        earlier != null;
        earlier = earlier.previousAccess) {
      if (earlier.kind == Kind.STORE
          && graph.location(earlier.slot) == location
          && graph.counts(earlier.slot, load)
          && (graph.plan.cells.words(earlier, reader) & Cells.FORWARD) != 0) {
        candidates.notBefore(earlier.slot);
        return;
      }
    }
  }

  boolean isForwarded(int load) {
    return forwarded.has(load);
  }

  /** Whether no Load with a source has local edges still to get. */
  public boolean isSettled() {
    return unsettled.first() == NONE;
  }

  public void settle() {
    for (int load = unsettled.first(); load != NONE; load = unsettled.after(load)) {
      if (settle(graph.vertex(load))) {
        unsettled.remove(load);
      }
    }
  }

  private boolean settle(Vertex load) {
    if (graph.plan.pieces && !Pieces.isResolved(graph, load)) {
      return false;
    }
    int location = graph.location(load.slot);
    boolean settled = true;
    boolean storeBetween = false;

    for (Vertex earlier = load.previousAccess; earlier != null; earlier = earlier.previousAccess) {
      int at = graph.location(earlier.slot);
      if (at == NONE && graph.generated.has(earlier.slot)) {
        return false;
      } else if (at != location) {
        continue;
      }
      if (earlier.kind == Kind.LOAD) {
        settled &= storeBetween || cohere(earlier, load);
      } else if (graph.counts(earlier.slot, load.slot)) {
        follow(earlier, load, !storeBetween);
        storeBetween = true;
      }
    }
    return settled;
  }

  /** Returns whether the pair is dealt with, which needs the first Load's source. */
  private boolean cohere(Vertex first, Vertex load) {
    if ((graph.plan.cells.words(first, load) & Cells.COHERENT) == 0) {
      return true;
    }
    int source = graph.source(first.slot);
    if (source != NONE && source != graph.source(load.slot)) {
      graph.tie(first, load, first, load, Cells.COHERENT);
    }
    return source != NONE;
  }

  /** Orders a Load with an earlier Store of its thread to the same address. */
  private void follow(Vertex store, Vertex load, boolean latest) {
    int words = graph.plan.cells.words(store, load);
    if (store.slot != graph.source(load.slot)) {
      if ((words & Cells.FORWARD) != 0) {
        RuleA.applyToBuffered(graph, store.slot, load.slot);
      }
      return;
    }
    boolean buffered = (words & Cells.FORWARD) != 0 && latest;
    if (!buffered && forwarded.has(load.slot)) {
      forwarded.remove(load.slot);
      graph.add(store.slot, load.slot, Why.SOURCE);
    }
    if (!graph.plan.pieces || !Pieces.hasPiece(graph, load)) {
      forEachWait(graph, store, load, buffered, this);
    }
  }

  @Override
  public void waitFor(Vertex before, Vertex store, Vertex load, int word) {
    graph.tie(before, load, store, load, word);
  }

  /** Tells what {@code forward}, {@code observed} and {@code paired} put before the Load. */
  static void forEachWait(Graph graph, Vertex store, Vertex load, boolean buffered, Waits waits) {
    int words = graph.plan.cells.words(store, load);
    for (int slot = store.firstPart(); buffered && slot <= store.lastPart(); slot++) {
      for (Vertex producer : graph.vertex(slot).uses()) {
        waits.waitFor(producer, graph.vertex(slot), load, Cells.FORWARD);
      }
    }
    if ((words & Cells.OBSERVED) != 0) {
      waits.waitFor(store, store, load, Cells.OBSERVED);
    }
    for (Vertex first = store.pair();
        first != null && (words & Cells.PAIRED) != 0;
        first = first.sibling()) {
      waits.waitFor(first, store, load, Cells.PAIRED);
    }
  }
}
