package stoat.litmus.isa;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Flags;
import stoat.litmus.lower.Flags.Flag;
import stoat.litmus.lower.InstructionSet;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Width;

/**
 * The A64 instruction set: barriers, branches and arithmetic. Accesses are in {@link
 * AArch64Memory}.
 */
final class AArch64 implements InstructionSet {
  private static final int ZERO_REGISTER = 31;
  static final Register DISCARD = new Register("XZR", 0, Width.FULL, true);
  private static final Set<String> SELECTS =
      Set.of("csel", "csinc", "csinv", "csneg", "cset", "csetm", "cinc");

  @Override
  public @Nullable Register register(String name) {
    boolean half = name.startsWith("w");
    int number =
        switch (name) {
          case "wzr", "xzr" -> ZERO_REGISTER;
          case "fp" -> 29;
          case "lr" -> 30;
          default -> Register.numberIn(name, half ? "w" : "x", ZERO_REGISTER - 1);
        };
    boolean zero = number == ZERO_REGISTER;
    return number < 0
        ? null
        : new Register(
            zero ? "XZR" : "X" + number,
            zero ? 0 : number + 1,
            half ? Width.U32 : Width.FULL,
            zero);
  }

  @Override
  public @Nullable String feature(String mnemonic) {
    return switch (mnemonic) {
      case "bl", "blr", "br", "ret", "adr", "adrp" -> "calls, indirect jumps and addresses of code";
      case "tlbi", "at" -> "page tables";
      case "ic", "dc" -> "caches and self-modifying code";
      case "svc", "eret", "udf", "mrs", "msr" -> "exceptions and system registers";
      case "ldp", "stp", "ldnp", "stnp", "ldxp", "ldaxp", "stxp", "stlxp", "casp" ->
          "accesses to two cells at once";
      default -> null;
    };
  }

  @Override
  public Set<Flag> flagsRead(String mnemonic, Cursor operands) {
    if (!SELECTS.contains(mnemonic)) {
      return Flags.in(branchCondition(mnemonic));
    }
    String rest = operands.rest();
    return Flags.in(
        condition(rest.substring(rest.lastIndexOf(',') + 1).strip().toLowerCase(Locale.ROOT)));
  }

  private static @Nullable Expr branchCondition(String mnemonic) {
    return mnemonic.startsWith("b")
        ? condition(mnemonic.substring(mnemonic.startsWith("b.") ? 2 : 1))
        : null;
  }

  private static @Nullable Expr condition(String code) {
    Expr lowerOrSame = Flags.orZero(Exprs.not(Flag.CARRY.isSet()));
    return switch (code) {
      case "eq" -> Flag.ZERO.isSet();
      case "ne" -> Exprs.not(Flag.ZERO.isSet());
      case "cs", "hs" -> Flag.CARRY.isSet();
      case "cc", "lo" -> Exprs.not(Flag.CARRY.isSet());
      case "mi" -> Flag.NEGATIVE.isSet();
      case "pl" -> Exprs.not(Flag.NEGATIVE.isSet());
      case "vs" -> Flag.OVERFLOW.isSet();
      case "vc" -> Exprs.not(Flag.OVERFLOW.isSet());
      case "hi" -> Exprs.not(lowerOrSame);
      case "ls" -> lowerOrSame;
      case "ge" -> Exprs.not(Flags.less());
      case "lt" -> Flags.less();
      case "gt" -> Exprs.not(Flags.orZero(Flags.less()));
      case "le" -> Flags.orZero(Flags.less());
      case "al" -> Exprs.not(Exprs.zeroAfter(Flag.ZERO.isSet()));
      default -> null;
    };
  }

  @Override
  public boolean lower(String mnemonic, Cursor in, ThreadBuilder out) {
    switch (mnemonic) {
      case "nop" -> {}
      case "dmb", "dsb" -> barrier(mnemonic.equals("dsb"), in, out);
      case "isb" -> {
        in.acceptWord("sy");
        out.relyOn(Kind.FENCE, "isb");
        out.fence("isb");
      }
      case "b" -> out.jump(null, in);
      case "cbz" -> out.jump(Exprs.not(readRegisterAndComma(in).value()), in);
      case "cbnz" -> out.jump(readRegisterAndComma(in).value(), in);
      case "tbz", "tbnz" -> {
        Register tested = readRegisterAndComma(in);
        Expr bit =
            Exprs.apply(
                Operator.AND, tested.whole(), Expr.of(1L << readBitNumber(in, tested.width())));
        in.expect(",");
        out.jump(mnemonic.equals("tbz") ? Exprs.not(bit) : bit, in);
      }
      default -> {
        Expr condition = branchCondition(mnemonic);
        if (condition != null) {
          out.jump(condition, in);
        } else if (SELECTS.contains(mnemonic)) {
          select(mnemonic, in, out);
        } else {
          return new AArch64Memory(this, in, out).lower(mnemonic)
              || move(mnemonic, in, out)
              || operate(mnemonic, in, out);
        }
      }
    }
    return true;
  }

  private static void barrier(boolean synchronizes, Cursor in, ThreadBuilder out) {
    int start = in.mark();
    switch (in.lowerWord()) {
      case "sy", "ish", "osh" -> out.fence("pr", "pw", "sr", "sw");
      case "ld", "ishld", "oshld" -> {
        out.relyOn(Kind.FENCE, "ld");
        out.fence("ld", "sr", "sw");
      }
      case "st", "ishst", "oshst" ->
          out.fence(synchronizes ? new String[] {"pw", "sr", "sw"} : new String[] {"pw", "sw"});
      case "nsh", "nshld", "nshst" ->
          throw in.error(
              start,
              "the non-shareable barrier " + Cursor.quote(in.since(start)) + " is not supported");
      default -> {
        in.reset(start);
        throw in.expected("SY, LD, ST, ISH, ISHLD, ISHST, OSH, OSHLD or OSHST");
      }
    }
  }

