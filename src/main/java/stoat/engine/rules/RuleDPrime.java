package stoat.engine.rules;

import static stoat.engine.undo.Bits.NONE;

import stoat.engine.graph.Defect;
import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
import stoat.engine.path.Vertex;

/**
 * Rule d′: operations must not interleave with a transaction. It is a test, and adds no edge.
 *
 * <pre>T ⊏ A ⊏ C ⇒ A ∈ transaction(T, C)</pre>
 */
public final class RuleDPrime {
  private RuleDPrime() {}

  public static void check(Graph graph) {
    NodeSet inside = graph.order.newSet();
    for (int trans = graph.transactions.first();
        trans != NONE;
        trans = graph.transactions.after(trans)) {
      inside.select(graph.generated).before(Vertex.commit(trans)).notBefore(trans);
      for (int a = inside.first(); a != NONE; a = inside.after(a)) {
        if (graph.transaction(a) != trans && graph.order.has(trans, a)) {
          graph.reject(Defect.INTERLEAVES, a, trans);
        }
      }
    }
  }
}
