package stoat.engine.dataflow;

import static stoat.engine.undo.Bits.NONE;

import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.graph.Graph;
import stoat.engine.path.Evaluator;
import stoat.engine.path.Vertex;
import stoat.engine.unroll.Values;

/**
 * No value comes out of thin air: register dependencies, earlier Branches and source edges together
 * have no cycle. This checks a whole execution where ⊏ does not hold all of those.
 */
public final class ThinAir {
  private final Graph graph;
  private final Evaluator evaluator;

  /** By id: the check that last reached a node, negated until it has dealt with the node. */
  private final long[] reached;

  private long check;

  public ThinAir(Graph graph, Evaluator evaluator) {
    this.graph = graph;
    this.evaluator = evaluator;
    reached = new long[graph.plan.ids];
  }

  /** A Branch can be on a cycle only if the search went past it before it knew the outcome. */
  public boolean isGrounded(boolean pastBranch) {
    check++;
    for (int slot = graph.resolved.first(); slot != NONE; slot = graph.resolved.after(slot)) {
      Vertex load = graph.vertex(slot);
      if (!Values.exists(evaluator.of(load)) || (pastBranch && !isGrounded(load))) {
        return false;
      }
    }
    return true;
  }

  private boolean isGrounded(@Nullable Vertex vertex) {
    if (vertex == null || reached[vertex.id] == check) {
      return true;
    } else if (reached[vertex.id] == -check) {
      return false;
    }
    reached[vertex.id] = -check;
    for (Vertex producer : vertex.inputs()) {
      if (!isGrounded(producer)) {
        return false;
      }
    }
    if (!isGrounded(vertex.previousBranch)
        || (vertex.kind == Kind.LOAD && !isGrounded(graph.sourceOf(vertex)))) {
      return false;
    }
    reached[vertex.id] = check;
    return true;
  }
}
