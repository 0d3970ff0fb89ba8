package stoat.engine;

/**
 * Rule d′: operations must not interleave with a transaction. It is a test, and adds no edge.
 *
 * <pre>T ⊏ A ⊏ C ⇒ A ∈ transaction(T, C)</pre>
 */
final class RuleDPrime {
  private RuleDPrime() {}

  static void check(Graph graph) {
    for (int trans = graph.transactions.first();
        trans >= 0;
        trans = graph.transactions.after(trans)) {
      for (int a = graph.generated.first(); a >= 0; a = graph.generated.after(a)) {
        if (graph.transaction(a) != trans
            && graph.order.has(trans, a)
            && graph.order.has(a, trans + 1)) {
          graph.reject(Defect.INTERLEAVES, a, trans);
        }
      }
    }
  }
}
