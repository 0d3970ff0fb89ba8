package stoat.litmus.lower;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Width;

/**
 * The condition flags of x86 and AArch64. Each is a register of its own, and is computed only in a
 * thread that reads it, so that two addresses can be compared for equality.
 */
public final class Flags {
  /** One flag. All start clear. */
  public enum Flag {
    NEGATIVE,
    ZERO,
    CARRY,
    OVERFLOW;

    public String register() {
      return "flag." + name().charAt(0);
    }

    public Expr isSet() {
      return new Expr.Register(register());
    }
  }

  private Flags() {}

  /** The signed "less than" after a comparison. */
  public static Expr less() {
    return Exprs.apply(Operator.NE, Flag.NEGATIVE.isSet(), Flag.OVERFLOW.isSet());
  }

  public static Expr orZero(Expr condition) {
    return Exprs.apply(Operator.OR, condition, Flag.ZERO.isSet());
  }

  /** The flags that a condition reads; none if there is no condition. */
  public static Set<Flag> in(@Nullable Expr condition) {
    if (condition == null) {
      return Set.of();
    }
    Set<String> registers = new HashSet<>();
    Exprs.registers(condition, registers);
    Set<Flag> flags = EnumSet.noneOf(Flag.class);
    for (Flag flag : Flag.values()) {
      if (registers.contains(flag.register())) {
        flags.add(flag);
      }
    }
    return flags;
  }

  /** A flag after {@code a operator b}. The carry of a subtraction is its borrow. */
  public static Expr after(Flag flag, Operator operator, Width width, Expr a, Expr b) {
    Expr result = Exprs.apply(operator, a, b);
    boolean subtracts = operator == Operator.SUB;
    if (flag == Flag.ZERO) {
      return subtracts
          ? compare(Operator.EQ, width, a, b)
          : compare(Operator.EQ, width, result, Exprs.ZERO);
    }
    if (flag == Flag.NEGATIVE) {
      return isNegative(width, result);
    }
    if (!subtracts && operator != Operator.ADD) {
      return Exprs.zeroAfter(result);
    }
    if (flag == Flag.CARRY) {
      return subtracts
          ? compare(Operator.LT_UNSIGNED, width, a, b)
          : compare(Operator.LT_UNSIGNED, width, result, a);
    }
    Expr signChanged = Exprs.apply(Operator.XOR, a, result);
    Expr couldOverflow = Exprs.apply(Operator.XOR, b, subtracts ? a : result);
    return isNegative(width, new Expr.Binary(Operator.AND, signChanged, couldOverflow));
  }

  private static Expr compare(Operator operator, Width width, Expr a, Expr b) {
    return Exprs.apply(operator, Exprs.cut(width, a), Exprs.cut(width, b));
  }

  private static Expr isNegative(Width width, Expr value) {
    return compare(Operator.LT, Exprs.sized(width.bytes(), true), value, Exprs.ZERO);
  }
}
