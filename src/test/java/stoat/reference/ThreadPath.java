package stoat.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Origin;
import stoat.program.Program;
import stoat.program.ThreadCode;

/**
 * One path through a thread. Each Branch, store-conditional and instruction that might fault takes
 * the next of a list of guesses, and leaves a guard that checks the guess once values are known.
 */
final class ThreadPath {
  /** Why the path ends. */
  enum End {
    FINISHED,
    OUT_OF_GUESSES,
    CUT,
    FAULT,
    /** At an assertion. */
    FAILED
  }

  /** The nodes from one start of a loop's body to the next, and the registers that they assign. */
  record Iteration(Instruction.While loop, List<Event> events, List<String> assigned) {}

  /** Stands among the registers that an iteration assigns for each attempt that fails in it. */
  static final String FAILURE = "an attempt fails";

  /** Whether a guess was wrong, as far as the known values tell. */
  interface Guard {
    boolean refutedBy(@Nullable Value[] values);
  }

  final List<Guard> guards = new ArrayList<>();
  End end = End.FINISHED;
  int failedLine;
  final List<Iteration> iterations = new ArrayList<>();

  /** Those since the loop that was cut was last entered. */
  List<Iteration> ofCutLoop = List.of();

  /** The condition at which the guesses ran out. */
  @Nullable Operand undecided;

  private final ThreadCode code;
  private final int thread;
  private final List<Event> events;
  private final Iterator<Boolean> guesses;
  private final int unroll;
  private final Faults faults;
  final Map<String, Event> registers = new HashMap<>();
  final Map<String, Integer> jumps = new HashMap<>();
  private final List<String> assigned = new ArrayList<>();
  private int keys;
  private final MachineAttempts attempts = new MachineAttempts(this);

  /** The name of the block that is being left. */
  private @Nullable String leaving;

  @Nullable Event trans;
  @Nullable Event reservation;

  /** The Load that a paired Store would pair with. */
  private @Nullable Event latestLoad;

  /** Follows the guesses and appends the nodes to {@code events}. */
  ThreadPath(
      Program program,
      int thread,
      List<Boolean> guesses,
      int unroll,
      Faults faults,
      List<Event> events) {
    this.code = program.threads().get(thread);
    this.thread = thread;
    this.events = events;
    this.guesses = guesses.iterator();
    this.unroll = unroll;
    this.faults = faults;
    List<Instruction> body = code.body();
    for (int pc = 0; pc < body.size() && running(); pc++) {
      if (body.get(pc) instanceof Instruction.Goto jump) {
        pc = jump.condition() == null || branch(jump.condition()) ? jump(jump, pc) : pc;
      } else if (body.get(pc) instanceof Instruction.Start start) {
        pc = attempts.start(start, pc);
      } else if (body.get(pc) instanceof Instruction.Cancel cancel && attempts.depth > 0) {
        pc = attempts.cancel(cancel);
      } else {
        run(body.get(pc));
      }
    }
    if (attempts.depth > 0) {
      Objects.requireNonNull(trans).unfinished = true;
      end = running() ? End.FAULT : end;
    }
  }

  private void tryOnce(Instruction.Try attempt) {
    reservation = null;
    if (guess()) {
      Instruction.Atomic atomic = (Instruction.Atomic) attempt.attempt().get(0);
      Event opened = atomic(atomic);
      opened.attempt = true;
      guards.add(values -> opened.aborted);
      run(attempt.attempt().subList(1, attempt.attempt().size()));
    } else {
      assigned.add(FAILURE);
      run(attempt.handler());
    }
  }

  /** An expression over the registers as they are now. */
  Operand operand(Expr expr) {
    return new Bindings(code, registers, attempts.depth).operand(expr);
  }

  boolean running() {
    return end == End.FINISHED && leaving == null && (trans == null || !trans.aborted);
  }

  private void run(List<Instruction> block) {
    for (int i = 0; i < block.size() && running(); i++) {
      run(block.get(i));
    }
  }

