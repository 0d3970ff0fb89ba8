package stoat.litmus.isa;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Flags;
import stoat.litmus.lower.Flags.Flag;
import stoat.litmus.lower.InstructionSet;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Width;

/** The registers, jumps and fences of x86 and x86-64. {@link X86Operation} has the rest. */
final class X86 implements InstructionSet {
  private static final List<String> STEMS = List.of("ax", "bx", "cx", "dx", "si", "di", "bp", "sp");
  private static final List<String> LOW_BYTES =
      List.of("al", "bl", "cl", "dl", "sil", "dil", "bpl", "spl");
  private static final List<String> HIGH_BYTES = List.of("ah", "bh", "ch", "dh");

  /** Places that herd7 knows, and that no instruction here reads or writes. */
  private static final List<String> INERT = List.of("rip", "cs");

  // The bits of EAX after an attempt. Of the many reasons to fail, only one is tried.
  private static final long CANCELLED = 1;
  private static final long FAILED = 8;
  private static final long NESTED = 32;

  private final boolean is64Bit;

  X86(boolean is64Bit) {
    this.is64Bit = is64Bit;
  }

  boolean is64Bit() {
    return is64Bit;
  }

  @Override
  public boolean hasPercentSigns() {
    return true;
  }

  @Override
  public int pointerBytes() {
    return is64Bit ? Long.BYTES : Integer.BYTES;
  }

  @Override
  public int addressBytes() {
    return is64Bit ? Long.BYTES : 1;
  }

  @Override
  public @Nullable Register register(String name) {
    if (name.length() == 3 && STEMS.contains(name.substring(1))) {
      boolean whole = is64Bit && name.startsWith("r");
      return whole || name.startsWith("e")
          ? numbered(STEMS.indexOf(name.substring(1)), whole ? Width.FULL : Width.U32)
          : null;
    }
    if (STEMS.contains(name)) {
      return numbered(STEMS.indexOf(name), Width.U16);
    }
    if (HIGH_BYTES.contains(name)) {
      Register low = numbered(HIGH_BYTES.indexOf(name), Width.U8);
      return new Register(low.name(), low.rank(), Width.U8, false, Byte.SIZE);
    }
    if (LOW_BYTES.contains(name) && (is64Bit || name.length() == 2)) {
      return numbered(LOW_BYTES.indexOf(name), Width.U8);
    }
    if (!is64Bit || name.isEmpty()) {
      return null;
    }
    int power = "bwd".indexOf(name.charAt(name.length() - 1));
    int number =
        Register.numberIn(power < 0 ? name : name.substring(0, name.length() - 1), "r", 15);
    return number < STEMS.size()
        ? null
        : numbered(number, power < 0 ? Width.FULL : Exprs.sized(1 << power, false));
  }

  Register numbered(int number, Width width) {
    String stem = number < STEMS.size() ? STEMS.get(number) : Integer.toString(number);
    return new Register(
        is64Bit ? "r" + stem : "E" + stem.toUpperCase(Locale.ROOT), number, width, false);
  }

  @Override
  public @Nullable String unsupported(String name) {
    if (name.matches("[xyzt]?mm\\d+|st\\d?|k[0-7]|mxcsr")) {
      return "stoat does not model floating point and vectors";
    } else if (name.matches("[cdefgs]s|[cd]r\\d+|[er]?ip|[er]?flags")) {
      return "stoat has only the general registers";
    } else if (name.matches("r([89]|1[0-5])l|r(1[6-9]|2\\d|3[01])[bwd]?")) {
      return "stoat has r8 to r15, whose low bytes are r8b to r15b";
    }
    return !is64Bit && register(name) == null && new X86(true).register(name) != null
        ? "it exists only under X86_64"
        : null;
  }

  /** The name of a real register never makes a symbolic one. */
  @Override
  public @Nullable Register afterPercent(String name) {
    String lowerCase = name.toLowerCase(Locale.ROOT);
    Register register = register(lowerCase);
    return register != null || unsupported(lowerCase) != null
        ? register
        : InstructionSet.super.afterPercent(name);
  }

  @Override
  public Register readPlace(Cursor in) {
    int start = in.mark();
    in.accept("%");
    String name = in.lowerWord();
    if (is64Bit && INERT.contains(name)) {
      return new Register(name, INERT.indexOf(name) - INERT.size(), Width.FULL, false);
    } else if (HIGH_BYTES.contains(name)) {
      throw in.error(start, Cursor.quote(name) + " cannot be a place; name the whole register");
    }
    in.reset(start);
    return readRegister(in);
  }

