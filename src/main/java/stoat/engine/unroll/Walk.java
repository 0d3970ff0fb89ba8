package stoat.engine.unroll;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.unroll.Jumps.Point;
import stoat.engine.unroll.Unroller.Scope;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.NodeNames;
import stoat.program.Origin;
import stoat.program.ThreadCode;

/**
 * Follows the outermost instructions of a thread: its jumps, and the attempts of machine code. One
 * instruction may run both inside an attempt and outside, so it gets steps for each.
 *
 * <p>An attempt is a choice of three paths, made at its start since the Trans of each differs. On
 * the one that commits a cancel is dropped, and the other way round. The third fails at once.
 */
final class Walk {
  private static final int NEVER = Integer.MAX_VALUE;

  /** The name of a node in a cancelled attempt ends so, since its instruction may run again. */
  private static final String UNDONE = ":0";

  private final Unroller out;
  private final ThreadCode thread;
  private final List<Instruction> body;
  private final Jumps jumps;
  private final int bound;
  private final Map<String, Step> entries = new HashMap<>();
  private final Deque<Spot> waiting = new ArrayDeque<>();

  /** By index, the least depth from which the open attempt can reach a cancel. */
  private int @Nullable [] cancelDepths;

  /**
   * One path of an attempt.
   *
   * @param undo on the path that is cancelled, what follows the status; else null
   */
  private record Open(String key, Instruction.Start start, Step trans, @Nullable Step undo) {}

  private record Spot(Point point, @Nullable Open open, int depth) {
    String within() {
      return open == null ? "" : open.key() + "/" + depth;
    }
  }

  Walk(Unroller out, ThreadCode thread, int bound) {
    this.out = out;
    this.thread = thread;
    this.body = thread.body();
    this.jumps = new Jumps(body);
    this.bound = bound;
  }

  Step first() {
    Step first = entry(jumps.start(), null, 0);
    while (!waiting.isEmpty()) {
      Spot spot = waiting.remove();
      entry(spot.point(), spot.open(), spot.depth()).then(at(spot));
    }
    return first;
  }

  private Step entry(Point point, @Nullable Open open, int depth) {
    Spot spot = new Spot(point, open, depth);
    String key = open == null ? point.key() : point.key() + " " + spot.within();
    Step entry = entries.get(key);
    if (entry == null) {
      entry = new Step(Step.Type.SKIP, Step.NOWHERE);
      entries.put(key, entry);
      out.entries++;
      waiting.add(spot);
    }
    return entry;
  }

  private Step after(Spot spot, int deeper) {
    return entry(jumps.after(spot.point()), spot.open(), spot.depth() + deeper);
  }

  private Step at(Spot spot) {
    Open open = spot.open();
    int index = spot.point().index();
    boolean cancelled = open != null && open.undo() != null;
    if (cancelled && spot.depth() < cancelDepth(index)) {
      return out.step(Step.Type.DROP, Step.NOWHERE);
    } else if (index == body.size()) {
      return open == null
          ? out.step(Step.Type.END, Step.NOWHERE)
          : out.fault(open.start().origin(), "starts a transaction that its thread never ends");
    }
    Instruction instruction = body.get(index);
    String suffix = jumps.suffix(spot.point());
    Scope scope = new Scope(cancelled ? suffix + UNDONE : suffix, spot.within());
    if (instruction instanceof Instruction.Goto jump) {
      Step taken = taken(spot, jump);
      Expr test = jump.condition();
      return test == null ? taken : out.branch(jump, test, taken, after(spot, 0), scope);
    } else if (instruction instanceof Instruction.Start start) {
      return open == null ? start(start, spot, scope) : after(spot, 1);
    } else if (instruction instanceof Instruction.Finish) {
      return finish(instruction.origin(), spot);
    } else if (instruction instanceof Instruction.Cancel cancel) {
      return open == null ? after(spot, 0) : cancel(cancel, open, spot.depth(), scope);
    } else if (instruction instanceof Instruction.Spoil) {
      return open == null ? after(spot, 0) : out.step(Step.Type.DROP, instruction.origin());
    }
    Step step = out.instruction(instruction, after(spot, 0), scope);
    if (step.is(Kind.OP)
        && step.value instanceof Expr.Register register
        && register.name().equals(Instruction.Start.DEPTH)) {
      step.value = Expr.of(spot.depth());
    }
    return step;
  }