  private void run(Instruction instruction) {
    Origin origin = instruction.origin();
    if (instruction instanceof Instruction.Op op) {
      if (survives(null, op.value())) {
        registers.put(op.register(), op(op.value()));
        assigned.add(op.register());
      }
    } else if (instruction instanceof Instruction.Load load) {
      load(load);
    } else if (instruction instanceof Instruction.Store store) {
      store(store);
    } else if (instruction instanceof Instruction.Fence fence) {
      add(Kind.FENCE, fence.tags(), origin);
    } else if (instruction instanceof Instruction.If choice) {
      run(branch(choice.condition()) ? choice.then() : choice.otherwise());
    } else if (instruction instanceof Instruction.While loop) {
      loop(loop);
    } else if (instruction instanceof Instruction.Block block) {
      run(block.body());
      leaving = block.name().equals(leaving) ? null : leaving;
    } else if (instruction instanceof Instruction.Exit exit) {
      leaving = exit.block();
    } else if (instruction instanceof Instruction.Fault) {
      end = End.FAULT;
    } else if (instruction instanceof Instruction.Assert claim) {
      if (!branch(claim.condition()) && running()) {
        end = End.FAILED;
        failedLine = origin.position().line();
      }
    } else if (instruction instanceof Instruction.Assume assume) {
      if (survives(null, assume.condition())) {
        require(branchNode(assume.condition()), true, true);
      }
    } else if (instruction instanceof Instruction.Atomic atomic) {
      if (attempts.depth > 0) {
        run(atomic.body());
      } else {
        atomic(atomic);
      }
    } else if (instruction instanceof Instruction.Try attempt) {
      tryOnce(attempt);
    } else if (instruction instanceof Instruction.Finish) {
      attempts.finish(origin);
    } else if (instruction instanceof Instruction.Spoil && attempts.depth > 0) {
      guards.add(values -> true);
    } else if (instruction instanceof Instruction.Abort) {
      Objects.requireNonNull(trans).aborted = true;
    } else if (instruction instanceof Instruction.Select select) {
      boolean taken =
          survives(null, select.condition()) && decide(operand(select.condition()), false);
      run(taken ? select.then() : select.otherwise());
    } else if (instruction instanceof Instruction.Attempt attempt) {
      attempt(attempt);
    } else if (instruction instanceof Instruction.Either either) {
      run(guess() ? either.first() : either.second());
    }
  }

  /** Runs every iteration, idle or not. Without a body, the first test is an iteration too. */
  private void loop(Instruction.While loop) {
    boolean isDo = loop.form() == Instruction.While.Form.DO;
    boolean counted = loop.trips() != Instruction.While.UNCOUNTED;
    List<Iteration> own = new ArrayList<>();
    for (int bodies = isDo ? 1 : 0; ; bodies++) {
      int firstEvent = events.size();
      int firstAssigned = assigned.size();
      run(bodies > 0 ? loop.body() : List.of());
      run(loop.test());
      if (!running() || !branch(loop.condition()) || !running()) {
        return;
      }
      if (!counted && (bodies > 0 || loop.body().isEmpty())) {
        own.add(
            new Iteration(
                loop,
                List.copyOf(events.subList(firstEvent, events.size())),
                List.copyOf(assigned.subList(firstAssigned, assigned.size()))));
        iterations.add(own.get(own.size() - 1));
      }
      // No execution takes a counted loop past its count, so any wrong count shows as a cut.
      if (bodies >= (counted ? loop.trips() : unroll)) {
        end = End.CUT;
        ofCutLoop = own;
        return;
      }
    }
  }

  private void load(Instruction.Load load) {
    if (survives(load.address(), Expr.of(0))) {
      Operand address = simple(load.address());
      Event event = add(Kind.LOAD, load.tags(), load.origin());
      event.address = address;
      event.width = load.width();
      if (load.register() != null) {
        registers.put(load.register(), event);
        assigned.add(load.register());
      }
      reservation = load.reserves() ? event : reservation;
      latestLoad = event;
    }
  }

  private void store(Instruction.Store store) {
    if (survives(store.address(), store.value())) {
      Operand address = simple(store.address());
      Operand value = simple(store.value());
      if (faults.junk() && trans == null && !store.paired()) {
        Event junk = add(Kind.STORE, store.tags(), store.origin().unlabelled());
        junk.address = address;
        junk.value = Operand.of(Operand.JUNK);
      }
      Event event = add(Kind.STORE, store.tags(), store.origin());
      event.address = address;
      event.value = value;
      event.width = store.width();
      if (store.status() != null) {
        registers.put(store.status(), event);
      }
      event.pair = store.paired() ? latestLoad : null;
    }
  }

