package stoat.engine.rules;

import stoat.engine.graph.Defect;
import stoat.engine.graph.Graph;
import stoat.engine.undo.Bits;

/**
 * Rule d′: operations must not interleave with a transaction. It is a test, and adds no edge.
 *
 * <pre>T ⊏ A ⊏ C ⇒ A ∈ transaction(T, C)</pre>
 */
public final class RuleDPrime {
  private RuleDPrime() {}

  public static void check(Graph graph) {
    for (int trans = graph.transactions.first();
        trans >= 0;
        trans = graph.transactions.after(trans)) {
      for (int w = 0; w < graph.order.words; w++) {
        long left = graph.order.before(trans + 1, w) & ~graph.order.before(trans, w);
        for (; left != 0; left &= left - 1) {
          int a = Bits.lowest(w, left);
          if (graph.transaction(a) != trans && graph.order.has(trans, a)) {
            graph.reject(Defect.INTERLEAVES, a, trans);
          }
        }
      }
    }
  }
}
