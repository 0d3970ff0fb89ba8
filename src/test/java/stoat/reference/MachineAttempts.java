package stoat.reference;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Origin;

/**
 * The attempts of machine code on one path. A method that can jump returns the index that it passes
 * last.
 */
final class MachineAttempts {
  /** Where an attempt started, and what a cancel goes back to. */
  private record Checkpoint(
      Instruction.Start start, int pc, Map<String, Event> registers, Map<String, Integer> jumps) {}

  /** How many starts are open. */
  int depth;

  private final ThreadPath path;
  private @Nullable Checkpoint checkpoint;

  MachineAttempts(ThreadPath path) {
    this.path = path;
  }

  int start(Instruction.Start start, int pc) {
    if (depth > 0) {
      depth++;
      return pc;
    }
    path.reservation = null;
    if (!path.guess()) {
      return handle(start, start.failure().value(), pc);
    }
    depth = 1;
    checkpoint = new Checkpoint(start, pc, Map.copyOf(path.registers), Map.copyOf(path.jumps));
    path.open(Set.of("htm"), start.origin()).attempt = true;
    return pc;
  }

  void finish(Origin origin) {
    if (depth == 0) {
      path.end = ThreadPath.End.FAULT;
    } else if (--depth == 0) {
      Event trans = Objects.requireNonNull(path.trans);
      trans.commit = path.add(Kind.COMMIT, trans.tags, origin);
      path.trans = null;
      path.reservation = null;
    }
  }

  int cancel(Instruction.Cancel cancel) {
    long status = depth > 1 ? cancel.nestedStatus() : cancel.status();
    Objects.requireNonNull(path.trans).aborted = true;
    depth = 1;
    finish(cancel.origin());
    path.registers.clear();
    path.registers.putAll(Objects.requireNonNull(checkpoint).registers());
    path.jumps.clear();
    path.jumps.putAll(checkpoint.jumps());
    return handle(checkpoint.start(), Expr.of(status), checkpoint.pc());
  }

  private int handle(Instruction.Start start, Expr status, int pc) {
    if (!path.running()) {
      return pc;
    }
    path.registers.put(start.failure().register(), path.op(status));
    return path.jump(start, pc);
  }
}
