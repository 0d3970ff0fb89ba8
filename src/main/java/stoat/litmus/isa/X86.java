package stoat.litmus.isa;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.litmus.isa.X86Operands.Operand;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Flags;
import stoat.litmus.lower.Flags.Flag;
import stoat.litmus.lower.InstructionSet;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.Tags;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Width;

/** The integer instructions of x86 and x86-64. A locked one is a transaction on one location. */
final class X86 implements InstructionSet {
  private static final List<String> STEMS = List.of("ax", "bx", "cx", "dx", "si", "di", "bp", "sp");
  private static final List<String> LOW_BYTES =
      List.of("al", "bl", "cl", "dl", "sil", "dil", "bpl", "spl");
  private static final Set<String> LOCKABLE =
      Set.of("add", "sub", "and", "or", "xor", "inc", "dec", "xadd", "xchg", "cmpxchg");
  private static final Set<String> OTHERS = Set.of("mov", "cmp", "test");

  /** Under the tables of other architectures too, nothing passes a locked instruction. */
  private static final Set<String> LOCKED = Tags.of(Tags.ACQUIRE, Tags.RELEASE, Tags.RCSC);

  private final boolean is64Bit;

  X86(boolean is64Bit) {
    this.is64Bit = is64Bit;
  }

  boolean is64Bit() {
    return is64Bit;
  }

  @Override
  public @Nullable Register register(String name) {
    if (name.length() == 3 && STEMS.contains(name.substring(1))) {
      boolean whole = is64Bit && name.startsWith("r");
      return whole || name.startsWith("e")
          ? numbered(STEMS.indexOf(name.substring(1)), whole ? Width.FULL : Width.U32)
          : null;
    }
    if (!is64Bit || name.isEmpty()) {
      return null;
    }
    if (STEMS.contains(name)) {
      return numbered(STEMS.indexOf(name), Width.U16);
    }
    if (LOW_BYTES.contains(name)) {
      return numbered(LOW_BYTES.indexOf(name), Width.U8);
    }
    int power = "bwd".indexOf(name.charAt(name.length() - 1));
    int number =
        Register.numberIn(power < 0 ? name : name.substring(0, name.length() - 1), "r", 15);
    return number < STEMS.size()
        ? null
        : numbered(number, power < 0 ? Width.FULL : Exprs.sized(1 << power, false));
  }

  private Register numbered(int number, Width width) {
    String stem = number < STEMS.size() ? STEMS.get(number) : Integer.toString(number);
    return new Register(
        is64Bit ? "r" + stem : "E" + stem.toUpperCase(Locale.ROOT), number, width, false);
  }

  @Override
  public Register afterPercent(String name) {
    Register register = register(name.toLowerCase(Locale.ROOT));
    return register == null ? Register.symbolic(name) : register;
  }

  @Override
  public @Nullable String feature(String mnemonic) {
    if (mnemonic.startsWith("call") || mnemonic.startsWith("ret")) {
      return "calls and indirect jumps";
    }
    if (mnemonic.startsWith("movnt") || mnemonic.startsWith("clflush")) {
      return "non-temporal stores and cache flushes";
    }
    return mnemonic.equals("invlpg") ? "page tables" : null;
  }

  @Override
  public Set<Flag> flagsRead(String mnemonic, Cursor operands) {
    return Flags.in(jumpCondition(mnemonic));
  }

  private static @Nullable Expr jumpCondition(String mnemonic) {
    if (!mnemonic.startsWith("j")) {
      return null;
    }
    boolean negated = mnemonic.startsWith("jn");
    Expr condition =
        switch (mnemonic.substring(negated ? 2 : 1)) {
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
      case "nop", "pause" -> {}
      case "mfence" -> out.fence();
      case "lfence", "sfence" ->
          out.warn(mnemonic + " adds no order to x86-TSO, and is ignored under every table");
      case "jmp" -> out.jump(null, in);
      case "lock" -> {
        in.accept(";");
        int start = in.mark();
        String locked = in.name("an instruction");
        if (!operate(locked.toLowerCase(Locale.ROOT), true, in, out)) {
          throw out.unknown(start, "lock " + locked);
        }
      }
      default -> {
        Expr condition = jumpCondition(mnemonic);
        if (condition == null) {
          return operate(mnemonic, false, in, out);
        }
        out.jump(condition, in);
      }
    }
    return true;
  }

