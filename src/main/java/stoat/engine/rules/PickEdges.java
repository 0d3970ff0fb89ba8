package stoat.engine.rules;

import static stoat.engine.undo.Bits.NONE;

import java.util.IdentityHashMap;
import java.util.List;
import stoat.engine.graph.Graph;
import stoat.engine.graph.Tie;
import stoat.engine.path.Vertex;

/**
 * Adds the edges of {@link Picks}. They depend on a path and its addresses and on no source, so
 * those of a path whose addresses are fixed are worked out once for all its graphs.
 */
public final class PickEdges {
  private static final int MOST_PATHS = 4096;

  private final Graph graph;
  private final IdentityHashMap<Vertex, List<Tie>> byLastNode = new IdentityHashMap<>();

  public PickEdges(Graph graph) {
    this.graph = graph;
  }

  public void apply() {
    for (int thread = 0; graph.plan.picks && thread < graph.plan.threads; thread++) {
      for (Tie tie : of(thread)) {
        graph.tie(tie.from(), tie.to(), tie.first(), tie.second(), tie.words());
      }
    }
  }

  /** Whether any is still to be added. Every thread must have ended, with all its addresses. */
  public boolean areMissing() {
    for (int thread = 0; graph.plan.picks && thread < graph.plan.threads; thread++) {
      if (graph.plan.pieces || graph.plan.aborts || !of(thread).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private List<Tie> of(int thread) {
    Vertex last = Pieces.lastOf(graph, thread);
    if (last == null || !last.followsPick()) {
      return List.of();
    } else if (graph.plan.pieces || graph.plan.aborts || !isFixed(last)) {
      return Picks.of(graph, last);
    }
    List<Tie> ties = byLastNode.get(last);
    if (ties == null) {
      if (byLastNode.size() == MOST_PATHS) {
        byLastNode.clear();
      }
      ties = Picks.of(graph, last);
      byLastNode.put(last, ties);
    }
    return ties;
  }

  /** A replay may leave nodes out. */
  private boolean isFixed(Vertex last) {
    for (Vertex node = last; node != null; node = node.previous) {
      if (node.aliasesLate() || (node.slot != NONE && !graph.generated.has(node.slot))) {
        return false;
      }
    }
    return true;
  }
}
