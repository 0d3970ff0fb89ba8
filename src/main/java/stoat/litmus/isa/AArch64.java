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
import stoat.program.Instruction;
import stoat.program.Operator;
import stoat.program.Width;

/** The A64 instruction set: its registers, barriers, branches and conditional selects. */
final class AArch64 implements InstructionSet {
  private static final int ZERO_REGISTER = 31;
  static final Register DISCARD = new Register("XZR", 0, Width.FULL, true);
  private static final Set<String> SELECTS =
      Set.of("csel", "csinc", "csinv", "csneg", "cset", "csetm", "cinc", "cinv", "cneg");
  private static final Register LINK = new Register("X30", 32, Width.FULL, false);

  // The bits of the status after an attempt. Of the many reasons to fail, only one is tried.
  private static final long CANCELLED = 0x10000;
  private static final long FAILED = 0x40000;

  @Override
  public @Nullable Register register(String name) {
    boolean half = name.startsWith("w");
    if (name.equals("sp") || name.equals("wsp")) {
      return new Register("SP", 1, half ? Width.U32 : Width.FULL, false);
    }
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
            zero ? 0 : number + 2,
            half ? Width.U32 : Width.FULL,
            zero);
  }

  /** Compiled code gives its symbolic registers a size, as in {@code W%r} and {@code X%r}. */
  @Override
  public @Nullable Register acceptRegister(Cursor in) {
    int start = in.mark();
    boolean half = in.accept("W%") || in.accept("w%");
    if ((half || in.accept("X%") || in.accept("x%")) && in.atName()) {
      return Register.symbolic(in.word(), half ? Width.U32 : Width.FULL);
    }
    in.reset(start);
    return InstructionSet.super.acceptRegister(in);
  }

  @Override
  public @Nullable String unsupported(String name) {
    if (name.matches("c\\d+")) {
      return "stoat does not model Morello's capabilities";
    }
    return name.matches("([bhsdqvzp]\\d+|za\\w*)(\\..*)?")
        ? "stoat does not model floating point and vectors"
        : null;
  }

  @Override
  public @Nullable String feature(String mnemonic) {
    return switch (mnemonic) {
      case "adrp", "tlbi", "at" -> "page tables";
      case "ic", "dc" -> "caches and self-modifying code";
      case "svc", "eret", "udf", "hlt", "brk", "mrs", "msr" -> "exceptions and system registers";
      case "stg", "stzg", "st2g", "stz2g", "ldg", "irg" -> "memory tags";
      case "ldiapp", "stilp" -> "pairs whose halves keep their order";
      default -> {
        if (mnemonic.matches("(ld|st|ldap|stl)[1-4].?|movi|dup|fmov|index|ptrue|while..|cterm..")) {
          yield "floating point and vectors";
        }
        yield mnemonic.matches("x?(pac|aut)\\w+") ? "pointer authentication" : null;
      }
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
      case "nop", "yield" -> {}
      case "hint" -> {
        in.accept("#");
        in.number(0, 127);
      }
      case "clrex" -> out.dropReservation(() -> {});
      case "dmb", "dsb" -> barrier(mnemonic.equals("dsb"), in, out);
      case "tstart" -> out.control.start(readWhole(in), FAILED);
      case "tcommit" -> out.add(new Instruction.Finish(out.origin()));
      case "tcancel" -> {
        in.accept("#");
        long status = CANCELLED + in.number(0, 0xffff);
        out.add(new Instruction.Cancel(out.origin(), status, status));
      }
      case "ttest" -> {
        Register depth = readWhole(in);
        if (!depth.zero()) {
          out.control.depth(depth.name());
        }
      }
      case "isb" -> {
        in.acceptWord("sy");
        out.relyOn(Kind.FENCE, "isb");
        out.fence("isb");
      }
      case "b" -> out.control.jump(null, in);
      case "bl" -> {
        out.control.link(LINK);
        out.control.jump(null, in);
      }
      case "br" -> out.control.jumpTo(readRegister(in).value(), null);
      case "blr" -> out.control.jumpTo(readRegister(in).value(), LINK);
      case "ret" -> {
        if (in.atEnd() && out.returnsExit()) {
          out.control.exit();
        } else {
          out.control.jumpTo((in.atEnd() ? LINK : readRegister(in)).value(), null);
        }
      }
      case "adr" -> out.assign(readRegisterAndComma(in), out.control.readAddress(in));
      case "cbz" -> out.control.jump(Exprs.not(readRegisterAndComma(in).value()), in);
      case "cbnz" -> out.control.jump(readRegisterAndComma(in).value(), in);
      case "tbz", "tbnz" -> {
        Register tested = readRegisterAndComma(in);
        Expr bit =
            Exprs.apply(
                Operator.AND,
                tested.whole(),
                Expr.of(1L << AArch64Arithmetic.readBitNumber(in, tested.width())));
        in.expect(",");
        out.control.jump(mnemonic.equals("tbz") ? Exprs.not(bit) : bit, in);
      }
      default -> {
        Expr condition = branchCondition(mnemonic);
        if (condition != null) {
          out.control.jump(condition, in);
        } else if (SELECTS.contains(mnemonic)) {
          select(mnemonic, in, out);
        } else {
          return new AArch64Memory(this, in, out).lower(mnemonic)
              || new AArch64Arithmetic(this, in, out).lower(mnemonic);
        }
      }
    }
    return true;
  }

  private Register readWhole(Cursor in) {
    int start = in.mark();
    Register register = readRegister(in);
    if (register.width() != Width.FULL) {
      in.reset(start);
      throw in.expected("an X register");
    }
    return register;
  }

  private static void barrier(boolean synchronizes, Cursor in, ThreadBuilder out) {
    if (synchronizes) {
      out.control.spoil();
    }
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
    boolean alias = sets || !mnemonic.startsWith("cs");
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
          case "csinv", "csetm", "cinv" -> Exprs.complement(second);
          case "csneg", "cneg" -> Exprs.negate(second);
          default -> Exprs.apply(Operator.ADD, second, Exprs.ONE);
        };
    if (!result.zero()) {
      out.select(
          alias ? Exprs.not(condition) : condition,
          () -> out.assign(result, new Expr.Picked(first, condition)),
          () -> out.assign(result, new Expr.Picked(otherwise, condition)));
    }
  }
}