  private Step taken(Spot spot, Instruction.Jump jump) {
    Point target = jumps.taken(spot.point(), jump, bound);
    Loop loop = out.rounds.of(jump);
    Step there =
        target == null ? out.cut(loop, jump.origin()) : entry(target, spot.open(), spot.depth());
    return Rounds.repeat(loop, there, spot.within());
  }

  private Step start(Instruction.Start start, Spot spot, Scope scope) {
    Origin origin = start.origin();
    Point inside = jumps.after(spot.point());
    Step handler = taken(spot, start);
    Step trans = out.node(Kind.TRANS, start, Set.of(Instruction.Atomic.HTM), scope);
    trans.outcome = Step.Outcome.COMMITS;
    trans.then(entry(inside, new Open(spot.point().key(), start, trans, null), 1));
    Step other = out.failure(start, trans.name, out.instruction(start.failure(), handler, scope));
    if (cancelDepth(inside.index()) == 1) {
      Step doomed = out.node(Kind.TRANS, start, Set.of(), scope);
      doomed.outcome = Step.Outcome.CANCELLED;
      Step save = doomed;
      Step undo = out.release(origin, handler);
      for (String register : assigned()) {
        if (!register.equals(start.failure().register())) {
          save = copy(origin, ".saved." + register, register).then(save);
          undo = copy(origin, register, ".saved." + register).then(undo);
        }
      }
      doomed.then(entry(inside, new Open(spot.point().key() + UNDONE, start, doomed, undo), 1));
      other = out.step(Step.Type.EITHER, origin).fork(save, other);
    }
    return out.release(origin, out.step(Step.Type.EITHER, origin).fork(trans, other));
  }

  private Step finish(Origin origin, Spot spot) {
    Open open = spot.open();
    if (open == null) {
      return out.fault(origin, "ends a transaction, and none is open");
    } else if (spot.depth() > 1) {
      return after(spot, -1);
    }
    return commit(open, origin)
        .then(out.release(origin, entry(jumps.after(spot.point()), null, 0)));
  }

  private Step cancel(Instruction.Cancel cancel, Open open, int depth, Scope scope) {
    Step undo = open.undo();
    if (undo == null) {
      return out.step(Step.Type.DROP, cancel.origin());
    }
    Step status = out.instruction(open.start().failure(), undo, scope);
    status.value = Expr.of(depth > 1 ? cancel.nestedStatus() : cancel.status());
    Step commit = commit(open, cancel.origin()).then(status);
    commit.aborts = true;
    return commit;
  }

  private Step commit(Open open, Origin origin) {
    Step commit = out.step(Step.Type.NODE, origin);
    commit.kind = Kind.COMMIT;
    commit.name = NodeNames.commit(open.trans().name);
    commit.tags = open.trans().tags;
    commit.outcome = open.trans().outcome;
    return commit;
  }

  private Step copy(Origin origin, String to, String from) {
    Step copy = out.step(Step.Type.SKIP, origin);
    copy.target = to;
    copy.value = new Expr.Register(from);
    return copy;
  }

  private Set<String> assigned() {
    Set<String> registers = new LinkedHashSet<>();
    for (Instruction instruction : thread.instructions()) {
      if (instruction instanceof Instruction.Op op) {
        registers.add(op.register());
      } else if (instruction instanceof Instruction.Load load && load.register() != null) {
        registers.add(load.register());
      }
    }
    return registers;
  }

  private int cancelDepth(int index) {
    int[] depths = cancelDepths;
    if (depths == null) {
      depths = new int[body.size() + 1];
      Arrays.fill(depths, NEVER);
      for (boolean fell = true; fell; ) {
        fell = false;
        for (int i = body.size() - 1; i >= 0; i--) {
          int depth = depthBefore(body.get(i), depths[i + 1], depths);
          fell |= depth < depths[i];
          depths[i] = depth;
        }
      }
      cancelDepths = depths;
    }
    return depths[index];
  }

  private int depthBefore(Instruction instruction, int next, int[] depths) {
    if (instruction instanceof Instruction.Cancel) {
      return 1;
    } else if (instruction instanceof Instruction.Goto jump) {
      return Math.min(depths[jumps.target(jump)], jump.condition() == null ? NEVER : next);
    } else if (next == NEVER || instruction instanceof Instruction.Spoil) {
      return NEVER;
    } else if (instruction instanceof Instruction.Start) {
      return Math.max(1, next - 1);
    }
    return instruction instanceof Instruction.Finish ? next + 1 : next;
  }
}
