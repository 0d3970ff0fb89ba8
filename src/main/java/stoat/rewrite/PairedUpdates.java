package stoat.rewrite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Operator;
import stoat.program.Origin;
import stoat.program.ThreadCode;

/**
 * {@code atomics pair}: turns each {@code cas}, {@code swap} and {@code fetch_add} of a thread into
 * a pair. It looks at the whole thread, since Arm's CAS has free choices that multiply the graphs,
 * and most of them can be seen to change nothing.
 */
public final class PairedUpdates implements Rewriting.Change {
  /** Stands for the location of an address that is computed. */
  private static final String ANY = "";

  /** What stands in place of the instructions of an update. */
  private final IdentityHashMap<Instruction, List<Instruction>> changes = new IdentityHashMap<>();

  /** By register, how many instructions read it. */
  private final Map<String, Integer> readers = new HashMap<>();

  /** The registers that are assigned anything but a constant. */
  private final Set<String> varying = new HashSet<>();

  /** The locations that may be loaded after the instruction in hand. */
  private final Set<String> loadedLater = new HashSet<>();

  /** Whether one of those Loads may wait for another, or hold another back. */
  private boolean chainsLater;

  private PairedUpdates(ThreadCode thread) {
    for (Instruction instruction : thread.instructions()) {
      for (String register : reads(instruction)) {
        readers.put(register, readers.getOrDefault(register, 0) + 1);
      }
      if (instruction instanceof Instruction.Load load) {
        varying.add(load.register());
      } else if (instruction instanceof Instruction.Op op && !registers(op.value()).isEmpty()) {
        varying.add(op.register());
      }
    }
  }

  public static ThreadCode lower(ThreadCode thread) {
    PairedUpdates updates = new PairedUpdates(thread);
    updates.scan(thread.body(), null);
    return new ThreadCode(
        thread.name(), thread.registers(), Rewriting.block(thread.body(), updates));
  }

  @Override
  public List<Instruction> apply(Instruction original, Instruction rewritten) {
    return changes.getOrDefault(original, List.of(rewritten));
  }

  /** Goes backwards. {@code then} is the loop whose condition is read right after the block. */
  private void scan(List<Instruction> block, Instruction.@Nullable While then) {
    for (int i = block.size() - 1; i >= 0; i--) {
      Instruction instruction = block.get(i);
      List<Instruction> later = block.subList(i + 1, block.size());
      if (instruction instanceof Instruction.Atomic atomic && !atomic.isBlock()) {
        Instruction.Load load = (Instruction.Load) atomic.body().get(0);
        Instruction labelled =
            new Instruction.Load(
                atomic.origin(), load.register(), load.address(), load.width(), load.tags(), false);
        changes.put(atomic, List.of(labelled, rest(load, atomic.body().get(1), later, then)));
        noteLoads(load);
      } else if (i > 0
          && block.get(i - 1) instanceof Instruction.Load load
          && isWrite(instruction)
          && Rewriting.isSameStatement(load, instruction)) {
        changes.put(instruction, List.of(rest(load, instruction, later, then)));
      } else if (instruction instanceof Instruction.While loop) {
        noteLoads(loop);
        scan(loop.test(), loop);
        scan(loop.body(), null);
      } else {
        for (List<Instruction> inner : instruction.blocks()) {
          scan(inner, null);
        }
        noteLoads(instruction);
      }
    }
  }

  /** Whether it can be the second half of an update that has joined a transaction. */
  private static boolean isWrite(Instruction instruction) {
    return instruction instanceof Instruction.Store
        || (instruction instanceof Instruction.If test
            && test.then().size() == 1
            && test.then().get(0) instanceof Instruction.Store store
            && Rewriting.isSameStatement(store, test));
  }

  private void noteLoads(Instruction instruction) {
    if (instruction instanceof Instruction.Load load) {
      loadedLater.add(location(load.address()));
      // Every Load has the tag returns.
      chainsLater |= loadedLater.contains(ANY) || load.tags().size() > 1;
    }
    for (List<Instruction> block : instruction.blocks()) {
      for (Instruction inner : block) {
        noteLoads(inner);
      }
    }
  }

  private static String location(Expr address) {
    return address instanceof Expr.Constant constant
            && constant.value() instanceof Value.Address named
        ? named.location()
        : ANY;
  }

  /** What follows the Load of an update. */
  private Instruction rest(
      Instruction.Load load,
      Instruction write,
      List<Instruction> later,
      Instruction.@Nullable While then) {
    if (!(write instanceof Instruction.If test)) {
      return paired((Instruction.Store) write, ((Instruction.Store) write).value());
    }
    // A Load that takes a write-back can run early. That shows only if a later Load waits for it,
    // by
    // its address or behind an acquire: a Store waits for the pick, and so for the cas, anyway.
    String at = location(load.address());
    boolean mayAlias = at.equals(ANY) || loadedLater.contains(at) || loadedLater.contains(ANY);
    boolean reread = mayAlias && chainsLater && !load.tags().contains(Pairs.ACQUIRE);
    Cas cas = new Cas(Objects.requireNonNull(load.register()), test, reread);
    return Pairs.compareAndSwap(test.origin(), test.condition(), result(cas, later, then), cas);
  }

