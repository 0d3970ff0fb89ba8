package stoat.litmus.isa;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.litmus.lower.Access;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Register;
import stoat.litmus.lower.Tags;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Expr;
import stoat.program.Half;
import stoat.program.Instruction;
import stoat.program.Operator;
import stoat.program.Width;
import stoat.rewrite.Pairs;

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

  private static final String SECOND = "second";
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
    if (pair(mnemonic)) {
      return true;
    }
    suffixBytes = "bh".indexOf(mnemonic.charAt(mnemonic.length() - 1)) + 1;
    String name = suffixBytes == 0 ? mnemonic : mnemonic.substring(0, mnemonic.length() - 1);
    switch (name) {
      case "ldr", "ldur" -> load(PLAIN_LOAD, false, true);
      case "ldar" -> load(ACQUIRE, false, false);
      case "ldapr", "ldapur" -> {
        out.relyOn(Kind.LOAD, Tags.ACQUIRE_PC);
        load(Tags.of(Tags.ACQUIRE_PC, Tags.RETURNS), false, true);
      }
      case "ldxr" -> loadExclusive(PLAIN_LOAD, readData(1));
      case "ldaxr" -> loadExclusive(ACQUIRE, readData(1));
      case "ldrs", "ldrsw", "ldurs", "ldursw" -> {
        if (name.endsWith("w") == (suffixBytes != 0)) {
          return false;
        }
        suffixBytes = suffixBytes == 0 ? Integer.BYTES : suffixBytes;
        load(PLAIN_LOAD, true, true);
      }
      case "str", "stur" -> store(Set.of());
      case "stlr", "stlur" -> store(RELEASE);
      case "stxr" -> storeExclusive(Set.of(), 1);
      case "stlxr" -> storeExclusive(RELEASE, 1);
      default -> {
        return atomic(name);
      }
    }
    return true;
  }

  private boolean pair(String mnemonic) {
    switch (mnemonic) {
      case "ldp", "ldnp", "ldpsw" -> loadPair(mnemonic.equals("ldpsw"));
      case "stp", "stnp" -> storePair();
      case "ldxp" -> loadExclusive(PLAIN_LOAD, readData(2));
      case "ldaxp" -> loadExclusive(ACQUIRE, readData(2));
      case "stxp" -> storeExclusive(Set.of(), 2);
      case "stlxp" -> storeExclusive(RELEASE, 2);
      default -> {
        return false;
      }
    }
    return true;
  }

  private Width width(Register register, boolean signed) {
    if (suffixBytes != 0 && !signed && register.width() == Width.FULL && !register.isSymbolic()) {
      out.unencodable("its X register is read as a W register");
    }
    return Exprs.sized(suffixBytes == 0 ? register.width().bytes() : suffixBytes, signed);
  }

  /** Reads the one or two registers that an atomic access moves. */
  private AArch64Data readData(int count) {
    Register first = set.readRegisterAndComma(in);
    return count == 1
        ? new AArch64Data(List.of(first), width(first, false))
        : new AArch64Data(List.of(first, readSecond(first)), first.width());
  }

  private Register readSecond(Register first) {
    Register second = set.readRegisterAndComma(in);
    if (second.width() != first.width()) {
      throw out.refuse("the two registers of a pair must have one size");
    }
    return second;
  }

  private void checkDistinct(Register first, Register second) {
    if (!first.zero() && first.name().equals(second.name())) {
      throw out.refuse("Armv8 does not say what happens if a pair is loaded into one register");
    }
  }

  private AArch64Address readAddress(boolean takesOffset) {
    AArch64Address address = AArch64Address.read(set, in, out);
    if (!takesOffset && !address.isBare()) {
      out.unencodable("it has no offset; this one is added all the same");
    }
    return address;
  }

  /** The address of an exclusive or atomic access. */
  private Expr readBase() {
    AArch64Address address = readAddress(false);
    if (address.step() != 0) {
      throw out.refuse("an exclusive or atomic access cannot move its base");
    }
    return address.value();
  }

  private void load(Set<String> tags, boolean signed, boolean takesOffset) {
    Register result = set.readRegisterAndComma(in);
    AArch64Address address = readAddress(takesOffset);
    out.load(result.target(), new Access(address.value(), width(result, signed), tags), false);
    if (signed && result.width() != Width.FULL) {
      out.assign(result, result.whole());
    }
    address.writeBack(out, result);
  }

  private void store(Set<String> tags) {
    Register value = set.readRegisterAndComma(in);
    AArch64Address address = readAddress(true);
    out.store(new Access(address.value(), width(value, false), tags), value.whole());
    address.writeBack(out, value);
  }

  private void loadPair(boolean signed) {
    Register first = set.readRegisterAndComma(in);
    Register second = readSecond(first);
    checkDistinct(first, second);
    AArch64Address address = readAddress(true);
    Access low = new Access(address.value(), signed ? Width.S32 : first.width(), PLAIN_LOAD);
    Access high = above(low);
    out.load(ThreadBuilder.LOADED, low, false);
    out.load(second.target(), high, false);
    out.assign(first, LOADED);
    address.writeBack(out, first, second);
  }

  private void storePair() {
    Register first = set.readRegisterAndComma(in);
    Register second = readSecond(first);
    AArch64Address address = readAddress(true);
    Access low = new Access(address.value(), first.width(), Set.of());
    Access high = above(low);
    out.store(low, first.whole());
    out.store(high, second.whole());
    address.writeBack(out, first, second);
  }

  /** Its address is computed first, since a table may order both halves with an Op between them. */
  private Access above(Access low) {
    out.assign(SECOND, Exprs.plus(low.address(), low.width().bytes()));
    return new Access(new Expr.Register(SECOND), low.width(), low.tags(), Half.APART);
  }

  /** Unless its STXP succeeds, the two halves of an LDXP of X registers are not one access. */
  private void loadExclusive(Set<String> tags, AArch64Data data) {
    Access access = data.access(readBase(), tags);
    List<Register> results = data.registers();
    if (results.size() == 1) {
      out.load(results.get(0).target(), access, true);
      return;
    }
    checkDistinct(results.get(0), results.get(1));
    data.load(out, access, Half.HIGH_APART, true);
    data.assignLoaded(out);
  }

  private void storeExclusive(Set<String> tags, int registers) {
    Register status = set.readRegisterAndComma(in);
    AArch64Data data = readData(registers);
    Access access = data.access(readBase(), tags);
    out.attempt(
        access,
        status,
        () -> {
          data.store(out, access, data.values(), value -> value);
          out.assign(status, Exprs.ZERO);
        },
        null);
  }

  private boolean atomic(String mnemonic) {
    boolean releases = mnemonic.endsWith("l");
    String name = releases ? mnemonic.substring(0, mnemonic.length() - 1) : mnemonic;
    boolean acquires = name.endsWith("a");
    name = acquires ? name.substring(0, name.length() - 1) : name;
    boolean discards = name.startsWith("st") && !acquires;
    int operation = discards || name.startsWith("ld") ? OPERATIONS.indexOf(name.substring(2)) : -1;
    int registers = name.equals("casp") && suffixBytes == 0 ? 2 : 1;
    boolean compares = name.equals("cas") || registers == 2;
    if (operation < 0 && !compares && !name.equals("swp")) {
      return false;
    }
    AArch64Data first = readData(registers);
    AArch64Data second =
        discards ? new AArch64Data(List.of(AArch64.DISCARD), first.width()) : readData(registers);
    if (second.width() != first.width()) {
      out.unencodable("its size is taken to be that of its first register");
    }
    Register result = (compares ? first : second).registers().get(0);
    // A Load whose value is thrown away neither acquires nor is waited for by DMB LD.
    Access load =
        first.access(readBase(), result.zero() ? Set.of() : acquires ? ACQUIRE : PLAIN_LOAD);
    Access store =
        load.tagged(Pairs.ofAtomic(releases ? RELEASE : Set.of(), acquires && !result.zero()));

    first.load(out, load, Half.HIGH, false);
    if (compares) {
      compareAndSwap(first, second.values(), store);
    } else {
      out.storePaired(store, stored(operation, first.width(), first.values().get(0)), null);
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

  private void compareAndSwap(AArch64Data expected, List<Expr> values, Access store) {
    Expr equal = expected.equalsLoaded();
    List<Register> registers = expected.registers();
    boolean isUsed = registers.stream().anyMatch(each -> !each.zero() && out.isUsedLater(each));
    boolean isConstant = registers.stream().noneMatch(out::mayComeFromLoad);
    Pairs.Result result =
        !isUsed ? Pairs.Result.LOADED : isConstant ? Pairs.Result.EXPECTED : Pairs.Result.EITHER;
    out.add(
        Pairs.compareAndSwap(
            out.origin(),
            equal,
            result,
            new Pairs.Parts() {
              @Override
              public List<Instruction> store() {
                return out.block(
                    () ->
                        expected.store(out, store, values, value -> new Expr.Picked(value, equal)));
              }

              @Override
              public List<Instruction> fromLoaded() {
                return out.block(() -> expected.assignLoaded(out));
              }

              @Override
              public List<Instruction> fromExpected() {
                return out.block(() -> expected.assignPicked(out, equal));
              }

              @Override
              public @Nullable List<Instruction> writeBack() {
                return out.isFollowedBy(AArch64Memory::mayLoad)
                    ? out.block(() -> expected.storeBack(out, store, equal))
                    : null;
              }
            }));
  }

  private static boolean mayLoad(String mnemonic) {
    return mnemonic.startsWith("ld")
        || mnemonic.startsWith("swp")
        || mnemonic.startsWith("cas")
        || (mnemonic.startsWith("st") && OPERATIONS.stream().anyMatch(mnemonic::contains));
  }
}
