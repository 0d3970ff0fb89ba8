package stoat.engine.unroll;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.unroll.Jumps.Point;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Limits;
import stoat.program.NodeNames;
import stoat.program.Origin;
import stoat.program.Program;
import stoat.program.Source;
import stoat.program.ThreadCode;

/** Turns one thread into acyclic {@link Step}s, with an Op for each compound operand. */
final class Unroller {
  final Rounds rounds;

  /** In a search for stops, the step that follows each {@code assume} that fails. */
  final List<Step> assumptions = new ArrayList<>();

  private final Source source;
  private final List<ThreadCode> threads;
  private final ThreadCode thread;
  private final int number;
  private final NodeNames names;
  private final Unrolling unrolling;
  private final int bound;
  private final List<Step> steps;

  private final Map<String, Step> entries = new HashMap<>();
  private final Deque<Point> waiting = new ArrayDeque<>();

  /** What surrounds an instruction: loop iterations, a transaction, a store-conditional, blocks. */
  private record Scope(
      String suffix, @Nullable Step abort, boolean attempt, @Nullable Enclosure enclosure) {
    Scope iteration(int count) {
      return new Scope(suffix + ":" + count, abort, false, enclosure);
    }
  }

  /** A named block, which ends at {@code end}, or without a name a transaction and its Commit. */
  private record Enclosure(@Nullable String name, Step end, @Nullable Enclosure outer) {}

  /** Every step made is added to {@code steps}, which all threads share. */
  Unroller(Program program, int number, Unrolling unrolling, List<Step> steps) {
    this.source = program.source();
    this.threads = program.threads();
    this.thread = program.threads().get(number);
    this.number = number;
    this.names = new NodeNames(thread);
    this.unrolling = unrolling;
    this.bound = unrolling.bound();
    this.rounds = new Rounds(thread, unrolling);
    this.steps = steps;
  }

  /** The thread's first step. */
  Step unroll() {
    List<Instruction> body = thread.body();
    Jumps jumps = new Jumps(body);
    Step first = entry(jumps.start());
    while (!waiting.isEmpty()) {
      Point point = waiting.remove();
      Step entry = entry(point);
      if (point.index() == body.size()) {
        entry.then(step(Step.Type.END, Step.NOWHERE));
        continue;
      }
      Instruction instruction = body.get(point.index());
      Scope scope = new Scope(jumps.suffix(point), null, false, null);
      if (instruction instanceof Instruction.Goto jump) {
        Point target = jumps.taken(point, jump, bound);
        Loop loop = rounds.of(jump);
        Step taken = Rounds.repeat(loop, target == null ? cut(loop, jump.origin()) : entry(target));
        Expr test = jump.condition();
        entry.then(
            test == null ? taken : branch(jump, test, taken, entry(jumps.after(point)), scope));
      } else {
        entry.then(instruction(instruction, entry(jumps.after(point)), scope));
      }
    }
    return first;
  }

  private Step entry(Point point) {
    String key = point.key();
    Step entry = entries.get(key);
    if (entry == null) {
      entry = new Step(Step.Type.SKIP, Step.NOWHERE);
      entries.put(key, entry);
      waiting.add(point);
    }
    return entry;
  }

  private Step block(List<Instruction> block, Step next, Scope scope) {
    Step first = next;
    for (int i = block.size() - 1; i >= 0; i--) {
      first = instruction(block.get(i), first, scope);
    }
    return first;
  }

  private Step instruction(Instruction instruction, Step next, Scope scope) {
    if (instruction instanceof Instruction.Op op) {
      Step step = node(Kind.OP, op, Set.of(), scope).then(next);
      step.target = op.register();
      step.value = op.value();
      return step;
    } else if (instruction instanceof Instruction.Load load) {
      Step step = node(Kind.LOAD, load, load.tags(), scope).then(next);
      step.target = load.register();
      step.address = load.address();
      step.width = load.width();
      step.half = load.half();
      step.paired = load.reserves();
      return withOperands(step);
    } else if (instruction instanceof Instruction.Store store) {
      Step step = node(Kind.STORE, store, store.tags(), scope).then(next);
      step.target = store.status();
      step.address = store.address();
      step.value = store.value();
      step.width = store.width();
      step.half = store.half();
      step.paired = store.paired();
      step.conditional = scope.attempt();
      return withOperands(step);
    } else if (instruction instanceof Instruction.Fence fence) {
      return node(Kind.FENCE, fence, fence.tags(), scope).then(next);
    } else if (instruction instanceof Instruction.Atomic atomic) {
      return transaction(atomic, next, scope);
    } else if (instruction instanceof Instruction.Abort) {
      return Objects.requireNonNull(scope.abort());
    }
    return control(instruction, next, scope);
  }

