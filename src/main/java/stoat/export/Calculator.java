package stoat.export;

import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.Assembler;
import stoat.litmus.write.Datum;
import stoat.litmus.write.Datum.Reg;
import stoat.litmus.write.LackingException;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Origin;

/**
 * Writes expressions and tests. A result depends on every register that its expression names, and
 * no branch is added where that would order anything.
 */
final class Calculator {
  private static final Expr ZERO = Expr.of(0);

  private final Setting setting;
  private final Assembler out;
  private final Allocation registers;
  private final int thread;

  Calculator(Setting setting, Assembler out, Allocation registers, int thread) {
    this.setting = setting;
    this.out = out;
    this.registers = registers;
    this.thread = thread;
  }

  /** The value of an expression that names no register and no address. */
  static @Nullable Long constant(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      Long left = constant(binary.left());
      Long right = left == null ? null : constant(binary.right());
      return left == null || right == null ? null : binary.operator().apply(left, right);
    }
    return expr instanceof Expr.Constant it && it.value() instanceof Value.Int number
        ? number.value()
        : null;
  }

  Datum value(Expr expr, Origin origin) {
    return value(expr, null, origin);
  }

  void assign(Reg target, Expr expr, Origin origin) {
    Datum value = value(expr, target, origin);
    if (!value.equals(target)) {
      out.move(target, value);
    }
  }

  /** {@code wish} is written, if at all, only once the operands have been read. */
  private Datum value(Expr expr, @Nullable Reg wish, Origin origin) {
    Long number = constant(expr);
    if (number != null) {
      return setting.literal(number);
    } else if (expr instanceof Expr.Constant address) {
      return setting.literal(address.value());
    } else if (expr instanceof Expr.Register register) {
      return registers.of(register.name());
    } else if (!(expr instanceof Expr.Binary)) {
      throw new LackingException("accesses of fewer than 8 bytes are not exported");
    }
    Expr.Binary binary = (Expr.Binary) expr;
    Operator operator = binary.operator();
    Long factor = constant(binary.right());
    Expr simpler = simplified(binary, factor);
    if (simpler != null) {
      return value(simpler, wish, origin);
    } else if (isTest(binary)) {
      return truth(binary, origin);
    } else if (operator == Operator.MUL && factor != null) {
      return times(value(binary.left(), origin), factor);
    }
    Datum left = value(binary.left(), origin);
    Datum right = binary.right().equals(binary.left()) ? left : value(binary.right(), origin);
    Reg result = wish == null || wish.equals(right) ? registers.scratch() : wish;
    out.compute(operator == Operator.ADD_ADDRESS ? Operator.ADD : operator, result, left, right);
    registers.drop(left);
    registers.drop(right);
    return result;
  }

  /** The same value, from the operators that herd7 has; null if there is nothing to change. */
  private @Nullable Expr simplified(Expr.Binary binary, @Nullable Long right) {
    Expr a = binary.left();
    Expr b = binary.right();
    return switch (binary.operator()) {
      case MUL -> right == null && constant(a) != null ? of(Operator.MUL, b, a) : null;
      // x86 needs no dependency, and cannot add to an address without setting flags from it.
      case ADD, ADD_ADDRESS ->
          !setting.isX86() ? null : isNothing(b, a) ? a : isNothing(a, b) ? b : null;
      case SHIFT_LEFT -> right == null ? null : of(Operator.MUL, a, Expr.of(1L << right));
      case SUB -> {
        Expr negated = of(Operator.ADD, of(Operator.XOR, b, Expr.of(-1)), Expr.of(1));
        yield setting.isX86() ? of(Operator.ADD, a, negated) : null;
      }
      case REM -> {
        if (right == null || right <= 0 || Long.bitCount(right) != 1) {
          yield null;
        }
        // As in C, the remainder has the sign of the dividend.
        Expr low = of(Operator.AND, a, Expr.of(right - 1));
        Expr borrows = of(Operator.AND, of(Operator.LT, a, ZERO), of(Operator.GT, low, ZERO));
        yield of(Operator.SUB, low, of(Operator.MUL, borrows, b));
      }
      case AND_ALSO, OR_ELSE ->
          of(
              binary.operator() == Operator.AND_ALSO ? Operator.AND : Operator.OR,
              of(Operator.NE, a, ZERO),
              of(Operator.NE, b, ZERO));
      case NE -> b.equals(ZERO) && isTest(a) ? a : null;
      default -> null;
    };
  }

  /** Only 0 can be added to the address of a scalar. */
  private boolean isNothing(Expr addend, Expr base) {
    return setting.typing.isPointer(thread, base)
        && (base instanceof Expr.Constant
            || (addend instanceof Expr.Binary it
                && (it.operator() == Operator.XOR || it.operator() == Operator.SUB)
                && it.left().equals(it.right())));
  }

  /** Doubles and adds. A product with 0 still depends on its operand. */
  private Datum times(Datum operand, long factor) {
    Reg product = registers.scratch();
    if (factor == 0) {
      out.compute(Operator.XOR, product, operand, operand);
    } else {
      out.move(product, operand);
    }
    for (long bit = Long.highestOneBit(Math.abs(factor)) >>> 1; bit != 0; bit >>>= 1) {
      out.compute(Operator.ADD, product, product, product);
      if ((Math.abs(factor) & bit) != 0) {
        out.compute(Operator.ADD, product, product, operand);
      }
    }
    if (factor < 0) {
      out.compute(Operator.XOR, product, product, setting.literal(-1));
      out.compute(Operator.ADD, product, product, setting.literal(1));
    }
    registers.drop(operand);
    return product;
  }

  /** A comparison as 0 or 1. */
  private Datum truth(Expr.Binary test, Origin origin) {
    Datum left = value(test.left(), origin);
    Datum right = value(test.right(), origin);
    Reg result = registers.scratch();
    boolean addresses = comparesAddresses(test, origin);
    boolean branches = setting.isX86() || addresses;
    if (branches) {
      String holds = out.newLabel();
      out.move(result, setting.literal(1));
      out.branch(test.operator(), left, right, holds);
      out.move(result, setting.literal(0));
      out.label(holds);
      if (!setting.isX86()) {
        setting.note(
            origin, false, "addresses are compared by a branch, which later Stores wait for");
      }
    } else {
      Reg spare = registers.scratch();
      out.compare(test.operator(), result, left, right, spare);
      registers.drop(spare);
    }
    // A flag or a branch is less than a dependency, and on x86 none is needed.
    for (Datum operand : new Datum[] {left, right}) {
      if (operand instanceof Reg
          && !setting.isX86()
          && (branches || setting.architecture == Architecture.AARCH64)) {
        Reg zero = registers.scratch();
        out.compute(Operator.XOR, zero, operand, operand);
        out.compute(Operator.OR, result, result, zero);
        registers.drop(zero);
      }
    }
    registers.drop(left);
    registers.drop(right);
    return result;
  }

  /** Goes to a label if the truth of a condition is {@code when}. */
  void jump(Expr condition, boolean when, String label, Origin origin) {
    Long number = constant(condition);
    if (number != null) {
      if ((number != 0) == when) {
        out.jump(label);
      }
      return;
    }
    Expr.Binary test =
        isTest(condition) ? (Expr.Binary) condition : of(Operator.NE, condition, ZERO);
    Operator operator = test.operator();
    if (operator == Operator.AND_ALSO || operator == Operator.OR_ELSE) {
      stopEarly(test, when, label, origin);
    } else if (isTest(test.left()) && test.right().equals(ZERO) && !operator.orders()) {
      jump(test.left(), when == (operator == Operator.NE), label, origin);
    } else {
      comparesAddresses(test, origin);
      Datum left = value(test.left(), origin);
      Datum right = value(test.right(), origin);
      out.branch(when ? operator : negated(operator), left, right, label);
      registers.drop(left);
      registers.drop(right);
    }
  }

  /** The program's one Branch depends on both sides, even where the left one decides. */
  private void stopEarly(Expr.Binary test, boolean when, String label, Origin origin) {
    Set<String> unread = new TreeSet<>();
    Set<String> read = new TreeSet<>();
    test.right().addRegisters(unread);
    test.left().addRegisters(read);
    unread.removeAll(read);
    for (String name : setting.isX86() ? Set.<String>of() : unread) {
      String next = out.newLabel();
      out.branchUnlessZero(registers.of(name), next);
      out.label(next);
    }
    boolean decides = test.operator() == Operator.OR_ELSE;
    String decided = decides == when ? label : out.newLabel();
    jump(test.left(), decides, decided, origin);
    jump(test.right(), when, label, origin);
    if (decides != when) {
      out.label(decided);
    }
  }

  private boolean comparesAddresses(Expr.Binary test, Origin origin) {
    boolean left = setting.typing.isPointer(thread, test.left());
    boolean right = setting.typing.isPointer(thread, test.right());
    if (left && right && setting.architecture != Architecture.RISCV) {
      setting.note(
          origin,
          false,
          "herd7 cannot compare two addresses on "
              + setting.architecture.title
              + ", so only litmus7 and stoat can run this file");
    }
    return left || right;
  }

  private static boolean isTest(Expr expr) {
    return expr instanceof Expr.Binary binary
        && (binary.operator().acceptsAddresses() || binary.operator().orders());
  }

  private static Operator negated(Operator operator) {
    return switch (operator) {
      case EQ -> Operator.NE;
      case NE -> Operator.EQ;
      case LT -> Operator.GE;
      case GE -> Operator.LT;
      case GT -> Operator.LE;
      case LE -> Operator.GT;
      default -> throw new IllegalArgumentException(operator.name().toLowerCase(Locale.ROOT));
    };
  }

  private static Expr.Binary of(Operator operator, Expr left, Expr right) {
    return new Expr.Binary(operator, left, right);
  }
}
