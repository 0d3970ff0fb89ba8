package stoat.engine.spin;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.engine.path.Paths;
import stoat.engine.path.Plan;
import stoat.engine.replay.FoundExecution;
import stoat.engine.replay.Guide;
import stoat.engine.search.Query;
import stoat.engine.search.Team;
import stoat.engine.symmetry.Twins;
import stoat.engine.unroll.Step;
import stoat.engine.unroll.Unrolling;
import stoat.execution.Options;
import stoat.execution.Status;
import stoat.execution.Stop;
import stoat.program.Condition;
import stoat.program.Instruction;
import stoat.program.Limits;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.ThreadCode;
import stoat.program.Width;
import stoat.table.Table;
import stoat.work.Deadline;

/**
 * Searches a program for its {@link Stops}. It asks only whether they exist, so it always makes use
 * of symmetry.
 */
public final class Survey {
  /** A loop that never settles gets a bound at which about this many executions stop early. */
  private static final int PLENTY = 1000;

  private final Program program;
  private final Table table;
  private final Options options;
  private final Deadline deadline;
  private final boolean prunes;
  private final @Nullable Guide guide;
  private final Set<Integer> assertions = new HashSet<>();
  private boolean otherLoops;
  private boolean awaits;

  /** {@code prunes} and {@code guide} are as in {@link Query}. */
  public Survey(
      Program program,
      Table table,
      Options options,
      Deadline deadline,
      boolean prunes,
      @Nullable Guide guide) {
    this.guide = guide;
    this.program = program;
    this.table = table;
    this.options = options;
    this.deadline = deadline;
    this.prunes = prunes;
    for (ThreadCode thread : program.threads()) {
      note(thread);
    }
  }

  /** False if every execution runs to its end or is dropped. */
  public boolean isNeeded() {
    return awaits || otherLoops || !assertions.isEmpty();
  }

  /**
   * The status at a numeric bound, where the search for states met no cut. That search drops an
   * execution in which a thread waits for the one that is cut, or fails an assertion.
   */
  public Status statusAt(Stops stops) {
    if (!awaits && assertions.isEmpty()) {
      return Status.COMPLETE;
    } else if (stops.bounded() || !otherLoops) {
      return stops.bounded() ? Status.BOUNDED : Status.COMPLETE;
    }
    // A loop that keeps its idle iterations may be cut too, and a higher bound then adds graphs.
    Plan plan = plan(stops.bound(), false);
    Query query = new Query(null, execution -> !isCut(plan, execution), false, prunes, guide);
    Status status = Team.search(new Paths(plan), options, query, deadline).status();
    if (status == Status.TIMEOUT) {
      return status;
    }
    return status == Status.COMPLETE ? status : Status.BOUNDED;
  }

  private static boolean isCut(Plan plan, FoundExecution execution) {
    boolean cut = false;
    for (int thread = 0; thread < plan.threads; thread++) {
      if (execution.end(thread).halts(Step.Halt.ASSUMPTION)) {
        return false;
      }
      cut |= execution.end(thread).halts(Step.Halt.BOUND);
    }
    return cut;
  }

  public Stops at(int bound) {
    return search(plan(bound), Stops.Until.KNOWN);
  }

  /** With a shortest example of each failure and of a hang. */
  public Stops shortest(int bound) {
    return search(plan(bound), Stops.Until.END);
  }

  /**
   * Raises the bound until nothing is cut, as far as {@link Limits#AUTO_UNROLL} and sizes allow.
   */
  public Stops automatic() {
    Stops stops = search(plan(0), Stops.Until.CUT);
    while (!stops.settled() && !stops.timedOut()) {
      Stop cut = stops.cut();
      Plan higher = cut != null && cut.cause() == Stop.Cause.ENDLESS ? null : above(stops.bound());
      if (higher == null) {
        return unsettled(stops);
      }
      Stops lower = stops;
      stops = search(higher, Stops.Until.CUT);
      if (stops.timedOut()) {
        stops.inherit(lower);
      }
    }
    return stops;
  }

  /** No bound will do, so take one that shows much and still lets the search for states end. */
  private Stops unsettled(Stops highest) {
    Stops stops = shortest(Math.min(1, highest.bound()));
    int most = Math.max(highest.bound(), Plan.DEFAULT_UNROLL);
    while (!stops.timedOut() && stops.bound() < most && stops.seen() < PLENTY) {
      Plan higher = above(stops.bound());
      if (higher == null) {
        break;
      }
      stops = search(higher, Stops.Until.END);
    }
    stops.inherit(highest);
    stops.giveUp(Objects.requireNonNull(highest.cut()));
    return stops;
  }

  /** The plan for the next bound of 1, 2, 3, 4, 6, 8, 12, 16 and so on; null past a limit. */
  private @Nullable Plan above(int bound) {
    int next = bound + Math.max(1, Integer.highestOneBit(bound) / 2);
    try {
      return next > Limits.AUTO_UNROLL ? null : plan(next);
    } catch (InputException tooLarge) {
      return null;
    }
  }

  private Plan plan(int bound) {
    return plan(bound, true);
  }

  private Plan plan(int bound, boolean prunesAll) {
    // Of the question, only the registers that it keeps alive matter here.
    List<Place> registers = new ArrayList<>();
    for (Place place : program.question().places()) {
      if (place instanceof Place.Register own) {
        registers.add(new Place.Register(own.name(), own.thread(), own.register(), Width.FULL));
      }
    }
    Program bare =
        program.withQuestion(
            program.question().unfiltered().exists(Condition.always(), "", registers));
    return new Plan(
        bare,
        table,
        options.semantics(),
        new Unrolling(bound, prunesAll, Unrolling.Aim.STOPS),
        prunes ? Twins.shownAlike(bare, options.semantics()).earlier() : null);
  }

  private Stops search(Plan plan, Stops.Until until) {
    Stops stops = new Stops(plan, until, assertions.size());
    if (plan.mayBeCut || plan.mayPark || !assertions.isEmpty()) {
      Query query = new Query(null, stops, false, prunes, guide);
      stops.end(Team.search(new Paths(plan), options, query, deadline).status());
    }
    return stops;
  }

  private void note(ThreadCode thread) {
    for (Instruction loop : thread.loops()) {
      boolean waits =
          loop instanceof Instruction.While code && code.form() == Instruction.While.Form.AWAIT;
      awaits |= waits;
      otherLoops |= !waits;
    }
    for (Instruction instruction : thread.instructions()) {
      if (instruction instanceof Instruction.Assert) {
        assertions.add(instruction.origin().position().line());
      }
    }
  }
}
