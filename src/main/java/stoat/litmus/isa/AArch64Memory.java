package stoat.litmus.isa;

import java.util.List;
import java.util.Set;
import stoat.base.Kind;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.Tags;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Operator;
import stoat.program.Width;

/** One A64 instruction that accesses memory, as section B2.3 of the Arm manual orders it. */
final class AArch64Memory {
  private static final List<String> OPERATIONS =
      List.of("add", "clr", "eor", "set", "smax", "smin", "umax", "umin");
  private static final List<Operator> OPERATORS =
      List.of(
          Operator.ADD,
          Operator.AND,
          Operator.XOR,
          Operator.OR,
          Operator.MAX,
          Operator.MIN,
          Operator.MAX_UNSIGNED,
          Operator.MIN_UNSIGNED);

  private static final Set<String> PLAIN_LOAD = Tags.of(Tags.RETURNS);

  // Armv8 orders a release before an acquire by a rule of its own; RVWMO needs rcsc for that.
  private static final Set<String> ACQUIRE = Tags.of(Tags.ACQUIRE, Tags.RCSC, Tags.RETURNS);
  private static final Set<String> RELEASE = Tags.of(Tags.RELEASE, Tags.RCSC);

  private static final Expr LOADED = new Expr.Register(ThreadBuilder.LOADED);

  private final AArch64 set;
  private final Cursor in;
  private final ThreadBuilder out;

  /** The size that a final B or H of the mnemonic gives, or 0. */
  private int suffixBytes;

  AArch64Memory(AArch64 set, Cursor in, ThreadBuilder out) {
    this.set = set;
    this.in = in;
    this.out = out;
  }

  /** Adds the instruction's nodes, or returns false if it is no access. */
  boolean lower(String mnemonic) {
    suffixBytes = "bh".indexOf(mnemonic.charAt(mnemonic.length() - 1)) + 1;
    String name = suffixBytes == 0 ? mnemonic : mnemonic.substring(0, mnemonic.length() - 1);
    switch (name) {
      case "ldr", "ldur" -> load(PLAIN_LOAD, false, false);
      case "ldar" -> load(ACQUIRE, false, false);
      case "ldapr", "ldapur" -> {
        out.relyOn(Kind.LOAD, Tags.ACQUIRE_PC);
        load(Tags.of(Tags.ACQUIRE_PC, Tags.RETURNS), false, false);
      }
      case "ldxr" -> load(PLAIN_LOAD, false, true);
      case "ldaxr" -> load(ACQUIRE, false, true);
      case "ldrs", "ldrsw" -> {
        if (name.equals("ldrsw") == (suffixBytes != 0)) {
          return false;
        }
        suffixBytes = suffixBytes == 0 ? Integer.BYTES : suffixBytes;
        load(PLAIN_LOAD, true, false);
      }
      case "str", "stur" -> store(Set.of());
      case "stlr", "stlur" -> store(RELEASE);
      case "stxr" -> storeExclusive(Set.of());
      case "stlxr" -> storeExclusive(RELEASE);
      default -> {
        return atomic(name);
      }
    }
    return true;
  }

  private Width width(Register register, boolean signed) {
    return Exprs.sized(suffixBytes == 0 ? register.width().bytes() : suffixBytes, signed);
  }

  private void load(Set<String> tags, boolean signed, boolean reserves) {
    Register result = set.readRegisterAndComma(in);
    out.load(result.target(), address(), width(result, signed), tags, reserves);
    if (signed && result.width() != Width.FULL) {
      out.assign(result, result.whole());
    }
  }

  private void store(Set<String> tags) {
    Register value = set.readRegisterAndComma(in);
    out.store(address(), value.whole(), width(value, true), tags);
  }

  private void storeExclusive(Set<String> tags) {
    Register status = set.readRegisterAndComma(in);
    Register value = set.readRegisterAndComma(in);
    Expr address = address();
    out.attempt(
        address,
        status,
        () -> {
          out.storePaired(address, value.whole(), width(value, true), tags, null);
          out.assign(status, Exprs.ZERO);
        });
  }

