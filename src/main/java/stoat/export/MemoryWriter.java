package stoat.export;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.AccessOrder;
import stoat.litmus.write.Assembler;
import stoat.litmus.write.Datum;
import stoat.litmus.write.Datum.Reg;
import stoat.litmus.write.LackingException;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Operator;
import stoat.program.Origin;
import stoat.program.Width;

/** Writes one thread's accesses and fences. */
final class MemoryWriter {
  /** These follow from the instruction that is written. */
  private static final Set<String> IMPLIED = Set.of("returns", "atomic", "acqrel");

  private static final Map<Set<String>, AccessOrder> ORDERS =
      Map.of(
          Set.of(), AccessOrder.PLAIN,
          Set.of("acquire"), AccessOrder.ACQUIRE,
          Set.of("acquirepc"), AccessOrder.ACQUIRE_PC,
          Set.of("release"), AccessOrder.RELEASE,
          Set.of("acquire", "release"), AccessOrder.ACQUIRE_RELEASE);

  private static final Map<Set<String>, String> ARM_FENCES =
      Map.of(
          Set.of("pr", "pw", "sr", "sw"), "DMB SY",
          Set.of("ld", "sr", "sw"), "DMB LD",
          Set.of("pr", "sr", "sw"), "DMB LD",
          Set.of("pw", "sw"), "DMB ST",
          Set.of("pw", "sr", "sw"), "DSB ST",
          Set.of("isb"), "ISB");

  private final Setting setting;
  private final Assembler out;
  private final Allocation registers;
  private final Calculator calculator;

  /** x86's {@code cmpxchg} wants the first register; null in a thread that has none. */
  private final @Nullable Reg accumulator;

  MemoryWriter(
      Setting setting,
      Assembler out,
      Allocation registers,
      Calculator calculator,
      @Nullable Reg accumulator) {
    this.setting = setting;
    this.out = out;
    this.registers = registers;
    this.calculator = calculator;
    this.accumulator = accumulator;
  }

  void load(Instruction.Load load) {
    Datum address = operand(load.address(), load.width(), load.origin());
    Reg result = registers.of(Objects.requireNonNull(load.register()));
    if (load.reserves()) {
      out.loadReserved(result, address, order(load.tags()));
    } else {
      out.load(result, address, plainOrder(load.tags(), load.origin()));
    }
  }

  void store(Instruction.Store store) {
    Datum address = operand(store.address(), store.width(), store.origin());
    Datum value = calculator.value(store.value(), store.origin());
    out.store(address, value, plainOrder(store.tags(), store.origin()));
  }

  void storeConditional(Instruction.Attempt attempt) {
    Instruction.Store store = (Instruction.Store) attempt.success().get(0);
    Datum address = operand(store.address(), store.width(), store.origin());
    Datum value = calculator.value(store.value(), store.origin());
    Reg status = registers.scratch();
    out.storeConditional(status, address, value, order(store.tags()));
    Reg stored = registers.of(((Instruction.Op) attempt.success().get(1)).register());
    out.compute(Operator.XOR, stored, status, setting.literal(1));
    if (setting.architecture == Architecture.RISCV) {
      setting.note(store.origin(), false, "what uses the result of sc waits for its Store");
    }
  }

  /** A {@code cas}, {@code swap} or {@code fetch_add}, as the transaction that it stands for. */
  void update(Instruction.Atomic update) {
    Origin origin = update.origin();
    Instruction.Load load = (Instruction.Load) update.body().get(0);
    String name = Objects.requireNonNull(load.register());
    Datum address = operand(load.address(), load.width(), origin);
    AccessOrder order = order(load.tags());
    Reg old = registers.of(name);
    if (setting.architecture == Architecture.AARCH64 && !setting.pairs) {
      setting.note(
          origin,
          true,
          "Arm's CAS, SWP and LDADD are pairs, which are weaker than the program's transactions;"
              + " run the program with --atomics pair to see what they allow");
    }
    if (update.body().get(1) instanceof Instruction.If test) {
      Datum expected = calculator.value(((Expr.Binary) test.condition()).right(), origin);
      Datum value = calculator.value(((Instruction.Store) test.then().get(0)).value(), origin);
      compareAndSwap(old, address, expected, value, order, origin);
      return;
    }
    Expr value = ((Instruction.Store) update.body().get(1)).value();
    if (value instanceof Expr.Binary sum && sum.left().equals(new Expr.Register(name))) {
      // Its own Load and Store name the old value.
      boolean used = registers.mentions(name) > 2;
      fetchAdd(old, used, address, calculator.value(sum.right(), origin), order, origin);
    } else {
      out.swap(old, address, calculator.value(value, origin), order);
    }
  }

