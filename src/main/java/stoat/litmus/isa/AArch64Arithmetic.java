package stoat.litmus.isa;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Flags;
import stoat.litmus.lower.Flags.Flag;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Width;

/** One A64 instruction that computes a register or the flags from other registers. */
final class AArch64Arithmetic {
  private static final Set<String> MOVES = Set.of("mov", "movz", "movn", "mvn");
  private static final Set<String> UNARY =
      Set.of("abs", "rbit", "rev", "rev16", "rev32", "rev64", "clz", "cnt");
  private static final Set<String> SHIFTS = Set.of("lsl", "lsr", "asr", "ror");
  private static final Set<String> FIELDS =
      Set.of("ubfm", "sbfm", "bfm", "ubfx", "sbfx", "bfxil", "ubfiz", "sbfiz", "bfi", "bfc");
  private static final Set<String> PRODUCTS =
      Set.of(
          "mul", "madd", "msub", "mneg", "smull", "smaddl", "smsubl", "smnegl", "umull", "umaddl",
          "umsubl", "umnegl");
  private static final int MOVE_BITS = 16;
  private static final long EVEN_BYTES = 0x00ff_00ff_00ff_00ffL;

  private final AArch64 set;
  private final Cursor in;
  private final ThreadBuilder out;

  /** The size of the operation. */
  private Width width = Width.FULL;

  AArch64Arithmetic(AArch64 set, Cursor in, ThreadBuilder out) {
    this.set = set;
    this.in = in;
    this.out = out;
  }

  /** Adds the instruction's nodes, or returns false if it is none of these. */
  boolean lower(String mnemonic) {
    String shift = mnemonic.endsWith("v") ? mnemonic.substring(0, mnemonic.length() - 1) : mnemonic;
    Width extension = extension(mnemonic);
    if (MOVES.contains(mnemonic)) {
      Register result = readResult();
      Expr value = readOperand();
      out.assign(result, mnemonic.endsWith("n") ? Exprs.complement(value) : value);
    } else if (extension != null) {
      out.assign(readResult(), Exprs.cut(extension, set.readRegister(in).value()));
    } else if (mnemonic.equals("movk")) {
      keep(readResult());
    } else if (UNARY.contains(mnemonic)) {
      out.assign(readResult(), unary(mnemonic, readSource()));
    } else if (SHIFTS.contains(shift)) {
      out.assign(readResult(), shifted(shift, readSourceAndComma(), readAmount()));
    } else if (mnemonic.equals("extr")) {
      out.assign(readResult(), extract(readSourceAndComma(), readSourceAndComma()));
    } else if (FIELDS.contains(mnemonic)) {
      field(mnemonic, readResult());
    } else if (PRODUCTS.contains(mnemonic)) {
      out.assign(readResult(), product(mnemonic));
    } else {
      return divide(mnemonic) || operate(mnemonic);
    }
    return true;
  }

  /** Reads the index register of an address, with its shift or extension. */
  Expr readIndex() {
    return readOperand();
  }

  private Register readResult() {
    Register result = set.readRegisterAndComma(in);
    width = result.width();
    return result;
  }

  private Expr readSource() {
    return source(set.readRegister(in), false);
  }

  private Expr readSourceAndComma() {
    return source(set.readRegisterAndComma(in), false);
  }

  private Expr source(Register register, boolean isExtended) {
    if (register.width() != width && !register.isSymbolic() && !register.zero() && !isExtended) {
      out.unencodable(
          width == Width.FULL
              ? "its W register is extended with zeros, as by UXTW"
              : "only the low half of its X register counts");
    }
    return width == Width.FULL ? register.value() : register.whole();
  }

  private Expr readAmount() {
    return in.peek() == '#' || in.atNumber() ? Expr.of(readBitNumber(in, width)) : readSource();
  }

