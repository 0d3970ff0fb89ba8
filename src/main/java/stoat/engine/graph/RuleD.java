package stoat.engine.graph;

import static stoat.engine.undo.Bits.NONE;

/**
 * Rule d: predecessor operations precede the start of a transaction.
 *
 * <pre>B ∈ transaction(T, C) ∧ A ⊏ B ⇒ A ∈ transaction(T, C) ∨ A ⊏ T</pre>
 *
 * Every path into a transaction has an edge that crosses into it, so it is enough to move those.
 */
final class RuleD {
  private RuleD() {}

  /** Where an edge from {@code a} to {@code b} must end. */
  static int entry(int[] transaction, int a, int b) {
    int trans = transaction[b];
    return trans != NONE && trans != transaction[a] ? trans : b;
  }
}
