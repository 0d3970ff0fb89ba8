package stoat.export;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stoat.litmus.write.Assembler;
import stoat.litmus.write.Datum.Reg;
import stoat.litmus.write.Datum.Storage;
import stoat.litmus.write.LackingException;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Instruction.While.Form;
import stoat.program.Limits;
import stoat.program.Origin;
import stoat.program.ThreadCode;

/** Writes the statements of one thread. */
final class ThreadWriter {
  final Assembler out;

  /** Ends as the line of the assertion that failed, or 0; null in a thread without any. */
  @Nullable Reg failed;

  /** Ends as 1 if an {@code assume} dropped the execution; null in a thread without any. */
  @Nullable Reg dropped;

  private final Setting setting;
  private final Allocation registers;
  private final Calculator calculator;
  private final MemoryWriter memory;
  private final Map<String, String> exits = new HashMap<>();
  private @Nullable String end;
  private int written;

  ThreadWriter(Setting setting, Assembler out, int thread) {
    this.setting = setting;
    this.out = out;
    ThreadCode code = setting.program.threads().get(thread);
    registers = new Allocation(out, setting.typing, thread, code);
    calculator = new Calculator(setting, out, registers, thread);
    boolean updates = code.instructions().stream().anyMatch(Instruction.Atomic.class::isInstance);
    Reg accumulator = setting.isX86() && updates ? registers.zeroed(Storage.LONG) : null;
    memory = new MemoryWriter(setting, out, registers, calculator, accumulator);
    block(code.body());
    if (end != null) {
      out.label(end);
    }
  }

  Reg register(String name) {
    return registers.of(name);
  }

  /** Works out a test of the thread's registers once it has ended. */
  Reg finalTruth(Expr test, Origin origin) {
    Reg truth = registers.zeroed(Storage.LONG);
    calculator.assign(truth, test, origin);
    registers.clear();
    return truth;
  }

  private void block(List<Instruction> block) {
    for (Instruction instruction : block) {
      try {
        if (++written > Limits.NODES) {
          throw new LackingException(
              "a thread of more than " + Limits.NODES + " statements is not exported");
        }
        write(instruction, instruction.origin());
      } catch (LackingException lack) {
        Origin origin = instruction.origin();
        throw setting
            .program
            .source()
            .error(origin.position(), lack.getMessage() + origin.calledFrom());
      }
      registers.done(instruction);
    }
  }

  private void write(Instruction instruction, Origin origin) {
    if (instruction instanceof Instruction.Op op) {
      calculator.assign(registers.of(op.register()), op.value(), origin);
    } else if (instruction instanceof Instruction.Load load) {
      memory.load(load);
    } else if (instruction instanceof Instruction.Store store) {
      memory.store(store);
    } else if (instruction instanceof Instruction.Fence fence) {
      memory.fence(fence.tags());
    } else if (instruction instanceof Instruction.Attempt attempt) {
      memory.storeConditional(attempt);
      doneInside(attempt);
    } else if (instruction instanceof Instruction.Atomic update && !update.isBlock()) {
      memory.update(update);
      doneInside(update);
    } else {
      control(instruction, origin);
    }
  }

  private void control(Instruction instruction, Origin origin) {
    if (instruction instanceof Instruction.If test) {
      choose(test);
    } else if (instruction instanceof Instruction.While loop) {
      registers.enterLoops(1);
      repeat(loop);
      registers.enterLoops(-1);
    } else if (instruction instanceof Instruction.Block inner) {
      String exit = out.newLabel();
      exits.put(inner.name(), exit);
      block(inner.body());
      out.label(exit);
    } else if (instruction instanceof Instruction.Exit exit) {
      out.jump(Objects.requireNonNull(exits.get(exit.block())));
    } else if (instruction instanceof Instruction.Assert claim) {
      failed = stopUnless(claim.condition(), failed, origin.position().line(), origin);
    } else if (instruction instanceof Instruction.Assume assume) {
      dropped = stopUnless(assume.condition(), dropped, 1, origin);
    } else if (instruction instanceof Instruction.Atomic
        || instruction instanceof Instruction.Try) {
      throw new LackingException(
          setting.architecture.title
              + " has no transaction that herd7 runs, so atomic cannot be exported");
    } else {
      // Only the check of a divisor, or of a reservation's size, is left.
      throw new LackingException(
          setting.architecture.title
              + " has no division, and no mixture of sizes, that herd7 runs");
    }
  }

  private void doneInside(Instruction instruction) {
    for (List<Instruction> block : instruction.blocks()) {
      for (Instruction inner : block) {
        doneInside(inner);
        registers.done(inner);
      }
    }
  }

  private void choose(Instruction.If test) {
    Long known = Calculator.constant(test.condition());
    if (known != null) {
      block(known != 0 ? test.then() : test.otherwise());
      return;
    }
    String otherwise = out.newLabel();
    calculator.jump(test.condition(), false, otherwise, test.origin());
    block(test.then());
    if (test.otherwise().isEmpty()) {
      out.label(otherwise);
    } else {
      String after = out.newLabel();
      out.jump(after);
      out.label(otherwise);
      block(test.otherwise());
      out.label(after);
    }
  }

  /** A counted loop is written out, since no bound may cut it. */
  private void repeat(Instruction.While loop) {
    String again = out.newLabel();
    boolean counted = loop.trips() != Instruction.While.UNCOUNTED;
    if (!counted) {
      out.label(again);
    }
    if (!counted && (loop.form() == Form.DO || loop.body().isEmpty())) {
      block(loop.body());
      block(loop.test());
      calculator.jump(loop.condition(), true, again, loop.origin());
      return;
    }
    String after = out.newLabel();
    for (int trip = 0; trip < (counted ? loop.trips() : 1); trip++) {
      block(loop.test());
      calculator.jump(loop.condition(), false, after, loop.origin());
      block(loop.body());
    }
    if (!counted) {
      out.jump(again);
    }
    out.label(after);
  }

  private Reg stopUnless(Expr condition, @Nullable Reg known, int code, Origin origin) {
    Reg flag = known == null ? registers.zeroed(Storage.LONG) : known;
    end = end == null ? out.newLabel() : end;
    String holds = out.newLabel();
    calculator.jump(condition, true, holds, origin);
    out.move(flag, setting.literal(code));
    out.jump(end);
    out.label(holds);
    return flag;
  }
}
