package stoat.litmus.isa;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Width;

/** One RISC-V instruction that computes a register from others. */
final class RiscVArithmetic {
  private static final Set<String> UNARY =
      Set.of(
          "mv", "not", "neg", "negw", "sext.b", "sext.h", "sext.w", "zext.b", "zext.h", "zext.w",
          "seqz", "snez", "sltz", "sgtz");

  private final RiscV set;
  private final Cursor in;
  private final ThreadBuilder out;

  RiscVArithmetic(RiscV set, Cursor in, ThreadBuilder out) {
    this.set = set;
    this.in = in;
    this.out = out;
  }

  /** Adds the instruction's node, or returns false if it is none of these. */
  boolean lower(String mnemonic) {
    if (UNARY.contains(mnemonic)) {
      out.assign(set.readRegisterAndComma(in), unary(mnemonic, set.readRegister(in).whole()));
      return true;
    }
    Operator operator = operator(mnemonic);
    if (operator == null) {
      return false;
    }
    Width width = mnemonic.endsWith("w") ? Width.S32 : Width.FULL;
    Register result = set.readRegisterAndComma(in);
    Expr a = set.readRegisterAndComma(in).whole();
    boolean shifts = mnemonic.startsWith("sll") || mnemonic.startsWith("sr");
    Expr b;
    if (mnemonic.contains("i") && !mnemonic.startsWith("div")) {
      b = Expr.of(shifts ? in.number(0, Exprs.bits(width) - 1) : in.number());
    } else {
      b = set.readRegister(in).whole();
    }
    Expr value = shifts ? Exprs.shift(operator, width, a, b) : binary(operator, width, a, b);
    out.assign(result, Exprs.cut(width, value));
    return true;
  }

  private static Expr unary(String mnemonic, Expr a) {
    return switch (mnemonic) {
      case "mv" -> a;
      case "not" -> Exprs.complement(a);
      case "neg" -> Exprs.negate(a);
      case "negw" -> Exprs.cut(Width.S32, Exprs.negate(a));
      case "seqz" -> Exprs.not(a);
      case "snez" -> Exprs.apply(Operator.NE, a, Exprs.ZERO);
      case "sltz" -> Exprs.apply(Operator.LT, a, Exprs.ZERO);
      case "sgtz" -> Exprs.apply(Operator.GT, a, Exprs.ZERO);
      default -> {
        int bytes = 1 << "bhw".indexOf(mnemonic.charAt(mnemonic.length() - 1));
        yield Exprs.cut(Exprs.sized(bytes, mnemonic.startsWith("s")), a);
      }
    };
  }

  private static Expr binary(Operator operator, Width width, Expr a, Expr b) {
    boolean signed = operator == Operator.DIV || operator == Operator.REM;
    if (!signed && operator != Operator.DIV_UNSIGNED && operator != Operator.REM_UNSIGNED) {
      return Exprs.apply(operator, a, b);
    }
    Expr result = Exprs.onLowBytes(operator, width.bytes(), signed, a, b);
    if (operator == Operator.REM || operator == Operator.REM_UNSIGNED) {
      return result;
    }
    // A division by 0 sets every bit.
    return Exprs.apply(Operator.SUB, result, Exprs.not(Exprs.cut(width, b)));
  }

  private static @Nullable Operator operator(String mnemonic) {
    return switch (mnemonic) {
      case "add", "addi", "addw", "addiw" -> Operator.ADD;
      case "sub", "subw" -> Operator.SUB;
      case "mul", "mulw" -> Operator.MUL;
      case "mulh" -> Operator.MUL_HIGH;
      case "mulhu" -> Operator.MUL_HIGH_UNSIGNED;
      case "div", "divw" -> Operator.DIV;
      case "divu", "divuw" -> Operator.DIV_UNSIGNED;
      case "rem", "remw" -> Operator.REM;
      case "remu", "remuw" -> Operator.REM_UNSIGNED;
      case "and", "andi" -> Operator.AND;
      case "or", "ori" -> Operator.OR;
      case "xor", "xori" -> Operator.XOR;
      case "slt", "slti" -> Operator.LT;
      case "sgt" -> Operator.GT;
      case "sltu", "sltiu" -> Operator.LT_UNSIGNED;
      case "sll", "slli", "sllw", "slliw" -> Operator.SHIFT_LEFT;
      case "sra", "srai", "sraw", "sraiw" -> Operator.SHIFT_RIGHT;
      case "srl", "srli", "srlw", "srliw" -> Operator.SHIFT_RIGHT_UNSIGNED;
      default -> null;
    };
  }
}
