package stoat.litmus.isa;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.litmus.isa.X86Operands.Operand;
import stoat.litmus.lower.Access;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Flags;
import stoat.litmus.lower.Flags.Flag;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.Tags;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Width;

/** One x86 instruction that works on operands. A locked one is a transaction on its bytes. */
final class X86Operation {
  private static final Set<String> UNARY = Set.of("inc", "dec", "neg", "not");
  private static final Set<String> LOCKABLE =
      Set.of("add", "sub", "and", "or", "xor", "xadd", "xchg", "cmpxchg");
  private static final Set<String> SHIFTS = Set.of("shl", "sal", "shr", "sar");
  private static final Set<String> OTHERS =
      Set.of("mov", "movabs", "cmp", "test", "uxch", "lea", "imul");
  private static final String SIZES = "bwlq";
  private static final String RESULT = "result";

  /** Under the tables of other architectures too, nothing passes a locked instruction. */
  private static final Set<String> LOCKED = Tags.of(Tags.ACQUIRE, Tags.RELEASE, Tags.RCSC);

  private final X86 set;
  private final Cursor in;
  private final ThreadBuilder out;
  private final boolean lock;
  private Width width = Width.FULL;
  private Set<String> tags = Set.of();

  X86Operation(X86 set, Cursor in, ThreadBuilder out, boolean lock) {
    this.set = set;
    this.in = in;
    this.out = out;
    this.lock = lock;
  }

  /** What a SETcc or a CMOVcc tests; null for any other instruction. */
  static @Nullable Expr conditionOf(String mnemonic) {
    if (!mnemonic.startsWith("set") && !mnemonic.startsWith("cmov")) {
      return null;
    }
    String code = mnemonic.substring(mnemonic.startsWith("set") ? "set".length() : "cmov".length());
    Expr condition = X86.condition(code);
    return condition == null && suffixBytes(code) != 0 ? X86.condition(stem(code)) : condition;
  }

  /** Adds the instruction's nodes, or returns false if it is none of these. */
  boolean lower(String mnemonic) {
    Expr condition = conditionOf(mnemonic);
    if (condition != null && !lock) {
      conditional(mnemonic, condition);
      return true;
    }
    boolean bare = isKnown(mnemonic);
    String name = bare || suffixBytes(mnemonic) == 0 ? mnemonic : stem(mnemonic);
    if (!isKnown(name) || (lock && !LOCKABLE.contains(name) && !UNARY.contains(name))) {
      return !lock && extend(mnemonic);
    }
    X86Operands operands = new X86Operands(set, in, out, SHIFTS.contains(name));
    int most = UNARY.contains(name) ? 1 : name.equals("imul") ? 3 : 2;
    operands.read(UNARY.contains(name) || SHIFTS.contains(name) ? 1 : 2, most);
    width = operands.width(bare ? 0 : suffixBytes(mnemonic), SHIFTS.contains(name) ? 1 : most);
    Operand first = operands.get(0);
    Operand second = operands.count() > 1 ? operands.get(1) : Operand.of(Exprs.ONE);
    if (SHIFTS.contains(name)) {
      shift(name, first, second);
    } else if (name.equals("imul")) {
      multiply(first, second, operands.count() > 2 ? operands.get(2) : first);
    } else {
      // herd7 writes the memory operand of cmpxchg first in both syntaxes.
      boolean swapped = (name.endsWith("xchg") || name.equals("uxch")) && second.inMemory();
      operate(name, swapped ? second : first, swapped ? first : second);
    }
    return true;
  }

  private static boolean isKnown(String name) {
    return UNARY.contains(name)
        || LOCKABLE.contains(name)
        || SHIFTS.contains(name)
        || OTHERS.contains(name);
  }

  private static int suffixBytes(String mnemonic) {
    int power = mnemonic.isEmpty() ? -1 : SIZES.indexOf(mnemonic.charAt(mnemonic.length() - 1));
    return power < 0 ? 0 : 1 << power;
  }

  private static String stem(String mnemonic) {
    return mnemonic.substring(0, mnemonic.length() - 1);
  }