  @Override
  public @Nullable String feature(String mnemonic) {
    if (mnemonic.matches("(call|ret|push|pop|leave)[wlq]?")) {
      return "the x86 stack; under Variant=telechat, ret ends the thread";
    }
    if (mnemonic.startsWith("movnt") || mnemonic.startsWith("clflush")) {
      return "non-temporal stores and cache flushes";
    }
    if (mnemonic.matches("v?mov(d|dq[au]|[au]p[sd]|s[sd])")) {
      return "floating point, vectors and strings";
    }
    if (mnemonic.matches("xacquire|xrelease")) {
      return "lock elision by prefix; write it with XBEGIN and XEND";
    }
    if (mnemonic.matches("x(sus|res)ldtrk")) {
      return "Loads that a transaction does not track";
    }
    return mnemonic.equals("invlpg") ? "page tables" : null;
  }

  @Override
  public Set<Flag> flagsRead(String mnemonic, Cursor operands) {
    if (mnemonic.startsWith("j")) {
      return Flags.in(condition(mnemonic.substring(1)));
    }
    return Flags.in(X86Operation.conditionOf(mnemonic));
  }

  /** What a code such as {@code ne} tests; null if it is none. */
  static @Nullable Expr condition(String code) {
    boolean negated = code.startsWith("n");
    Expr condition =
        switch (code.substring(negated ? 1 : 0)) {
          case "e", "z" -> Flag.ZERO.isSet();
          case "s" -> Flag.NEGATIVE.isSet();
          case "o" -> Flag.OVERFLOW.isSet();
          case "b", "c" -> Flag.CARRY.isSet();
          case "ae" -> Exprs.not(Flag.CARRY.isSet());
          case "be" -> Flags.orZero(Flag.CARRY.isSet());
          case "a" -> Exprs.not(Flags.orZero(Flag.CARRY.isSet()));
          case "l", "lt" -> Flags.less();
          case "ge" -> Exprs.not(Flags.less());
          case "le" -> Flags.orZero(Flags.less());
          case "g", "gt" -> Exprs.not(Flags.orZero(Flags.less()));
          default -> null;
        };
    return condition != null && negated ? Exprs.not(condition) : condition;
  }

  @Override
  public boolean lower(String mnemonic, Cursor in, ThreadBuilder out) {
    switch (mnemonic) {
      case "endbr32", "endbr64" -> {}
      case "pause" -> out.control.spoil();
      case "xbegin", "xend", "xabort", "xtest" -> transactional(mnemonic, in, out);
      // The operand of a long NOP is padding, and is not accessed.
      case "nop", "nopw", "nopl", "nopq" -> in.skipTo("");
      case "mfence" -> out.fence();
      case "lfence", "sfence" ->
          out.warn(mnemonic + " adds no order to x86-TSO, and is ignored under every table");
      case "jmp", "jmpq" -> {
        if (in.accept("*") || (!out.control.atLabel(in) && acceptRegister(in.copy()) != null)) {
          out.control.jumpTo(readRegister(in).value(), null);
        } else {
          jump(null, in, out);
        }
      }
      case "ret", "retl", "retq" -> {
        if (!out.returnsExit()) {
          return false;
        }
        out.control.exit();
      }
      case "lock" -> {
        in.accept(";");
        int start = in.mark();
        String locked = in.name("an instruction");
        if (!new X86Operation(this, in, out, true).lower(locked.toLowerCase(Locale.ROOT))) {
          throw out.unknown(start, "lock " + locked);
        }
      }
      default -> {
        Expr condition = mnemonic.startsWith("j") ? condition(mnemonic.substring(1)) : null;
        if (condition == null) {
          return new X86Operation(this, in, out, false).lower(mnemonic);
        }
        jump(condition, in, out);
      }
    }
    return true;
  }

  private void transactional(String mnemonic, Cursor in, ThreadBuilder out) {
    switch (mnemonic) {
      case "xbegin" -> out.control.start(atLabel(in), numbered(0, Width.U32), FAILED);
      case "xend" -> out.add(new Instruction.Finish(out.origin()));
      case "xabort" -> {
        in.accept("$");
        long status = ((in.number(-128, 255) & 0xffL) << 24) + CANCELLED;
        out.add(new Instruction.Cancel(out.origin(), status, status + NESTED));
      }
      default -> {
        out.control.depth(ThreadBuilder.LOADED);
        Expr outside = Exprs.not(new Expr.Register(ThreadBuilder.LOADED));
        for (Flag flag : out.flags()) {
          out.assign(flag.register(), flag == Flag.ZERO ? outside : Exprs.ZERO);
        }
      }
    }
  }

  private static void jump(@Nullable Expr condition, Cursor in, ThreadBuilder out) {
    out.control.jump(condition, atLabel(in));
  }

  private static Cursor atLabel(Cursor in) {
    if (in.copy().word().equals(".")) {
      throw in.expected("a label, since x86 instructions have no fixed size");
    }
    return in;
  }
}
