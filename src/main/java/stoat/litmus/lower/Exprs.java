package stoat.litmus.lower;

import java.util.Collection;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Width;

/** Builds the expressions that instructions compute. */
public final class Exprs {
  public static final Expr ZERO = Expr.of(0);
  public static final Expr ONE = Expr.of(1);

  private Exprs() {}

  /**
   * An operation. Forms that are common on addresses, such as {@code r ^ r} and {@code r | 0}, are
   * put so that they are no arithmetic and yet keep their dependency.
   */
  public static Expr apply(Operator operator, Expr left, Expr right) {
    boolean cancels = operator == Operator.XOR || operator == Operator.SUB;
    boolean commutes =
        operator == Operator.ADD || operator == Operator.OR || operator == Operator.XOR;
    if ((cancels && same(left, right)) || (operator == Operator.AND && isZero(right))) {
      return zeroAfter(left);
    }
    if (isZero(right) && (cancels || commutes || operator == Operator.SHIFT_LEFT)) {
      return left;
    }
    if (isZero(left) && commutes) {
      return right;
    }
    if ((operator == Operator.AND || operator == Operator.OR) && same(left, right)) {
      return left;
    }
    return new Expr.Binary(onMachine(operator), left, right);
  }

  /** A machine, unlike a {@code .stoat} program, may compute with addresses. */
  private static Operator onMachine(Operator operator) {
    return switch (operator) {
      case ADD -> Operator.ADD_ADDRESS;
      case SUB -> Operator.SUB_ADDRESS;
      case OR -> Operator.OR_ADDRESS;
      case XOR -> Operator.XOR_ADDRESS;
      default -> operator;
    };
  }

  public static Expr plus(Expr value, long number) {
    return apply(Operator.ADD, value, Expr.of(number));
  }

  public static Expr negate(Expr value) {
    return apply(Operator.SUB, ZERO, value);
  }

  /** An operator that ignores its second operand. */
  public static Expr unary(Operator operator, Expr value) {
    return new Expr.Binary(operator, value, ZERO);
  }

  public static Expr masked(Expr value, long mask) {
    return mask == -1 ? value : apply(Operator.AND, value, Expr.of(mask));
  }

  /** The {@code count} bits of a value from bit {@code low} on, widened. */
  public static Expr field(Expr value, int low, int count, boolean signed) {
    Expr top = apply(Operator.SHIFT_LEFT, value, Expr.of(Long.SIZE - low - count));
    Operator down = signed ? Operator.SHIFT_RIGHT : Operator.SHIFT_RIGHT_UNSIGNED;
    return shift(down, Width.FULL, top, Expr.of(Long.SIZE - count));
  }

  /** {@code into} with its {@code count} bits from bit {@code low} on taken from {@code bits}. */
  public static Expr insert(Expr into, Expr bits, int low, int count) {
    long mask = (-1L >>> (Long.SIZE - count)) << low;
    Expr moved = apply(Operator.SHIFT_LEFT, bits, Expr.of(low));
    return apply(Operator.OR, masked(into, ~mask), masked(moved, mask));
  }

  /** The low bytes of a value, rotated to the right. */
  public static Expr rotate(Width width, Expr value, Expr amount) {
    return apply(
        Operator.OR,
        shift(Operator.SHIFT_RIGHT_UNSIGNED, width, value, amount),
        shift(Operator.SHIFT_LEFT, width, value, negate(amount)));
  }

  /** An operation on the low bytes of both operands, taken as signed or as unsigned. */
  public static Expr onLowBytes(Operator operator, int bytes, boolean signed, Expr a, Expr b) {
    Width width = sized(bytes, signed);
    return apply(operator, cut(width, a), cut(width, b));
  }

  /** The bytes or the bits of a value's low bytes, in reverse. */
  public static Expr reversed(Operator operator, Width width, Expr value) {
    return field(unary(operator, value), Long.SIZE - bits(width), bits(width), false);
  }

  public static int bits(Width width) {
    return Byte.SIZE * width.bytes();
  }

  /** Zero, but only once {@code operand} is known. */
  public static Expr zeroAfter(Expr operand) {
    return new Expr.Binary(Operator.NE, operand, operand);
  }

  public static Expr not(Expr condition) {
    return apply(Operator.EQ, condition, ZERO);
  }

  public static Expr complement(Expr value) {
    return apply(Operator.XOR, value, Expr.of(-1));
  }

  /** The low bytes of a value. */
  public static Expr cut(Width width, Expr value) {
    return width.bytes() == Long.BYTES || isZero(value) ? value : new Expr.Cast(width, value);
  }

  /** A shift of the low bytes of {@code value}, whose amount wraps around at their size. */
  public static Expr shift(Operator operator, Width width, Expr value, Expr amount) {
    Width widened = sized(width.bytes(), operator == Operator.SHIFT_RIGHT);
    Expr wrapped =
        width.bytes() == Long.BYTES
            ? amount
            : apply(Operator.AND, amount, Expr.of((long) Byte.SIZE * width.bytes() - 1));
    return isZero(amount) ? value : apply(operator, cut(widened, value), wrapped);
  }

  /** What an atomic operation stores: minima and maxima compare at the width of the access. */
  public static Expr combine(Operator operator, Width width, Expr loaded, Expr operand) {
    boolean signed = operator == Operator.MIN || operator == Operator.MAX;
    if (signed || operator == Operator.MIN_UNSIGNED || operator == Operator.MAX_UNSIGNED) {
      return onLowBytes(operator, width.bytes(), signed, loaded, operand);
    }
    return apply(operator, loaded, operand);
  }

  public static Width sized(int bytes, boolean signed) {
    return switch (bytes) {
      case 1 -> signed ? Width.S8 : Width.U8;
      case 2 -> signed ? Width.S16 : Width.U16;
      case 4 -> signed ? Width.S32 : Width.U32;
      default -> Width.FULL;
    };
  }

  /** Whether the low bytes hold all of a number, read as signed or as unsigned. */
  public static boolean fits(long number, int bytes) {
    return sized(bytes, true).apply(number) == number
        || sized(bytes, false).apply(number) == number;
  }

  static boolean isZero(Expr expr) {
    return expr instanceof Expr.Constant constant
        && constant.value() instanceof Value.Int number
        && number.value() == 0;
  }

  /** Adds the registers that an expression names. */
  public static void registers(Expr expr, Collection<String> into) {
    if (expr instanceof Expr.Register register) {
      into.add(register.name());
    } else if (expr instanceof Expr.Cast cast) {
      registers(cast.operand(), into);
    } else if (expr instanceof Expr.Binary binary) {
      registers(binary.left(), into);
      registers(binary.right(), into);
    } else if (expr instanceof Expr.Picked picked) {
      registers(picked.value(), into);
      registers(picked.guard(), into);
    }
  }

  private static boolean same(Expr left, Expr right) {
    return left instanceof Expr.Register a
        && right instanceof Expr.Register b
        && a.name().equals(b.name());
  }
}
