package stoat.engine.path;

import org.jspecify.annotations.Nullable;
import stoat.engine.unroll.Values;
import stoat.program.Operator;

/**
 * What taking one side of a fork tells: that two terms are equal, or that they differ. It lets
 * {@code assume r == 0} decide the Branch inside the {@code cas} before it.
 */
record Fact(Term left, Term right, boolean equal, @Nullable Fact earlier) {
  /** A test repeats one close before it, if any. */
  private static final int REACH = 8;

  static Fact of(Term test, boolean outcome, @Nullable Fact earlier) {
    Term left = test.plain;
    Term right = Term.ZERO;
    boolean equal = !outcome;
    while (right.constant == 0 && compares(left)) {
      equal ^= left.operator == Operator.EQ;
      boolean swap = Values.exists(left.left.constant);
      right = (swap ? left.left : left.right).plain;
      left = (swap ? left.right : left.left).plain;
    }
    return new Fact(left, right, equal, earlier);
  }

  /** The sides of a later test that agree with the latest facts of a path. */
  static int sides(Term test, @Nullable Fact latest) {
    Fact holds = of(test, true, null);
    Fact known = latest;
    for (int i = 0; i < REACH && known != null; i++, known = known.earlier) {
      if (known.isAbout(holds.left, holds.right) || known.isAbout(holds.right, holds.left)) {
        return Sides.of(known.equal == holds.equal);
      }
      if (known.equal
          && Values.exists(known.right.constant)
          && Values.exists(holds.right.constant)
          && known.left.equalsInValue(holds.left)) {
        return Sides.of(!holds.equal);
      }
    }
    return Sides.BOTH;
  }

  private boolean isAbout(Term a, Term b) {
    return left.equalsInValue(a) && right.equalsInValue(b);
  }

  /** Whether the term tells, by being 0 or not, that its operands are equal. */
  private static boolean compares(Term term) {
    return term.form == Term.Form.BINARY
        && switch (term.operator) {
          case EQ, NE, XOR, SUB -> true;
          default -> false;
        };
  }
}