  private void compareAndSwap(
      Reg old, Datum address, Datum expected, Datum value, AccessOrder order, Origin origin) {
    if (setting.architecture != Architecture.RISCV) {
      Reg compared = accumulator == null ? old : accumulator;
      out.move(compared, expected);
      out.compareAndSwap(compared, address, value, order);
      if (accumulator != null) {
        out.move(old, accumulator);
      }
      return;
    }
    String again = out.newLabel();
    String done = out.newLabel();
    Reg status = registers.scratch();
    boolean both = order == AccessOrder.ACQUIRE_RELEASE;
    out.label(again);
    out.loadReserved(old, address, order == AccessOrder.RELEASE ? AccessOrder.PLAIN : order);
    out.branch(Operator.NE, old, expected, done);
    out.storeConditional(
        status, address, value, both || order == AccessOrder.RELEASE ? order : AccessOrder.PLAIN);
    out.branchUnlessZero(status, again);
    out.label(done);
    setting.note(
        origin,
        true,
        "cas is a loop of lr and sc, which is weaker than the program's: it is a pair, only its"
            + " Load acquires, and only its Store releases");
  }

  private void fetchAdd(
      Reg old, boolean used, Datum address, Datum amount, AccessOrder order, Origin origin) {
    if (accumulator == null || !used) {
      // On Arm, an atomic that discards its result does not acquire.
      out.fetchAdd(setting.isX86() ? null : old, address, amount, order);
      return;
    }
    String again = out.newLabel();
    Reg sum = registers.scratch();
    out.label(again);
    out.load(accumulator, address, order);
    out.compute(Operator.ADD, sum, accumulator, amount);
    out.compareAndSwap(accumulator, address, sum, order);
    out.branchUnlessZero(null, again);
    out.move(old, accumulator);
    setting.note(
        origin,
        false,
        "fetch_add is a loop around lock cmpxchg, since herd7 and litmus7 do not read lock xadd");
  }

  /** The table tso takes any fence for a full one. */
  void fence(Set<String> tags) {
    String fence = out.fences().get(0);
    if (!tags.isEmpty() && setting.architecture == Architecture.AARCH64) {
      fence = ARM_FENCES.getOrDefault(tags, "");
    } else if (!tags.isEmpty() && setting.architecture == Architecture.RISCV) {
      boolean known = Set.of("pr", "pw", "sr", "sw").containsAll(tags);
      fence = known ? "fence " + side(tags, "p") + "," + side(tags, "s") : "";
    }
    if (!out.fences().contains(fence)) {
      throw new LackingException(
          setting.architecture.title
              + " has no fence."
              + String.join(".", tags)
              + "; it has "
              + String.join("; ", out.fences()));
    }
    out.fence(fence);
  }

  private static String side(Set<String> tags, String prefix) {
    return (tags.contains(prefix + "r") ? "r" : "") + (tags.contains(prefix + "w") ? "w" : "");
  }

  private Datum operand(Expr address, Width width, Origin origin) {
    if (width.bytes() != Long.BYTES) {
      throw new LackingException("accesses of fewer than 8 bytes are not exported");
    }
    return calculator.value(address, origin);
  }

  private AccessOrder plainOrder(Set<String> tags, Origin origin) {
    AccessOrder order = order(tags);
    if (order != AccessOrder.PLAIN && setting.architecture == Architecture.RISCV) {
      setting.note(origin, false, "ld.aq and sd.rl need a machine and an assembler with Zalasr");
    }
    return order;
  }

  /** On x86 every Load acquires and every Store releases. */
  private AccessOrder order(Set<String> tags) {
    Set<String> own = new TreeSet<>(tags);
    own.removeAll(IMPLIED);
    AccessOrder order = ORDERS.get(own);
    if (order == null) {
      throw new LackingException(
          setting.architecture.title + " has no access that is ." + String.join(".", own));
    }
    return setting.isX86() ? AccessOrder.PLAIN : order;
  }
}