  Event open(Set<String> tags, Origin origin) {
    Event opened = add(Kind.TRANS, tags, origin);
    opened.trans = opened;
    trans = opened;
    return opened;
  }

  private Event atomic(Instruction.Atomic atomic) {
    boolean isBlock = atomic.origin().text().startsWith("atomic");
    reservation = isBlock ? null : reservation;
    Event opened = open(atomic.tags(), atomic.origin());
    run(atomic.body());
    opened.unfinished = end != End.FINISHED;
    if (!opened.unfinished) {
      opened.commit = add(Kind.COMMIT, atomic.tags(), atomic.origin());
    }
    trans = null;
    reservation = isBlock ? null : reservation;
    return opened;
  }

  private void attempt(Instruction.Attempt attempt) {
    Event reserved = reservation;
    if (reserved != null && guess()) {
      Operand wanted = operand(attempt.address());
      guards.add(
          values -> {
            Value held = reserved.address.value(values);
            Value asked = wanted.value(values);
            return held != null && asked != null && !held.equals(asked);
          });
      latestLoad = reserved;
      run(attempt.success());
    } else {
      run(attempt.failure());
    }
    reservation = null;
  }

  /** Returns the index of the last instruction that the jump passes. */
  int jump(Instruction.Jump jump, int pc) {
    int target = 0;
    while (!(code.body().get(target) instanceof Instruction.Label label
        && label.name().equals(jump.label()))) {
      target++;
    }
    if (target < pc && jumps.merge(jump.label(), 1, Integer::sum) > unroll) {
      end = End.CUT;
    }
    return target;
  }

  private boolean branch(Expr condition) {
    return survives(null, condition) && decide(branchNode(condition), true);
  }

  private Operand branchNode(Expr condition) {
    Operand tested = simple(condition);
    add(Kind.BRANCH, Set.of(), null).value = tested;
    return tested;
  }

  private boolean decide(Operand condition, boolean branches) {
    boolean taken = guess();
    if (running()) {
      require(condition, taken, branches);
    } else {
      undecided = condition;
    }
    return taken;
  }

  /** A Branch on junk goes both ways. */
  private void require(Operand condition, boolean truth, boolean branches) {
    guards.add(
        values -> {
          Value value = condition.value(values);
          return value != null
              && !(branches && value.equals(Operand.JUNK))
              && Operand.isTrue(value) != truth;
        });
  }

  /** Guesses whether an instruction with these operands stops the thread. */
  private boolean survives(@Nullable Expr address, Expr value) {
    Operand where = address == null ? null : operand(address);
    Operand what = operand(value);
    if (faults.possible(where, what) && guess()) {
      end = End.FAULT;
      guards.add(
          values -> {
            Value computed = what.value(values);
            Value location = where == null ? null : where.value(values);
            return computed != null
                && !computed.equals(Operand.FAULT)
                && (where == null || (location != null && Operand.isLocation(location)));
          });
    }
    return running();
  }

  boolean guess() {
    if (!guesses.hasNext()) {
      end = End.OUT_OF_GUESSES;
      return false;
    }
    return guesses.next();
  }

  /** A constant or a register as it is; anything more through an Op node of its own. */
  private Operand simple(Expr expr) {
    return expr instanceof Expr.Constant || expr instanceof Expr.Register
        ? operand(expr)
        : new Operand(new Expr.Register(""), Map.of("", op(expr)));
  }

  Event op(Expr expr) {
    Event event = add(Kind.OP, Set.of(), null);
    event.value = operand(expr);
    return event;
  }

  Event add(Kind kind, Set<String> tags, @Nullable Origin origin) {
    Event event = new Event(events.size(), thread, kind, tags);
    event.origin = origin;
    event.trans = trans;
    event.key = kind.inLoadStoreGraph() ? code.name() + "/" + keys++ : null;
    events.add(event);
    return event;
  }
}
