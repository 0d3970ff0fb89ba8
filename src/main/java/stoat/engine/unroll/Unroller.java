package stoat.engine.unroll;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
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

  /** The places that jumps and instructions lead to, which count towards the limit. */
  int entries;

  private final Source source;
  private final List<ThreadCode> threads;
  private final ThreadCode thread;
  private final int number;
  private final NodeNames names;
  private final Unrolling unrolling;
  private final int bound;
  private final List<Step> steps;

  private final boolean reserves;

  /**
   * What surrounds an instruction: loop iterations, a transaction, a store-conditional, blocks.
   *
   * @param within as in {@link Step#within}
   */
  record Scope(
      String suffix,
      @Nullable Step abort,
      boolean conditional,
      @Nullable Enclosure enclosure,
      String within) {
    Scope(String suffix, String within) {
      this(suffix, null, false, null, within);
    }

    Scope iteration(int count) {
      return new Scope(suffix + ":" + count, abort, false, enclosure, within);
    }
  }

  /** A named block, which ends at {@code end}, or without a name a transaction and its Commit. */
  record Enclosure(@Nullable String name, Step end, @Nullable Enclosure outer) {}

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
    boolean any = false;
    for (Instruction instruction : thread.instructions()) {
      any |= instruction instanceof Instruction.Load load && load.reserves();
    }
    reserves = any;
  }

  /** The thread's first step. */
  Step unroll() {
    return new Walk(this, thread, bound).first();
  }

  private Step block(List<Instruction> block, Step next, Scope scope) {
    Step first = next;
    for (int i = block.size() - 1; i >= 0; i--) {
      first = instruction(block.get(i), first, scope);
    }
    return first;
  }

  Step instruction(Instruction instruction, Step next, Scope scope) {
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
      step.conditional = scope.conditional();
      return withOperands(step);
    } else if (instruction instanceof Instruction.Fence fence) {
      return node(Kind.FENCE, fence, fence.tags(), scope).then(next);
    } else if (instruction instanceof Instruction.Atomic atomic) {
      return scope.within().isEmpty()
          ? transaction(atomic, next, scope, Step.Outcome.NO_ATTEMPT)
          : block(atomic.body(), next, scope);
    } else if (instruction instanceof Instruction.Try attempt) {
      return attempt(attempt, next, scope);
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
      return fault(origin, fault.problem());
    } else if (instruction instanceof Instruction.While loop) {
      return loop(loop, next, scope);
    } else if (instruction instanceof Instruction.Block block) {
      Enclosure inside = new Enclosure(block.name(), next, scope.enclosure());
      return block(
          block.body(),
          next,
          new Scope(scope.suffix(), scope.abort(), false, inside, scope.within()));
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
      Scope inside =
          new Scope(scope.suffix(), scope.abort(), true, scope.enclosure(), scope.within());
      Step reserved =
          step(Step.Type.RESERVED, origin)
              .fork(block(attempt.success(), release, inside), step(Step.Type.DROP, origin));
      reserved.value = attempt.address();
      return step(Step.Type.EITHER, origin)
          .fork(reserved, block(attempt.failure(), release, scope));
    } else if (instruction instanceof Instruction.Label label) {
      return Rounds.start(rounds.of(label), next, scope.within());
    }
    throw new IllegalArgumentException("a jump inside a block: " + origin.text());
  }

  Step fault(Origin origin, String problem) {
    Step stop = step(Step.Type.CUT, origin);
    stop.halt = Step.Halt.FAULT;
    stop.problem = problem;
    return stop;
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
        rest = Rounds.start(loop, block(code.body(), rest, round), scope.within());
      }
      rest = testLast || i > 1 ? Rounds.repeat(loop, rest, scope.within()) : rest;
      rest = block(code.test(), branch(code, code.condition(), rest, next, round), round);
      if (testLast) {
        rest = Rounds.start(loop, block(code.body(), rest, round), scope.within());
      }
    }
    return rest;
  }

  Step cut(@Nullable Loop loop, Origin origin) {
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
    Step commit = step(Step.Type.NODE, from.end().origin).then(release(exit.origin(), beyond));
    commit.outcome = from.end().outcome;
    commit.kind = Kind.COMMIT;
    commit.tags = from.end().tags;
    commit.name = from.end().name;
    return commit;
  }

  private Step attempt(Instruction.Try attempt, Step next, Scope scope) {
    List<Instruction> code = attempt.attempt();
    int at = 0;
    while (!(code.get(at) instanceof Instruction.Atomic atomic)) {
      at++;
    }
    Step after = block(code.subList(at + 1, code.size()), next, scope);
    Step commits = transaction(atomic, after, scope, Step.Outcome.COMMITS);
    Step fails = failure(atomic, commits.name, block(attempt.handler(), next, scope));
    Step choice = step(Step.Type.EITHER, atomic.origin());
    return release(atomic.origin(), choice.fork(block(code.subList(0, at), commits, scope), fails));
  }

  /** Marks the path on which the attempt of that name fails. */
  Step failure(Instruction start, String name, Step handler) {
    Step mark = step(Step.Type.SKIP, start.origin()).then(handler);
    mark.outcome = Step.Outcome.FAILS;
    mark.name = name;
    return mark;
  }

  /** Clears the reservation, if the thread can have one. */
  Step release(Origin origin, Step next) {
    return reserves ? step(Step.Type.RELEASE, origin).then(next) : next;
  }

  private Step transaction(
      Instruction.Atomic atomic, Step next, Scope scope, Step.Outcome outcome) {
    Origin origin = atomic.origin();
    boolean isAttempt = outcome == Step.Outcome.COMMITS;
    Step after = atomic.isBlock() ? release(origin, next) : next;
    Step trans = node(Kind.TRANS, atomic, atomic.tags(), scope);
    Step commit = node(Kind.COMMIT, atomic, atomic.tags(), scope).then(after);
    trans.outcome = outcome;
    commit.outcome = outcome;
    commit.name = NodeNames.commit(trans.name);
    Step abort;
    if (isAttempt) {
      // To fail at the start gives the same state.
      abort = step(Step.Type.DROP, origin);
    } else {
      abort = node(Kind.COMMIT, atomic, atomic.tags(), scope).then(after);
      abort.name = commit.name;
      abort.aborts = true;
    }
    Enclosure inside = new Enclosure(null, commit, scope.enclosure());
    String within = isAttempt ? trans.name : "";
    trans.then(
        block(atomic.body(), commit, new Scope(scope.suffix(), abort, false, inside, within)));
    return atomic.isBlock() && !isAttempt ? release(origin, trans) : trans;
  }

  Step branch(Instruction instruction, Expr test, Step holds, Step fails, Scope scope) {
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

  Step node(Kind kind, Instruction instruction, Set<String> tags, Scope scope) {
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

  Step step(Step.Type type, Origin origin) {
    if (steps.size() + entries / 2 >= Limits.UNROLLED) {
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