  /** MOVK reads its destination, so a dependency passes through it. */
  private void keep(Register result) {
    in.accept("#");
    Expr bits = Expr.of(in.number(0, (1 << MOVE_BITS) - 1));
    int low = 0;
    if (in.accept(",")) {
      int start = in.mark();
      low = in.acceptWord("lsl") ? readBitNumber(in, width) : 1;
      if (low % MOVE_BITS != 0) {
        throw in.error(start, "expected LSL and a multiple of 16");
      }
    }
    out.assign(result, Exprs.insert(result.whole(), bits, low, MOVE_BITS));
  }

  private Expr unary(String mnemonic, Expr a) {
    Expr signed = Exprs.cut(Exprs.sized(width.bytes(), true), a);
    Expr reversed = Exprs.reversed(Operator.REVERSE_BYTES, width, a);
    return switch (mnemonic) {
      case "abs" -> Exprs.apply(Operator.MAX, signed, Exprs.negate(signed));
      case "rbit" -> Exprs.reversed(Operator.REVERSE_BITS, width, a);
      case "cnt" -> Exprs.unary(Operator.COUNT_ONES, Exprs.cut(width, a));
      case "clz" ->
          Exprs.plus(
              Exprs.unary(Operator.LEADING_ZEROS, Exprs.cut(width, a)),
              Exprs.bits(width) - Long.SIZE);
      case "rev16" ->
          Exprs.apply(
              Operator.OR,
              shifted("lsl", Exprs.masked(a, EVEN_BYTES), Expr.of(Byte.SIZE)),
              Exprs.masked(shifted("lsr", a, Expr.of(Byte.SIZE)), EVEN_BYTES));
      case "rev32" -> Exprs.rotate(width, reversed, Expr.of(Integer.SIZE));
      default -> reversed;
    };
  }

  private Expr extract(Expr high, Expr low) {
    int from = readBitNumber(in, width);
    Expr upper =
        from == 0 ? Exprs.zeroAfter(high) : shifted("lsl", high, Expr.of(Exprs.bits(width) - from));
    return Exprs.apply(Operator.OR, upper, shifted("lsr", low, Expr.of(from)));
  }

  /**
   * Each of these takes {@code count} bits from bit {@code from} and puts them at bit {@code to}.
   */
  private void field(String mnemonic, Register result) {
    Expr a = mnemonic.equals("bfc") ? Exprs.ZERO : readSourceAndComma();
    int bits = Exprs.bits(width);
    int first = readBitNumber(in, width);
    in.expect(",");
    boolean extracts = mnemonic.contains("x");
    int count;
    int to = extracts ? 0 : first;
    if (mnemonic.endsWith("m")) {
      int last = readBitNumber(in, width);
      extracts = last >= first;
      count = extracts ? last - first + 1 : last + 1;
      to = extracts ? 0 : bits - first;
    } else {
      in.accept("#");
      count = in.number(1, bits - first);
    }
    Expr taken = Exprs.field(a, extracts ? first : 0, count, mnemonic.startsWith("s"));
    out.assign(
        result,
        mnemonic.startsWith("b")
            ? Exprs.insert(result.whole(), taken, to, count)
            : Exprs.apply(Operator.SHIFT_LEFT, taken, Expr.of(to)));
  }

  private Expr product(String mnemonic) {
    Expr product;
    if (mnemonic.startsWith("m")) {
      product = Exprs.apply(Operator.MUL, readSourceAndComma(), readFactor());
    } else {
      Expr a = set.readRegisterAndComma(in).whole();
      Expr b = set.readRegister(in).whole();
      product = Exprs.onLowBytes(Operator.MUL, Integer.BYTES, mnemonic.startsWith("s"), a, b);
    }
    if (mnemonic.contains("mul")) {
      return product;
    } else if (mnemonic.contains("neg")) {
      return Exprs.negate(product);
    }
    in.expect(",");
    return Exprs.apply(
        mnemonic.contains("add") ? Operator.ADD : Operator.SUB, readSource(), product);
  }