  /** Only the register that is chosen is a data dependency; the flags are a pick dependency. */
  private void select(String mnemonic, Cursor in, ThreadBuilder out) {
    Register result = readRegisterAndComma(in);
    boolean sets = mnemonic.startsWith("cset");
    boolean alias = sets || mnemonic.equals("cinc");
    Expr first = sets ? Exprs.ZERO : readRegisterAndComma(in).whole();
    Expr second = alias ? first : readRegisterAndComma(in).whole();
    int start = in.mark();
    Expr condition = condition(in.lowerWord());
    if (condition == null) {
      in.reset(start);
      throw in.expected("a condition such as EQ or NE");
    }
    Expr otherwise =
        switch (mnemonic) {
          case "csel" -> second;
          case "csinv", "csetm" -> Exprs.complement(second);
          case "csneg" -> Exprs.apply(Operator.SUB, Exprs.ZERO, second);
          default -> Exprs.apply(Operator.ADD, second, Exprs.ONE);
        };
    if (!result.zero()) {
      out.select(
          alias ? Exprs.not(condition) : condition,
          () -> out.assign(result, new Expr.Picked(first, condition)),
          () -> out.assign(result, new Expr.Picked(otherwise, condition)));
    }
  }

  private boolean move(String mnemonic, Cursor in, ThreadBuilder out) {
    Width extension = extension(mnemonic);
    if (extension == null && !Set.of("mov", "movz", "movn", "mvn", "neg").contains(mnemonic)) {
      return false;
    }
    Register result = readRegisterAndComma(in);
    Expr value = readOperand(in, result.width());
    out.assign(
        result,
        switch (mnemonic) {
          case "movn", "mvn" -> Exprs.complement(value);
          case "neg" -> Exprs.apply(Operator.SUB, Exprs.ZERO, value);
          default -> extension == null ? value : Exprs.cut(extension, value);
        });
    return true;
  }

  private boolean operate(String mnemonic, Cursor in, ThreadBuilder out) {
    Operator shift = shift(mnemonic);
    Operator operator =
        switch (mnemonic) {
          case "add", "adds", "cmn" -> Operator.ADD;
          case "sub", "subs", "cmp" -> Operator.SUB;
          case "and", "ands", "tst", "bic", "bics" -> Operator.AND;
          case "orr", "orn" -> Operator.OR;
          case "eor", "eon" -> Operator.XOR;
          case "mul" -> Operator.MUL;
          default -> shift;
        };
    if (operator == null) {
      return false;
    }
    boolean compares = mnemonic.startsWith("cm") || mnemonic.equals("tst");
    Register result = compares ? DISCARD : readRegisterAndComma(in);
    Register first = readRegisterAndComma(in);
    Width width = compares ? first.width() : result.width();
    Expr a = width == Width.FULL ? first.value() : first.whole();
    Expr b = readOperand(in, width);
    if (mnemonic.startsWith("bic") || mnemonic.equals("orn") || mnemonic.equals("eon")) {
      b = Exprs.complement(b);
    }
    if (compares || mnemonic.endsWith("s")) {
      for (Flag flag : out.flags()) {
        Expr value = Flags.after(flag, operator, width, a, b);
        // Arm's carry after a subtraction says that there was no borrow.
        boolean inverted = flag == Flag.CARRY && operator == Operator.SUB;
        out.assign(flag.register(), inverted ? Exprs.not(value) : value);
      }
    }
    out.assign(
        result, shift == null ? Exprs.apply(operator, a, b) : Exprs.shift(shift, width, a, b));
    return true;
  }

  /** Reads a constant or a register, and its shift or extension, for an operation of some width. */
  Expr readOperand(Cursor in, Width width) {
    Expr value;
    if (in.accept("#") || in.atNumber()) {
      value = Expr.of(in.number());
    } else {
      Register register = readRegister(in);
      value = width == Width.FULL ? register.value() : register.whole();
    }
    if (!in.accept(",")) {
      return value;
    }
    int start = in.mark();
    String word = in.lowerWord();
    Operator shift = shift(word);
    Width extension = extension(word);
    if (shift == null && extension == null) {
      in.reset(start);
      throw in.expected("LSL, LSR, ASR or an extension such as SXTW");
    }
    boolean hasAmount = shift != null || in.peek() == '#' || in.atNumber();
    Expr amount = hasAmount ? Expr.of(readBitNumber(in, width)) : Exprs.ZERO;
    Expr extended = extension == null ? value : Exprs.cut(extension, value);
    return Exprs.shift(shift == null ? Operator.SHIFT_LEFT : shift, width, extended, amount);
  }

  private static long readBitNumber(Cursor in, Width width) {
    in.accept("#");
    int start = in.mark();
    long number = in.number();
    int bits = Byte.SIZE * width.bytes();
    if (number < 0 || number >= bits) {
      throw in.error(start, "expected a number from 0 to " + (bits - 1));
    }
    return number;
  }

  private static @Nullable Operator shift(String name) {
    return switch (name) {
      case "lsl" -> Operator.SHIFT_LEFT;
      case "lsr" -> Operator.SHIFT_RIGHT_UNSIGNED;
      case "asr" -> Operator.SHIFT_RIGHT;
      default -> null;
    };
  }

  private static @Nullable Width extension(String name) {
    boolean signed = name.startsWith("sxt");
    int power = name.length() == 4 ? "bhwx".indexOf(name.charAt(3)) : -1;
    return power >= 0 && (signed || name.startsWith("uxt"))
        ? Exprs.sized(1 << power, signed)
        : null;
  }
}