  private Step control(Instruction instruction, Step next, Scope scope) {
    Origin origin = instruction.origin();
    if (instruction instanceof Instruction.If test) {
      return branch(
          test,
          test.condition(),
          block(test.then(), next, scope),
          block(test.otherwise(), next, scope),
          scope);
    } else if (instruction instanceof Instruction.Assume assume) {
      return branch(assume, assume.condition(), next, failedAssumption(origin), scope);
    } else if (instruction instanceof Instruction.Assert claim) {
      Step fails = step(unrolling.seeksStops() ? Step.Type.CUT : Step.Type.DROP, origin);
      fails.halt = Step.Halt.ASSERTION;
      return branch(claim, claim.condition(), next, fails, scope);
    } else if (instruction instanceof Instruction.Fault fault) {
      Step stop = step(Step.Type.CUT, origin);
      stop.halt = Step.Halt.FAULT;
      stop.problem = fault.problem();
      return stop;
    } else if (instruction instanceof Instruction.While loop) {
      return loop(loop, next, scope);
    } else if (instruction instanceof Instruction.Block block) {
      Enclosure inside = new Enclosure(block.name(), next, scope.enclosure());
      return block(block.body(), next, new Scope(scope.suffix(), scope.abort(), false, inside));
    } else if (instruction instanceof Instruction.Exit exit) {
      return exit(exit, Objects.requireNonNull(scope.enclosure()));
    } else if (instruction instanceof Instruction.Select select) {
      Step step = step(Step.Type.SELECT, origin);
      step.value = select.condition();
      return step.fork(block(select.then(), next, scope), block(select.otherwise(), next, scope));
    } else if (instruction instanceof Instruction.Either either) {
      return step(Step.Type.EITHER, origin)
          .fork(block(either.first(), next, scope), block(either.second(), next, scope));
    } else if (instruction instanceof Instruction.Attempt attempt) {
      Step release = step(Step.Type.RELEASE, origin).then(next);
      Scope inside = new Scope(scope.suffix(), scope.abort(), true, scope.enclosure());
      Step reserved =
          step(Step.Type.RESERVED, origin)
              .fork(block(attempt.success(), release, inside), step(Step.Type.DROP, origin));
      reserved.value = attempt.address();
      return step(Step.Type.EITHER, origin)
          .fork(reserved, block(attempt.failure(), release, scope));
    } else if (instruction instanceof Instruction.Label label) {
      return Rounds.start(rounds.of(label), next);
    }
    throw new IllegalArgumentException("a jump inside a block: " + origin.text());
  }

  private Step failedAssumption(Origin origin) {
    Step drop = step(Step.Type.DROP, origin);
    if (!unrolling.seeksStops()) {
      return drop;
    }
    assumptions.add(new Step(Step.Type.SKIP, origin).then(drop));
    return assumptions.get(assumptions.size() - 1);
  }

  private Step loop(Instruction.While code, Step next, Scope scope) {
    Loop loop = rounds.of(code, scope.abort() != null);
    boolean counted = code.trips() != Instruction.While.UNCOUNTED;
    // Without a body, even the first test is an iteration, as it is after the body of a do.
    boolean isDo = code.form() == Instruction.While.Form.DO;
    boolean testLast = isDo || (loop != null && loop.prunes && code.body().isEmpty());
    int tests = isDo ? Math.max(bound, 1) : 1 + (counted ? code.trips() : bound);
    Step rest = counted ? step(Step.Type.DROP, code.origin()) : cut(loop, code.origin());
    for (int i = tests; i >= 1; i--) {
      Scope round = scope.iteration(i);
      if (!testLast && i < tests) {
        rest = Rounds.start(loop, block(code.body(), rest, round));
      }
      rest = testLast || i > 1 ? Rounds.repeat(loop, rest) : rest;
      rest = block(code.test(), branch(code, code.condition(), rest, next, round), round);
      if (testLast) {
        rest = Rounds.start(loop, block(code.body(), rest, round));
      }
    }
    return rest;
  }

