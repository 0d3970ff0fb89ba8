package stoat.engine.unroll;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.ThreadCode;

/**
 * Marks where the iterations of a thread's loops start and end. An iteration runs from one start of
 * the body to the next. The marks make no nodes, and a thread that prunes nothing gets none.
 */
final class Rounds {
  final List<Loop> loops = new ArrayList<>();

  private final boolean prunesAll;
  private final boolean marks;
  private final IdentityHashMap<Instruction, Loop> written = new IdentityHashMap<>();
  private final Map<String, Loop> byLabel = new HashMap<>();
  private final IdentityHashMap<Instruction, Loop> byJump = new IdentityHashMap<>();

  Rounds(ThreadCode thread, Unrolling unrolling) {
    prunesAll = unrolling.prunesAll();
    marks = prunesAll || awaits(thread.body());
    Set<String> passed = new HashSet<>();
    for (Instruction instruction : marks ? thread.body() : List.<Instruction>of()) {
      if (instruction instanceof Instruction.Label label) {
        passed.add(label.name());
      } else if (instruction instanceof Instruction.Jump jump && passed.contains(jump.label())) {
        if (!byLabel.containsKey(jump.label())) {
          byLabel.put(jump.label(), add(jump, prunesAll, false));
        }
        byJump.put(jump, byLabel.get(jump.label()));
      }
    }
  }

  private static boolean awaits(List<Instruction> block) {
    for (Instruction instruction : block) {
      if (instruction instanceof Instruction.While loop
          && loop.form() == Instruction.While.Form.AWAIT) {
        return true;
      }
      for (List<Instruction> inner : instruction.blocks()) {
        if (awaits(inner)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Null if the loop needs no marks. */
  @Nullable Loop of(Instruction.While loop, boolean inTransaction) {
    if (!marks || loop.trips() != Instruction.While.UNCOUNTED) {
      return null;
    }
    if (!written.containsKey(loop)) {
      boolean prunes = prunesAll || loop.form() == Instruction.While.Form.AWAIT;
      written.put(loop, add(loop, prunes, inTransaction));
    }
    return written.get(loop);
  }

  /** The loop that a backward jump repeats. */
  @Nullable Loop of(Instruction.Jump jump) {
    return byJump.get(jump);
  }

  /** The loop that starts at a label. */
  @Nullable Loop of(Instruction.Label label) {
    return byLabel.get(label.name());
  }

  /** The start of an iteration, in front of its first step. */
  static Step start(@Nullable Loop loop, Step first, String within) {
    if (loop == null) {
      return first;
    }
    Step start = mark(Step.Type.SKIP, loop).then(first);
    start.within = within;
    loop.starts.add(start);
    return start;
  }

  /** The end of an iteration that leads to another. {@link Idleness} gives it its idle side. */
  static Step repeat(@Nullable Loop loop, Step another, String within) {
    if (loop == null) {
      return another;
    }
    Step repeat = mark(Step.Type.SELECT, loop).then(another);
    repeat.value = Expr.of(0);
    repeat.within = within;
    loop.repeats.add(repeat);
    return repeat;
  }

  static Step cut(@Nullable Loop loop, Step cut) {
    if (loop != null) {
      cut.loop = loop;
      loop.cuts.add(cut);
    }
    return cut;
  }

  static Step mark(Step.Type type, Loop loop) {
    Step step = new Step(type, loop.origin);
    step.loop = loop;
    return step;
  }

  private Loop add(Instruction instruction, boolean prunes, boolean inTransaction) {
    Loop loop = new Loop(instruction.origin(), loops.size(), prunes, inTransaction);
    loops.add(loop);
    return loop;
  }
}
