package stoat.engine.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.engine.path.Paths;
import stoat.engine.replay.Guide;
import stoat.engine.semantics.Checker;
import stoat.engine.semantics.Checkers;
import stoat.engine.semantics.Speculation;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.work.Deadline;
import stoat.work.DeepStack;

/** Starts the searches of one job, each on a thread of its own, and adds up what they find. */
public final class Team {
  private final Job job;
  private final int size;
  private final @Nullable Guide guide;
  private final List<DeepStack<Tally>> helpers = new ArrayList<>();

  private Team(Paths paths, Options options, Query query, Deadline deadline) {
    guide = query.guide();
    size = guide == null ? options.jobs() : 1;
    job = new Job(paths, options, query, deadline, this::callHelpers);
  }

  /**
   * One cut execution is enough for the status, so a search that meets many starts again without.
   */
  public static Result search(Paths paths, Options options, Query query, Deadline deadline) {
    Result result = search(paths, options, query, deadline, Status.COMPLETE);
    if (result.status() != Status.STOPPED || !query.mayGiveUp()) {
      return result;
    }
    deadline.progress.found(-result.graphs());
    return search(new Paths(paths.plan.uncut()), options, query, deadline, Status.BOUNDED);
  }

  /** A visitor sees the executions in a fixed order, so a query with one gets a single search. */
  private static Result search(
      Paths paths, Options options, Query query, Deadline deadline, Status best) {
    Team team =
        new Team(paths, query.visitor() == null ? options : options.withJobs(1), query, deadline);
    try {
      return DeepStack.withStackFor(paths.plan.ids, () -> team.run(best));
    } catch (InputException e) {
      if (team.helpers.isEmpty()) {
        throw e;
      }
      // Which fault is met first depends on timing, so look again with one thread.
      return search(paths, options.withJobs(1), query, deadline, best);
    }
  }

  private Result run(Status best) {
    Tally total = work();
    for (DeepStack<Tally> helper : helpers) {
      total.add(helper.join());
    }
    return job.result(total, best);
  }

  private void callHelpers() {
    while (helpers.size() < size - 1) {
      helpers.add(DeepStack.start(this::work));
    }
  }

  /** A search that fails stops the others. */
  private Tally work() {
    try {
      Checker checker = Checkers.of(job.plan, null);
      return new Search(job, job.speculates ? new Speculation(checker) : checker, guide).run();
    } catch (RuntimeException | Error e) {
      job.stop();
      throw e;
    }
  }
}