  private Pairs.Result result(Cas cas, List<Instruction> later, Instruction.@Nullable While then) {
    String holder = cas.old;
    int next = 0;
    // Its own comparison reads the value too, and so may its assignment to a register.
    int uses = readers.getOrDefault(holder, 0) - 1;
    if (!later.isEmpty()
        && later.get(0) instanceof Instruction.Op op
        && op.value() instanceof Expr.Register copied
        && copied.name().equals(holder)) {
      holder = op.register();
      uses = readers.getOrDefault(holder, 0);
      next++;
    }
    Set<String> expected = registers(cas.expected());
    if (uses == 0) {
      return Pairs.Result.LOADED;
    } else if (Collections.disjoint(expected, varying)) {
      return Pairs.Result.EXPECTED;
    }
    // A sole use that needs the expected value anyway, as r == t does, loses nothing by it.
    Instruction user = next < later.size() ? later.get(next) : then;
    if (user == null || (user instanceof Instruction.While && next < later.size())) {
      return Pairs.Result.EITHER;
    } else if (user instanceof Instruction.If test) {
      uses -=
          readsAfterFailure(test, holder, cas.expected(), later.subList(next + 1, later.size()));
    }
    Set<String> read = reads(user);
    return uses == 1
            && !(user instanceof Instruction.Store)
            && !expected.contains(holder)
            && read.contains(holder)
            && read.containsAll(expected)
        ? Pairs.Result.EXPECTED
        : Pairs.Result.EITHER;
  }

  /**
   * If a test asks whether the cas succeeded, how often only a failure goes on to read its result.
   */
  private static int readsAfterFailure(
      Instruction.If test, String holder, Expr expected, List<Instruction> rest) {
    if (!(test.condition() instanceof Expr.Binary compared)
        || (compared.operator() != Operator.EQ && compared.operator() != Operator.NE)
        || !List.of(compared.left(), compared.right())
            .containsAll(List.of(new Expr.Register(holder), expected))) {
      return 0;
    }
    boolean equal = compared.operator() == Operator.EQ;
    List<Instruction> success = equal ? test.then() : test.otherwise();
    List<Instruction> failure = new ArrayList<>(equal ? test.otherwise() : test.then());
    if (!success.isEmpty() && success.get(success.size() - 1) instanceof Instruction.Exit) {
      failure.addAll(rest);
    }
    int count = 0;
    for (Instruction instruction : new ThreadCode("", Map.of(), failure).instructions()) {
      count += reads(instruction).contains(holder) ? 1 : 0;
    }
    return count;
  }

  private static Instruction paired(Instruction.Store store, Expr value) {
    Set<String> tags = Pairs.ofAtomic(store.tags(), store.tags().contains(Pairs.ACQUIRE));
    return new Instruction.Store(
        store.origin(), store.address(), value, store.width(), Pairs.closing(tags), true, null);
  }

  private static Set<String> reads(Instruction instruction) {
    Set<String> read = new HashSet<>();
    for (Expr operand : operands(instruction)) {
      operand.addRegisters(read);
    }
    return read;
  }

  private static List<Expr> operands(Instruction instruction) {
    if (instruction instanceof Instruction.Op op) {
      return List.of(op.value());
    } else if (instruction instanceof Instruction.Load load) {
      return List.of(load.address());
    } else if (instruction instanceof Instruction.Store store) {
      return List.of(store.address(), store.value());
    } else if (instruction instanceof Instruction.If test) {
      return List.of(test.condition());
    } else if (instruction instanceof Instruction.While loop) {
      return List.of(loop.condition());
    } else if (instruction instanceof Instruction.Assume assume) {
      return List.of(assume.condition());
    }
    // What makes no node depends on nothing.
    return instruction instanceof Instruction.Assert claim ? List.of(claim.condition()) : List.of();
  }

  private static Set<String> registers(Expr expr) {
    Set<String> named = new HashSet<>();
    expr.addRegisters(named);
    return named;
  }

  /** One {@code cas}, whose Load leaves its value in {@code old}. */
  private record Cas(String old, Instruction.If test, boolean reread) implements Pairs.Parts {
    Expr expected() {
      return ((Expr.Binary) test.condition()).right();
    }

    private Instruction.Store written() {
      return (Instruction.Store) test.then().get(0);
    }

    @Override
    public List<Instruction> store() {
      return List.of(paired(written(), new Expr.Picked(written().value(), test.condition())));
    }

    @Override
    public List<Instruction> fromLoaded() {
      return List.of();
    }

    @Override
    public List<Instruction> fromExpected() {
      Origin origin = test.origin();
      return List.of(
          new Instruction.Op(origin, old, new Expr.Picked(expected(), test.condition())));
    }

    @Override
    public @Nullable List<Instruction> writeBack() {
      return reread
          ? List.of(paired(written(), Pairs.writtenBack(new Expr.Register(old), test.condition())))
          : null;
    }
  }
}
