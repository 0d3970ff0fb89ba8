package stoat.engine.search;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stoat.engine.path.Paths;
import stoat.engine.path.Plan;
import stoat.engine.path.Proposition;
import stoat.engine.replay.FoundExecution;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.program.Condition;
import stoat.program.Question;
import stoat.work.Deadline;
import stoat.work.Progress;

/** One enumeration: what its searches look for, and when they must stop. */
final class Job {
  /** Helpers start once a search has polled this often, so that small tests need no thread. */
  private static final int POLLS_ALONE = 16;

  /** With more than one cut execution for so many graphs, it pays to start again without them. */
  private static final int CUTS_BEARABLE = 4;

  final Paths paths;
  final Plan plan;
  final Progress progress;
  final Proposition proposition;
  final Proposition filter;

  /** If not null, only executions in which this holds are wanted. */
  final @Nullable Proposition goal;

  /** If not null, sees each execution, and so the search stays on one thread. */
  final @Nullable Predicate<? super FoundExecution> visitor;

  final boolean speculates;
  final boolean prunes;
  final boolean keepsStates;
  private final boolean mayGiveUp;

  private final Deadline deadline;

  private final long stateBytes;
  private final AtomicLong claims = new AtomicLong();
  private final Runnable callHelpers;
  private final AtomicInteger polls = new AtomicInteger();
  private final AtomicReference<Status> cutShort = new AtomicReference<>();

  Job(Paths paths, Options options, Query query, Deadline deadline, Runnable callHelpers) {
    this.paths = paths;
    this.callHelpers = callHelpers;
    plan = paths.plan;
    this.deadline = deadline;
    progress = deadline.progress;
    Question question = plan.program.question();
    proposition = Proposition.of(plan, question.proposition());
    filter = Proposition.of(plan, question.filter());
    goal =
        query.goal() == null
            ? null
            : Proposition.of(plan, new Condition.And(List.of(query.goal(), question.filter())));
    visitor = query.visitor();
    speculates = query.speculates();
    // Looking ahead asks what a Load gets from one Store, and which one update reads that.
    prunes = query.prunes() && !paths.plan.tears;
    keepsStates = !options.summary() && !speculates;
    mayGiveUp = query.mayGiveUp();

    // A table doubles when it grows, and the tables are merged and sorted at the end.
    stateBytes = Math.min(Runtime.getRuntime().maxMemory() / 8, 1L << 31) / options.jobs();
  }

  /** {@code best} is the status if nothing was cut and nothing ended the search early. */
  Result result(Tally total, Status best) {
    progress.searched(total.visits, total.deadEnds);
    Status status = cutShort.get();
    if (status == null) {
      status = total.cut > 0 ? Status.BOUNDED : best;
    }
    return new Result(
        status,
        plan.unroll,
        total.positive,
        total.negative,
        total.unserializable,
        total.filtered,
        total.states.sorted(plan, proposition));
  }

  void stop() {
    cutShort.set(Status.STOPPED);
  }

  long claim() {
    return claims.getAndIncrement();
  }

  /** Called now and then by each search. Returns whether it must stop. */
  boolean poll(Tally tally, double covered) {
    if (deadline.hasPassed()) {
      cutShort.compareAndSet(null, Status.TIMEOUT);
    } else if (tally.states.bytes() > stateBytes) {
      cutShort.compareAndSet(null, Status.LIMIT);
    } else if (mayGiveUp
        && CUTS_BEARABLE * tally.cut > tally.positive + tally.negative
        && !paths.mayFault()) {
      // A fault is reported from a cut execution too.
      cutShort.compareAndSet(null, Status.STOPPED);
    }
    int count = polls.get() > POLLS_ALONE ? Integer.MAX_VALUE : polls.incrementAndGet();
    if (count == POLLS_ALONE) {
      callHelpers.run();
    }
    if (count > POLLS_ALONE) {
      progress.covered(Math.min(covered, 1));
    }
    return cutShort.get() != null;
  }

  /** Shows an execution to the visitor. Returns whether the search must stop. */
  boolean visit(FoundExecution execution) {
    if (visitor != null && !visitor.test(execution)) {
      cutShort.compareAndSet(null, Status.STOPPED);
    } else if (deadline.hasPassed()) {
      cutShort.compareAndSet(null, Status.TIMEOUT);
    }
    return cutShort.get() != null;
  }
}