  private Step cut(@Nullable Loop loop, Origin origin) {
    boolean unreached = unrolling.aim() == Unrolling.Aim.UNCUT_STATES;
    return Rounds.cut(loop, step(unreached ? Step.Type.DROP : Step.Type.CUT, origin));
  }

  private Step exit(Instruction.Exit exit, Enclosure from) {
    if (exit.block().equals(from.name())) {
      return from.end();
    }
    Step beyond = exit(exit, Objects.requireNonNull(from.outer()));
    if (from.name() != null) {
      return beyond;
    }
    Step commit = step(Step.Type.NODE, from.end().origin).then(beyond);
    commit.kind = Kind.COMMIT;
    commit.tags = from.end().tags;
    commit.name = from.end().name;
    return commit;
  }

  private Step transaction(Instruction.Atomic atomic, Step next, Scope scope) {
    Step trans = node(Kind.TRANS, atomic, atomic.tags(), scope);
    Step commit = node(Kind.COMMIT, atomic, atomic.tags(), scope).then(next);
    Step abort = node(Kind.COMMIT, atomic, atomic.tags(), scope).then(next);
    commit.name = NodeNames.commit(trans.name);
    abort.name = commit.name;
    abort.aborts = true;
    Enclosure inside = new Enclosure(null, commit, scope.enclosure());
    return trans.then(
        block(atomic.body(), commit, new Scope(scope.suffix(), abort, false, inside)));
  }

  private Step branch(Instruction instruction, Expr test, Step holds, Step fails, Scope scope) {
    Step step = node(Kind.BRANCH, instruction, Set.of(), scope).fork(holds, fails);
    step.value = test;
    return withOperands(step);
  }

  private Step withOperands(Step step) {
    Step first = step;
    step.writtenAddress = step.address;
    if (isCompound(step.value)) {
      first = operand(step, "value", step.value).then(first);
      step.value = new Expr.Register(".value");
    }
    if (isCompound(step.address)) {
      first = operand(step, "address", step.address).then(first);
      step.address = new Expr.Register(".address");
    }
    return first;
  }

  private Step operand(Step user, String role, @Nullable Expr value) {
    Step op = step(Step.Type.NODE, user.origin);
    op.name = user.name + "." + role;
    op.target = "." + role;
    op.value = value;
    return op;
  }

  private static boolean isCompound(@Nullable Expr operand) {
    return operand != null
        && !(operand instanceof Expr.Constant || operand instanceof Expr.Register);
  }

  private Step node(Kind kind, Instruction instruction, Set<String> tags, Scope scope) {
    Step step = step(Step.Type.NODE, instruction.origin());
    step.kind = kind;
    step.tags = tags;
    step.name =
        scope.suffix().isEmpty() ? names.of(instruction) : names.of(instruction) + scope.suffix();
    return step;
  }

  /** In any thread, since they share the limit. */
  private boolean hasLoop() {
    for (ThreadCode code : threads) {
      if (new Jumps(code.body()).loops()
          || code.instructions().stream().anyMatch(Instruction.While.class::isInstance)) {
        return true;
      }
    }
    return false;
  }

  private Step step(Step.Type type, Origin origin) {
    if (steps.size() + entries.size() / 2 >= Limits.UNROLLED) {
      throw source.error(
          origin.position(),
          (hasLoop() ? "with its loops unrolled " + bound + " times, " : "")
              + "the program has more than "
              + Limits.UNROLLED
              + " instructions and operations in them, which is the limit");
    }
    Step step = new Step(type, origin);
    step.number = steps.size();
    step.thread = number;
    steps.add(step);
    return step;
  }
}
