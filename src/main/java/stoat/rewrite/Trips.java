package stoat.rewrite;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Instruction.While;
import stoat.program.Limits;
import stoat.program.Operator;
import stoat.program.Origin;

/**
 * Finds the {@code for} loops that end on constants alone, and how often their bodies run. It runs
 * a thread on what is known of its registers, and where it cannot tell a test, takes both sides.
 */
final class Trips implements Rewriting.Change {
  private final Allowance allowance;

  /** For each {@code for} that was reached, the most trips on any visit. */
  private final IdentityHashMap<Instruction, Integer> trips = new IdentityHashMap<>();

  /** What is known at the exits taken so far, by the name of their block. */
  private final Map<String, @Nullable Known> exits = new HashMap<>();

  private @Nullable Known aborted;

  /** The outermost loop in hand, which a refusal names. */
  private @Nullable Origin outermost;

  /**
   * The registers at one place in the code: a missing one is still 0, and null stands for any
   * value. A place that no path reaches has none of these.
   */
  private static final class Known {
    final Map<String, @Nullable Long> values = new HashMap<>();

    @Nullable Long get(String register) {
      return values.getOrDefault(register, 0L);
    }
  }

  Trips(Allowance allowance) {
    this.allowance = allowance;
  }

  /** The same code, with the count in each loop that has one. */
  List<Instruction> counted(List<Instruction> code) {
    run(code, new Known());
    List<Instruction> counted = Rewriting.block(code, this);
    for (Instruction instruction : counted) {
      allowance.instructions(
          instruction.origin(), size(instruction, true) - size(instruction, false));
    }
    return counted;
  }

  @Override
  public List<Instruction> apply(Instruction original, Instruction rewritten) {
    Integer count = trips.get(original);
    return List.of(
        count != null && rewritten instanceof While loop ? loop.withTrips(count) : rewritten);
  }

  /** The instructions in this one, as written or with each counted loop run in full. */
  private long size(Instruction instruction, boolean inFull) {
    long size = 1;
    for (List<Instruction> block : instruction.blocks()) {
      for (Instruction inner : block) {
        size += size(inner, inFull);
      }
    }
    if (inFull && instruction instanceof While loop && loop.trips() > 0) {
      size *= loop.trips();
      if (size > Limits.UNROLLED) {
        throw allowance.past(loop.origin(), Limits.UNROLLED, "instructions");
      }
    }
    return size;
  }

  private @Nullable Known run(List<Instruction> block, @Nullable Known before) {
    Known known = before;
    for (int i = 0; i < block.size() && known != null; i++) {
      known = run(block.get(i), known);
    }
    return known;
  }

  /** May change {@code known}, and return it. */
  private @Nullable Known run(Instruction instruction, Known known) {
    Origin origin = instruction.origin();
    spend(origin, 1);
    if (instruction instanceof Instruction.Op op) {
      known.values.put(op.register(), value(op.value(), known, origin));
    } else if (instruction instanceof Instruction.Load load && load.register() != null) {
      known.values.put(load.register(), null);
    } else if (instruction instanceof Instruction.If test) {
      Long truth = value(test.condition(), known, origin);
      return truth == null
          ? either(test, known)
          : run(truth != 0 ? test.then() : test.otherwise(), known);
    } else if (instruction instanceof While loop) {
      return loop(loop, known);
    } else if (instruction instanceof Instruction.Block block) {
      Known end = run(block.body(), known);
      return join(end, exits.remove(block.name()), origin);
    } else if (instruction instanceof Instruction.Exit exit) {
      exits.put(exit.block(), join(exits.get(exit.block()), known, origin));
      return null;
    } else if (instruction instanceof Instruction.Abort) {
      aborted = join(aborted, known, origin);
      return null;
    } else if (instruction instanceof Instruction.Atomic atomic) {
      Known end = run(atomic.body(), known);
      end = join(end, aborted, origin);
      aborted = null;
      return end;
    } else if (!instruction.blocks().isEmpty()) {
      return either(instruction, known);
    }
    return known;
  }