  private void operate(String name, Operand destination, Operand source) {
    if ((lock || name.equals("cmpxchg")) && !destination.inMemory()) {
      throw out.refuse((lock ? "a locked instruction" : name) + " needs a destination in memory");
    }
    if ((name.contains("xch") || name.equals("xadd")) && source.register() == null) {
      throw out.refuse("the source of " + name + " must be a register");
    }
    if (name.equals("lea")) {
      if (!source.inMemory()) {
        throw out.refuse("the source of lea must be an address");
      }
      write(destination, source.value());
    } else if (name.startsWith("mov")) {
      move(destination, source);
    } else if (lock || (name.equals("xchg") && destination.inMemory())) {
      tags = LOCKED;
      out.atomically(() -> compute(name, destination, source));
    } else {
      compute(name, destination, source);
    }
  }

  private void compute(String name, Operand destination, Operand source) {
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
      case "xchg", "uxch" -> exchange(destination, source, a, b);
      case "cmpxchg" -> compareAndExchange(destination, a, b);
      case "cmp", "test" -> setFlags(operator, a, b, true);
      case "not" -> write(destination, Exprs.complement(a));
      case "neg" -> {
        setFlags(operator, Exprs.ZERO, a, true);
        write(destination, Exprs.negate(a));
      }
      case "xadd" -> {
        setFlags(operator, a, b, true);
        exchange(destination, source, a, Exprs.apply(operator, a, b));
      }
      default -> {
        setFlags(operator, a, b, !UNARY.contains(name));
        write(destination, Exprs.apply(operator, a, b));
      }
    }
  }

  private void move(Operand destination, Operand source) {
    Register register = destination.register();
    if (register != null && source.inMemory() && width.bytes() >= Integer.BYTES) {
      out.load(register.name(), new Access(source.value(), width, tags), false);
    } else {
      write(destination, read(source));
    }
  }

  /** MOVZX and MOVSX in both spellings, and the forms that widen the accumulator. */
  private boolean extend(String mnemonic) {
    if (mnemonic.matches("cltq|cdqe|cwtl|cwde")) {
      width = mnemonic.contains("q") ? Width.FULL : Width.U32;
      Register accumulator = set.numbered(0, width);
      out.assign(accumulator, Exprs.cut(Exprs.sized(width.bytes() / 2, true), accumulator.whole()));
      return true;
    }
    if (!mnemonic.matches("mov[sz](x|b[wlq]?|w[lq]?)|movs(lq|xd)")) {
      return false;
    }
    X86Operands operands = new X86Operands(set, in, out, false);
    operands.read(2, 2);
    int named = mnemonic.equals("movsxd") ? Integer.BYTES : suffixBytes(mnemonic.substring(0, 5));
    Operand source = operands.get(1);
    int bytes = named == 0 ? source.bytes() : named;
    Width result = operands.width(mnemonic.length() == 6 ? suffixBytes(mnemonic) : 0, 1);
    if (operands.get(0).register() == null
        || bytes == 0
        || bytes >= result.bytes()
        || (source.bytes() != 0 && source.bytes() != bytes)) {
      throw out.refuse("expected a source of a stated size, and a wider register");
    }
    width = Exprs.sized(bytes, mnemonic.startsWith("movs"));
    Expr value = Exprs.cut(width, read(source));
    width = result;
    write(operands.get(0), value);
    return true;
  }

  /** A CMOVcc reads its source, and writes its register, whether or not the condition holds. */
  private void conditional(String mnemonic, Expr condition) {
    X86Operands operands = new X86Operands(set, in, out, false);
    if (mnemonic.startsWith("set")) {
      operands.read(1, 1);
      width = operands.width(1, 1);
      write(operands.get(0), condition);
      return;
    }
    operands.read(2, 2);
    boolean hasSuffix = X86.condition(mnemonic.substring("cmov".length())) == null;
    width = operands.width(hasSuffix ? suffixBytes(mnemonic) : 0, 2);
    Operand destination = operands.get(0);
    if (destination.register() == null) {
      throw out.refuse("the destination of cmov must be a register");
    }
    Expr value = read(operands.get(1));
    out.select(
        condition, () -> write(destination, value), () -> write(destination, destination.value()));
  }

  /** A shift by 0 leaves the flags alone. The overflow flag is defined only for a shift by 1. */
  private void shift(String name, Operand destination, Operand count) {
    if (count.inMemory()) {
      throw out.refuse("the count of a shift must be a constant or a register");
    }
    boolean left = name.endsWith("l");
    Width signed = Exprs.sized(width.bytes(), true);
    Operator operator =
        left
            ? Operator.SHIFT_LEFT
            : name.equals("sar") ? Operator.SHIFT_RIGHT : Operator.SHIFT_RIGHT_UNSIGNED;
    Expr amount = Exprs.masked(count.value(), Math.max(Exprs.bits(width), Integer.SIZE) - 1);
    Expr a = Exprs.cut(name.equals("sar") ? signed : width, read(destination));
    Expr result = Exprs.apply(operator, a, amount);
    Expr almost = Exprs.apply(operator, a, Exprs.plus(amount, -1));
    Expr carry = Exprs.field(almost, left ? Exprs.bits(width) - 1 : 0, 1, false);
    Expr overflow =
        Exprs.field(Exprs.apply(Operator.XOR, a, result), Exprs.bits(width) - 1, 1, false);
    if (!out.flags().isEmpty()) {
      out.select(amount, () -> setFlags(result, carry, overflow), () -> {});
    }
    write(destination, result);
  }

  private void multiply(Operand destination, Operand first, Operand second) {
    if (destination.register() == null) {
      throw out.refuse("the destination of imul must be a register");
    }
    Width signed = Exprs.sized(width.bytes(), true);
    Expr a = Exprs.cut(signed, read(first));
    Expr b = Exprs.cut(signed, read(second));
    Expr product = Exprs.apply(Operator.MUL, a, b);
    Expr overflow =
        signed == Width.FULL
            ? Exprs.apply(
                Operator.NE,
                Exprs.apply(Operator.MUL_HIGH, a, b),
                Exprs.field(product, Long.SIZE - 1, 1, true))
            : Exprs.apply(Operator.NE, product, Exprs.cut(signed, product));
    setFlags(product, overflow, overflow);
    write(destination, product);
  }

  private void exchange(Operand destination, Operand source, Expr old, Expr value) {
    if (destination.inMemory()) {
      write(destination, value);
      write(source, old);
    } else {
      out.assign(RESULT, value);
      write(source, old);
      write(destination, new Expr.Register(RESULT));
    }
  }

  /** One that fails still writes to memory: the value that it read. */
  private void compareAndExchange(Operand destination, Expr old, Expr value) {
    Register accumulator = set.numbered(0, width);
    setFlags(Operator.SUB, accumulator.whole(), old, true);
    out.select(
        Flags.after(Flag.ZERO, Operator.SUB, width, accumulator.whole(), old),
        () -> write(destination, value),
        () -> {
          write(destination, old);
          write(Operand.of(accumulator), old);
        });
  }

  private void setFlags(Operator operator, Expr a, Expr b, boolean withCarry) {
    for (Flag flag : out.flags()) {
      if (withCarry || flag != Flag.CARRY) {
        out.assign(flag.register(), Flags.after(flag, operator, width, a, b));
      }
    }
  }

  private void setFlags(Expr result, Expr carry, Expr overflow) {
    for (Flag flag : out.flags()) {
      out.assign(
          flag.register(),
          switch (flag) {
            case CARRY -> carry;
            case OVERFLOW -> overflow;
            case NEGATIVE, ZERO -> Flags.after(flag, Operator.OR, width, result, Exprs.ZERO);
          });
    }
  }

  private Expr read(Operand operand) {
    if (!operand.inMemory()) {
      return operand.value();
    }
    out.load(ThreadBuilder.LOADED, new Access(operand.value(), width, tags), false);
    return new Expr.Register(ThreadBuilder.LOADED);
  }

  /** A register of 8 or 16 bits keeps its other bits. */
  private void write(Operand operand, Expr value) {
    Register register = operand.register();
    if (operand.inMemory()) {
      Set<String> all = tags.isEmpty() ? tags : Tags.with(tags, Tags.ACQUIRE_RELEASE, Tags.ATOMIC);
      out.store(new Access(operand.value(), width, all), value);
    } else if (register == null) {
      throw out.refuse("a constant cannot be written to");
    } else if (width.bytes() >= Integer.BYTES) {
      out.assign(register.name(), Exprs.cut(width, value));
    } else {
      Expr all = new Expr.Register(register.name());
      out.assign(register.name(), Exprs.insert(all, value, register.lowBit(), Exprs.bits(width)));
    }
  }
}
