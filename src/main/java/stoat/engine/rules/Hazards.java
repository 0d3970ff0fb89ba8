package stoat.engine.rules;

import static stoat.engine.undo.Bits.NONE;

import stoat.base.Kind;
import stoat.engine.graph.Graph;
import stoat.engine.path.Cells;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;
import stoat.execution.Why;

/**
 * The cell word {@code hazard}: a thread that has seen a Store cannot miss it in a later Load that
 * overlaps the first. For Loads L before L' that share a cell, and another thread's Store S:
 *
 * <pre>S =a L' ∧ source(L') ⊏ S ⇒ L ⊏ S, on any cell of L'</pre>
 */
public final class Hazards {
  private Hazards() {}

  public static void apply(Graph graph) {
    for (int load = graph.resolved.first(); load != NONE; load = graph.resolved.after(load)) {
      Vertex second = graph.vertex(load);
      for (Vertex first = second.previousAccess; first != null; first = first.previousAccess) {
        if (first.kind == Kind.LOAD
            && (graph.plan.cells.words(first, second) & Cells.HAZARD) != 0
            && sharesCell(graph, first, second)) {
          apply(graph, first, second);
        }
      }
    }
  }

  private static void apply(Graph graph, Vertex first, Vertex second) {
    int source = graph.source(second.slot);
    Bits stores = graph.storesTo(graph.location(second.slot));
    for (int store = stores.first(); store != NONE; store = stores.after(store)) {
      if (graph.vertex(store).thread != second.thread
          && graph.order.has(source, store)
          && graph.counts(store, second.slot)) {
        graph.add(first.slot, store, Why.HAZARD, second.slot, first.slot);
        if (Pieces.hasPiece(graph, first)) {
          applyToPiece(graph, first, second, store);
        }
      }
    }
  }

  private static void applyToPiece(Graph graph, Vertex first, Vertex second, int store) {
    for (Pieces.Wait wait : new Pieces(graph, first).waits(first)) {
      Vertex before = wait.before();
      for (int slot : before.slot == NONE ? before.predecessors() : new int[] {before.slot}) {
        graph.add(slot, store, Why.HAZARD, second.slot, first.slot);
      }
    }
  }

  /** Whether one part of a Load is in a cell of the whole of another. */
  private static boolean sharesCell(Graph graph, Vertex part, Vertex whole) {
    int cell = graph.location(part.slot);
    for (int slot = whole.firstPart(); slot <= whole.lastPart() && cell != NONE; slot++) {
      if (graph.location(slot) == cell) {
        return true;
      }
    }
    return false;
  }
}