  private @Nullable Known either(Instruction fork, Known known) {
    Known after = null;
    for (List<Instruction> side : fork.blocks()) {
      after = join(after, run(side, copy(known, fork.origin())), fork.origin());
    }
    return after;
  }

  private @Nullable Known loop(While loop, Known known) {
    Origin around = outermost;
    outermost = around == null ? loop.origin() : around;
    boolean mayCount =
        loop.form() == While.Form.FOR && !Objects.equals(trips.get(loop), While.UNCOUNTED);
    Known after = mayCount ? count(loop, known) : anyNumber(loop, known);
    outermost = around;
    return after;
  }

  private @Nullable Known count(While loop, Known start) {
    boolean endless = loop.condition() instanceof Expr.Constant;
    Known known = copy(start, loop.origin());
    for (int done = 0; ; done++) {
      known = run(loop.test(), known);
      Long truth = known == null ? Long.valueOf(0) : value(loop.condition(), known, loop.origin());
      if (known == null || Objects.equals(truth, 0L)) {
        trips.put(loop, Math.max(done, trips.getOrDefault(loop, 0)));
        return known;
      }
      // Without a test, only an exit that constants decide can end it.
      if (truth == null || (endless && done == Limits.UNROLL)) {
        break;
      }
      Known before = copy(known, loop.origin());
      known = run(loop.body(), known);
      if (known != null && known.values.equals(before.values)) {
        break;
      }
    }
    trips.put(loop, While.UNCOUNTED);
    return anyNumber(loop, start);
  }

  /** Runs a loop from a state in which nothing is known of the registers that it assigns. */
  private @Nullable Known anyNumber(While loop, Known known) {
    forget(loop, known);
    Known tested = loop.form() == While.Form.DO ? run(loop.body(), known) : known;
    tested = run(loop.test(), tested);
    if (tested != null && loop.form() != While.Form.DO) {
      run(loop.body(), copy(tested, loop.origin()));
    }
    return tested;
  }

  private void forget(Instruction instruction, Known known) {
    spend(instruction.origin(), 1);
    if (instruction instanceof Instruction.Op op) {
      known.values.put(op.register(), null);
    } else if (instruction instanceof Instruction.Load load && load.register() != null) {
      known.values.put(load.register(), null);
    }
    for (List<Instruction> block : instruction.blocks()) {
      for (Instruction inner : block) {
        forget(inner, known);
      }
    }
  }

  private @Nullable Long value(Expr expr, Known known, Origin origin) {
    spend(origin, 1);
    if (expr instanceof Expr.Register register) {
      return known.get(register.name());
    } else if (expr instanceof Expr.Constant constant) {
      return constant.value() instanceof Value.Int number ? number.value() : null;
    } else if (expr instanceof Expr.Binary binary) {
      Operator operator = binary.operator();
      Long left = value(binary.left(), known, origin);
      Long right = value(binary.right(), known, origin);
      if (left != null && right != null && !(operator.divides() && right == 0)) {
        return operator.apply(left, right);
      }
    }
    return null;
  }

  /** What holds in both. May change {@code first}. */
  private @Nullable Known join(@Nullable Known first, @Nullable Known second, Origin origin) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    spend(origin, first.values.size() + second.values.size());
    for (String register : second.values.keySet()) {
      first.values.put(register, first.get(register));
    }
    for (Map.Entry<String, @Nullable Long> entry : first.values.entrySet()) {
      if (!Objects.equals(entry.getValue(), second.get(entry.getKey()))) {
        entry.setValue(null);
      }
    }
    return first;
  }

  private Known copy(Known known, Origin origin) {
    spend(origin, known.values.size());
    Known copy = new Known();
    copy.values.putAll(known.values);
    return copy;
  }

  private void spend(Origin origin, int work) {
    allowance.work(outermost == null ? origin : outermost, work);
  }
}