  private boolean operate(String mnemonic, boolean lock, Cursor in, ThreadBuilder out) {
    boolean bare = LOCKABLE.contains(mnemonic) || OTHERS.contains(mnemonic);
    int power = bare ? -1 : "bwlq".indexOf(mnemonic.charAt(mnemonic.length() - 1));
    String name = power < 0 ? mnemonic : mnemonic.substring(0, mnemonic.length() - 1);
    if (!LOCKABLE.contains(name) && (lock || !OTHERS.contains(name))) {
      return false;
    }
    boolean unary = name.equals("inc") || name.equals("dec");
    X86Operands operands =
        new X86Operands(this, in, out, unary ? 1 : 2, power < 0 ? 0 : 1 << power);
    Operand first = operands.destination();
    Operand second = unary ? new Operand(null, false, Exprs.ONE) : operands.source();
    // herd7 writes the memory operand of cmpxchg first in both syntaxes.
    boolean swapped = name.endsWith("xchg") && second.inMemory();
    Operand destination = swapped ? second : first;
    Operand source = swapped ? first : second;
    if ((lock || name.equals("cmpxchg")) && !destination.inMemory()) {
      throw out.refuse((lock ? "a locked instruction" : name) + " needs a destination in memory");
    }
    if ((name.endsWith("xchg") || name.equals("xadd")) && source.register() == null) {
      throw out.refuse("the source of " + name + " must be a register");
    }
    if (lock || (name.equals("xchg") && destination.inMemory())) {
      out.atomically(
          () -> new Operation(out, operands.width(), LOCKED).run(name, destination, source));
    } else {
      new Operation(out, operands.width(), Set.of()).run(name, destination, source);
    }
    return true;
  }

  /** One instruction that works on operands. Its accesses carry {@code tags}. */
  private final class Operation {
    private final ThreadBuilder out;
    private final Width width;
    private final Set<String> tags;

    Operation(ThreadBuilder out, Width width, Set<String> tags) {
      this.out = out;
      this.width = width;
      this.tags = tags;
    }

    void run(String name, Operand destination, Operand source) {
      if (name.equals("mov")) {
        move(destination, source);
        return;
      }
      Expr a = read(destination);
      Expr b = read(source);
      Operator operator =
          switch (name) {
            case "add", "inc", "xadd" -> Operator.ADD;
            case "and", "test" -> Operator.AND;
            case "or" -> Operator.OR;
            case "xor" -> Operator.XOR;
            default -> Operator.SUB;
          };
      switch (name) {
        case "xchg" -> exchange(destination, source, a, b);
        case "cmpxchg" -> compareAndExchange(destination, a, b);
        case "cmp", "test" -> setFlags(operator, a, b, true);
        case "xadd" -> {
          setFlags(operator, a, b, true);
          exchange(destination, source, a, Exprs.apply(operator, a, b));
        }
        default -> {
          setFlags(operator, a, b, !name.equals("inc") && !name.equals("dec"));
          write(destination, Exprs.apply(operator, a, b));
        }
      }
    }

    private void move(Operand destination, Operand source) {
      Register register = destination.register();
      if (register != null && source.inMemory() && width.bytes() >= Integer.BYTES) {
        out.load(register.name(), source.value(), width, tags, false);
      } else {
        write(destination, read(source));
      }
    }

    private void exchange(Operand destination, Operand source, Expr old, Expr value) {
      if (destination.inMemory()) {
        write(destination, value);
        write(source, old);
      } else {
        out.assign(ThreadBuilder.LOADED, value);
        write(source, old);
        write(destination, new Expr.Register(ThreadBuilder.LOADED));
      }
    }

    /** One that fails still writes to memory: the value that it read. */
    private void compareAndExchange(Operand destination, Expr old, Expr value) {
      Register accumulator = numbered(0, width);
      setFlags(Operator.SUB, accumulator.whole(), old, true);
      out.select(
          Flags.after(Flag.ZERO, Operator.SUB, width, accumulator.whole(), old),
          () -> write(destination, value),
          () -> {
            write(destination, old);
            write(new Operand(accumulator, false, accumulator.whole()), old);
          });
    }

    private void setFlags(Operator operator, Expr a, Expr b, boolean withCarry) {
      for (Flag flag : out.flags()) {
        if (withCarry || flag != Flag.CARRY) {
          out.assign(flag.register(), Flags.after(flag, operator, width, a, b));
        }
      }
    }

    private Expr read(Operand operand) {
      if (!operand.inMemory()) {
        return operand.value();
      }
      out.load(ThreadBuilder.LOADED, operand.value(), width, tags, false);
      return new Expr.Register(ThreadBuilder.LOADED);
    }

    private void write(Operand operand, Expr value) {
      Register register = operand.register();
      if (operand.inMemory()) {
        Set<String> all =
            tags.isEmpty() ? tags : Tags.with(tags, Tags.ACQUIRE_RELEASE, Tags.ATOMIC);
        out.store(operand.value(), value, width, all);
      } else if (register == null) {
        throw out.refuse("a constant cannot be written to");
      } else if (width.bytes() >= Integer.BYTES) {
        out.assign(register.name(), Exprs.cut(width, value));
      } else {
        Expr kept = Exprs.apply(Operator.AND, register.whole(), Expr.of(~width.apply(-1)));
        out.assign(register.name(), Exprs.apply(Operator.OR, kept, Exprs.cut(width, value)));
      }
    }
  }
}
