package stoat.engine.unroll;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Program;

/**
 * Junk-SC (Guerraoui et al., section 3.2) as a change to a thread's steps. Each plain Store gets a
 * Store of junk before it, and each step that uses a register first forks on whether that is junk.
 * So the search sees one more value that equals only itself, and what it learns from tests holds.
 */
final class Havoc {
  private static final Expr JUNK = new Expr.Constant(new Value.Junk());

  private final Program program;
  private final List<Step> steps;

  /** What comes first in the place of each step. */
  private final Map<Step, Step> entrances = new HashMap<>();

  /** The steps that lead on to the next instruction. */
  private final List<Step> exits = new ArrayList<>();

  private Havoc(Program program, List<Step> steps) {
    this.program = program;
    this.steps = steps;
  }

  /** Returns the thread's new first step. Every step made is added to {@code steps}. */
  static Step apply(Program program, Step first, List<Step> steps) {
    if (program.architecture() != null) {
      throw new InputException(
          program.source().name(), "the semantics junk is defined only for .stoat programs");
    }
    Havoc havoc = new Havoc(program, steps);
    Deque<Step> open = new ArrayDeque<>(List.of(first));
    Map<Step, Boolean> inTransaction = new HashMap<>(Map.of(first, false));
    while (!open.isEmpty()) {
      Step step = open.pop();
      boolean inside = inTransaction.getOrDefault(step, false);
      for (Step next : List.of(step.next, step.other)) {
        if (inTransaction.putIfAbsent(
                next, step.is(Kind.TRANS) || (inside && !step.is(Kind.COMMIT)))
            == null) {
          open.push(next);
        }
      }
      havoc.exits.add(step);
      havoc.entrances.put(step, havoc.entrance(step, inside));
    }
    for (Step step : havoc.exits) {
      step.fork(havoc.entranceOf(step.next), havoc.entranceOf(step.other));
    }
    return havoc.entranceOf(first);
  }

  private Step entranceOf(Step step) {
    return entrances.getOrDefault(step, step);
  }

  private Step entrance(Step step, boolean inTransaction) {
    if (step.type == Step.Type.NODE && step.kind.isAccess()) {
      return access(step, inTransaction);
    }
    Set<String> registers = new TreeSet<>();
    Liveness.registers(step.value, registers);
    if (registers.isEmpty() || (step.is(Kind.OP) && step.value instanceof Expr.Register)) {
      return step;
    } else if (step.is(Kind.OP)) {
      Step junk = leadingTo(step, step.next);
      // It depends on the registers all the same.
      junk.value = new Expr.Binary(Operator.ADD, JUNK, any(registers, Operator.NE, null));
      return unlessJunk(registers, step, junk);
    } else if (step.is(Kind.BRANCH)) {
      Step either = add(new Step(Step.Type.EITHER, step.origin), step);
      return unlessJunk(
          registers, step, either.fork(leadingTo(step, step.next), leadingTo(step, step.other)));
    } else if (step.type == Step.Type.SELECT) {
      // This checks a divisor, and a division with junk gives junk.
      Step skip = add(new Step(Step.Type.SKIP, step.origin), step).then(step.next);
      exits.add(skip);
      return unlessJunk(registers, step, skip);
    }
    return step;
  }

  private Step access(Step step, boolean inTransaction) {
    if (step.width.bytes() < Long.BYTES) {
      throw program
          .source()
          .error(step.origin.position(), "the semantics junk is defined only for whole words");
    }
    Step first = step;
    if (step.kind == Kind.STORE && !inTransaction && !step.paired) {
      first = add(step.copy(), step).then(step);
      first.name = step.name + ".junk";
      first.value = JUNK;
    }
    if (!(step.address instanceof Expr.Register address)) {
      return first;
    }
    Step fault = add(new Step(Step.Type.CUT, step.origin), step);
    fault.halt = Step.Halt.FAULT;
    fault.problem = (step.kind == Kind.LOAD ? "loads" : "stores") + " through junk";
    return unlessJunk(Set.of(address.name()), first, fault);
  }

  private Step leadingTo(Step step, Step next) {
    Step copy = add(step.copy(), step).then(next);
    exits.add(copy);
    return copy;
  }

  private Step unlessJunk(Set<String> registers, Step usual, Step onJunk) {
    Step select = add(new Step(Step.Type.SELECT, usual.origin), usual).fork(onJunk, usual);
    select.value = any(registers, Operator.EQ, JUNK);
    return select;
  }

  /** Whether any of the registers compares so with {@code other}, or else with itself. */
  private static Expr any(Set<String> registers, Operator comparison, @Nullable Expr other) {
    return registers.stream()
        .<Expr>map(Expr.Register::new)
        .<Expr>map(each -> new Expr.Binary(comparison, each, other == null ? each : other))
        .reduce((left, right) -> new Expr.Binary(Operator.OR_ELSE, left, right))
        .orElseThrow();
  }

  private Step add(Step step, Step beside) {
    step.number = steps.size();
    step.thread = beside.thread;
    steps.add(step);
    return step;
  }
}