  private Expr readFactor() {
    if (in.accept("#") || in.atNumber()) {
      out.unencodable("it multiplies by the constant");
      return Expr.of(in.number());
    }
    return readSource();
  }

  private boolean divide(String mnemonic) {
    Operator operator =
        switch (mnemonic) {
          case "sdiv" -> Operator.DIV;
          case "udiv" -> Operator.DIV_UNSIGNED;
          case "smulh" -> Operator.MUL_HIGH;
          case "umulh" -> Operator.MUL_HIGH_UNSIGNED;
          default -> null;
        };
    if (operator == null) {
      return false;
    }
    Register result = readResult();
    if (mnemonic.endsWith("h") && width != Width.FULL) {
      throw out.refuse("the upper half of a product needs X registers");
    }
    boolean signed = mnemonic.startsWith("s");
    out.assign(
        result,
        Exprs.onLowBytes(operator, width.bytes(), signed, readSourceAndComma(), readSource()));
    return true;
  }

  private boolean operate(String mnemonic) {
    Operator operator =
        switch (mnemonic) {
          case "add", "adds", "cmn" -> Operator.ADD;
          case "sub", "subs", "cmp", "neg", "negs" -> Operator.SUB;
          case "and", "ands", "tst", "bic", "bics" -> Operator.AND;
          case "orr", "orn" -> Operator.OR;
          case "eor", "eon" -> Operator.XOR;
          default -> null;
        };
    if (operator == null) {
      return false;
    }
    boolean compares = mnemonic.startsWith("cm") || mnemonic.equals("tst");
    Register first = readResult();
    Expr a = Exprs.ZERO;
    if (!mnemonic.startsWith("neg")) {
      a = compares ? source(first, false) : readSourceAndComma();
    }
    Expr b = readOperand();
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
    if (!compares) {
      out.assign(first, Exprs.apply(operator, a, b));
    }
    return true;
  }

  /** Reads a constant or a register, and its shift or extension. */
  private Expr readOperand() {
    Register register = in.accept("#") || in.atNumber() ? null : set.readRegister(in);
    long constant = register == null ? in.number() : 0;
    String word = "";
    if (in.accept(",")) {
      int start = in.mark();
      word = in.lowerWord();
      if (!SHIFTS.contains(word) && extension(word) == null) {
        in.reset(start);
        throw in.expected("LSL, LSR, ASR, ROR or an extension such as SXTW");
      }
    }
    Width extension = extension(word);
    Expr value = register == null ? Expr.of(constant) : source(register, extension != null);
    if (extension == null) {
      return word.isEmpty() ? value : shifted(word, value, Expr.of(readBitNumber(in, width)));
    }
    int amount = in.peek() == '#' || in.atNumber() ? readBitNumber(in, width) : 0;
    return shifted("lsl", Exprs.cut(extension, value), Expr.of(amount));
  }

  private Expr shifted(String name, Expr value, Expr amount) {
    return switch (name) {
      case "lsl" -> Exprs.shift(Operator.SHIFT_LEFT, width, value, amount);
      case "lsr" -> Exprs.shift(Operator.SHIFT_RIGHT_UNSIGNED, width, value, amount);
      case "asr" -> Exprs.shift(Operator.SHIFT_RIGHT, width, value, amount);
      default -> Exprs.rotate(width, value, amount);
    };
  }

  static int readBitNumber(Cursor in, Width width) {
    in.accept("#");
    return in.number(0, Exprs.bits(width) - 1);
  }

  private static @Nullable Width extension(String name) {
    boolean signed = name.startsWith("sxt");
    int power = name.length() == 4 ? "bhwx".indexOf(name.charAt(3)) : -1;
    return power >= 0 && (signed || name.startsWith("uxt"))
        ? Exprs.sized(1 << power, signed)
        : null;
  }
}
