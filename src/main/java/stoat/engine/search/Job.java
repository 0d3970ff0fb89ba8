package stoat.engine.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stoat.engine.path.Plan;
import stoat.engine.path.Proposition;
import stoat.engine.replay.FoundExecution;
import stoat.engine.semantics.Checker;
import stoat.engine.semantics.Speculation;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.program.Condition;
import stoat.program.Question;
import stoat.work.Deadline;
import stoat.work.DeepStack;
import stoat.work.Progress;

/** One enumeration: what it looks for, when it must stop, and the threads that work on it. */
public final class Job {
  /** Helpers start once a search has polled this often, so that small tests need no thread. */
  private static final int POLLS_ALONE = 16;

  final Plan plan;
  final Progress progress;
  final Proposition proposition;
  final Proposition filter;

  /** If not null, only executions in which this holds are wanted. */
  final @Nullable Proposition goal;

  /** If not null, sees each execution, and so the search stays on one thread. */
  final @Nullable Predicate<? super FoundExecution> visitor;

  final boolean speculates;
  final boolean keepsStates;

  private final Deadline deadline;
  private final int helpers;
  private final long stateBytes;
  private final AtomicLong claims = new AtomicLong();
  private final List<DeepStack<Tally>> workers = new ArrayList<>();
  private final AtomicInteger polls = new AtomicInteger();
  private final AtomicReference<Status> cutShort = new AtomicReference<>();

  /** What a job looks for, and who is told. */
  public record Query(
      @Nullable Condition goal,
      @Nullable Predicate<? super FoundExecution> visitor,
      boolean speculates) {}

  public Job(Plan plan, Options options, Query query, Deadline deadline) {
    this.plan = plan;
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
    keepsStates = !options.summary() && !speculates;
    helpers = visitor == null ? options.jobs() - 1 : 0;
    // A table doubles when it grows, and the tables are merged and sorted at the end.
    stateBytes = Math.min(Runtime.getRuntime().maxMemory() / 8, 1L << 31) / (helpers + 1);
  }

  public Result run() {
    Tally total = search();
    for (DeepStack<Tally> worker : workers) {
      total.add(worker.join());
    }
    Status status = cutShort.get();
    if (status == null) {
      status = total.bounded ? Status.BOUNDED : Status.COMPLETE;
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

  public boolean usedHelpers() {
    return !workers.isEmpty();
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
    }
    int count = polls.get() > POLLS_ALONE ? Integer.MAX_VALUE : polls.incrementAndGet();
    for (int i = 0; i < helpers && count == POLLS_ALONE; i++) {
      workers.add(DeepStack.start(this::search));
    }
    if (count > POLLS_ALONE) {
      progress.covered(Math.min(covered, 1));
    }
    return cutShort.get() != null;
  }

  /** Shows an execution to the visitor. Returns whether the search must stop. */
  boolean visit(FoundExecution trace) {
    if (visitor != null && !visitor.test(trace)) {
      cutShort.compareAndSet(null, Status.STOPPED);
    } else if (deadline.hasPassed()) {
      cutShort.compareAndSet(null, Status.TIMEOUT);
    }
    return cutShort.get() != null;
  }

  /** A search that fails stops the others. */
  private Tally search() {
    try {
      Search search =
          new Search(
              this, speculates ? new Speculation(Checker.of(plan, null)) : Checker.of(plan, null));
      search.run();
      return search.tally;
    } catch (RuntimeException | Error e) {
      cutShort.set(Status.STOPPED);
      throw e;
    }
  }
}
