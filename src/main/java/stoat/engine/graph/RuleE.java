package stoat.engine.graph;

import static stoat.engine.undo.Bits.NONE;

import stoat.engine.path.Vertex;

/**
 * Rule e: successor operations follow the end of a transaction.
 *
 * <pre>A ∈ transaction(T, C) ∧ A ⊏ B ⇒ B ∈ transaction(T, C) ∨ C ⊏ B</pre>
 */
final class RuleE {
  private RuleE() {}

  /** Where an edge from {@code a} to {@code b} must start. */
  static int exit(int[] transaction, int a, int b) {
    int trans = transaction[a];
    return trans != NONE && trans != transaction[b] ? Vertex.commit(trans) : a;
  }
}