  private Expr address() {
    in.expect("[");
    Register base = set.readRegister(in);
    Expr address = base.whole();
    if (in.accept(",")) {
      if (in.accept("#") || in.atNumber()) {
        ThreadBuilder.readOffset(in);
      } else {
        address = Exprs.apply(Operator.ADD, address, set.readOperand(in, Width.FULL));
      }
    }
    in.expect("]");
    if (!in.accept("!") && in.accept(",")) {
      postIndex(base);
    }
    return address;
  }

  /** The base moves on after the access, which does no harm if nothing looks at it again. */
  private void postIndex(Register base) {
    in.accept("#");
    if (out.isUsedLater(base)) {
      ThreadBuilder.readOffset(in);
    } else if (in.number() != 0) {
      out.displaced.add(base.name());
    }
  }

  private boolean atomic(String mnemonic) {
    boolean releases = mnemonic.endsWith("l");
    String name = releases ? mnemonic.substring(0, mnemonic.length() - 1) : mnemonic;
    boolean acquires = name.endsWith("a");
    name = acquires ? name.substring(0, name.length() - 1) : name;
    boolean discards = name.startsWith("st") && !acquires;
    int operation = discards || name.startsWith("ld") ? OPERATIONS.indexOf(name.substring(2)) : -1;
    boolean compares = name.equals("cas");
    if (operation < 0 && !compares && !name.equals("swp")) {
      return false;
    }
    Register first = set.readRegisterAndComma(in);
    Register second = discards ? AArch64.DISCARD : set.readRegisterAndComma(in);
    Register result = compares ? first : second;
    Expr address = address();
    Width width = width(first, false);
    // A Load whose value is thrown away neither acquires nor is waited for by DMB LD.
    Set<String> loadTags = result.zero() ? Set.of() : acquires ? ACQUIRE : PLAIN_LOAD;
    Set<String> released =
        acquires && !result.zero() ? Tags.with(RELEASE, Tags.ACQUIRE_RELEASE) : RELEASE;
    Set<String> storeTags = releases ? released : Set.of();

    out.load(ThreadBuilder.LOADED, address, width, loadTags, false);
    if (compares) {
      compareAndSwap(first, second.whole(), address, width, storeTags);
    } else {
      out.storePaired(address, stored(operation, width, first.whole()), width, storeTags, null);
      out.assign(result, LOADED);
    }

    return true;
  }

  private static Expr stored(int operation, Width width, Expr operand) {
    if (operation < 0) {
      return operand;
    }
    Operator operator = OPERATORS.get(operation);
    return Exprs.combine(
        operator, width, LOADED, operator == Operator.AND ? Exprs.complement(operand) : operand);
  }

  private void compareAndSwap(
      Register expected, Expr value, Expr address, Width width, Set<String> tags) {
    Expr old = Exprs.cut(width, expected.whole());
    Expr equal = Exprs.apply(Operator.EQ, LOADED, old);
    boolean isUsed = !expected.zero() && out.isUsedLater(expected);
    boolean isConstant = !out.mayComeFromLoad(expected);
    Runnable fromMemory = () -> out.assign(expected, LOADED);
    Runnable fromRegister = () -> out.assign(expected, new Expr.Picked(old, equal));
    out.select(
        equal,
        () -> {
          out.storePaired(address, new Expr.Picked(value, equal), width, tags, null);
          // The two values are equal now, and the result may depend on either. The choice matters
          // only if the result is used and the register has dependencies of its own.
          if (!isUsed) {
            fromMemory.run();
          } else if (isConstant) {
            fromRegister.run();
          } else {
            out.add(
                new Instruction.Either(
                    out.origin(), out.block(fromMemory), out.block(fromRegister)));
          }
        },
        () -> {
          // One that fails may write back what it read. Only a later Load of its thread can tell.
          if (out.isFollowedBy(AArch64Memory::mayLoad)) {
            Expr same = new Expr.Picked(new Expr.Picked(LOADED, LOADED), equal);
            out.add(
                new Instruction.Either(
                    out.origin(),
                    List.of(),
                    out.block(() -> out.storePaired(address, same, width, tags, null))));
          }
          fromMemory.run();
        });
  }

  private static boolean mayLoad(String mnemonic) {
    return mnemonic.startsWith("ld")
        || mnemonic.startsWith("swp")
        || mnemonic.startsWith("cas")
        || (mnemonic.startsWith("st") && OPERATIONS.stream().anyMatch(mnemonic::contains));
  }
}
