package stoat.engine.graph;

import stoat.engine.path.Cells;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;

/** The local edges between accesses whose addresses turn out equal. */
final class Aliasing {
  private Aliasing() {}

  /** Ties an access whose address has just become known to the others of its thread. */
  static void apply(Graph graph, Vertex access) {
    int location = graph.location(access.slot);
    tie(graph, access, graph.storesTo(location));
    tie(graph, access, graph.loadsOf(location));
  }

  private static void tie(Graph graph, Vertex access, Bits others) {
    int end = graph.plan.firstSlot[access.thread + 1];
    for (int slot = others.after(graph.plan.firstSlot[access.thread] - 1);
        slot >= 0 && slot < end;
        slot = others.after(slot)) {
      Vertex other = graph.vertex(slot);
      if (other != access && (other.location < 0 || access.location < 0)) {
        Vertex first = other.index < access.index ? other : access;
        Vertex second = first == other ? access : other;
        int words = graph.plan.cells.words(first, second) & Cells.ALIASING;
        if (words != 0) {
          graph.tie(first, second, first, second, words);
        }
      }
    }
  }
}
