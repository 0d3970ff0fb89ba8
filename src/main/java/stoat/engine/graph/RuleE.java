package stoat.engine.graph;

/**
 * Rule e: successor operations follow the end of a transaction.
 *
 * <pre>A ∈ transaction(T, C) ∧ A ⊏ B ⇒ B ∈ transaction(T, C) ∨ C ⊏ B</pre>
 */
final class RuleE {
  private RuleE() {}

  /** Where an edge from {@code a} to {@code b} must start. */
  static int exit(Graph graph, int a, int b) {
    int trans = graph.transaction(a);
    return trans >= 0 && trans != graph.transaction(b) ? trans + 1 : a;
  }
}
