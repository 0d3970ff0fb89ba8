package stoat.engine;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.engine.path.Paths;
import stoat.engine.path.Plan;
import stoat.engine.replay.FoundExecution;
import stoat.engine.search.Query;
import stoat.engine.search.Team;
import stoat.engine.unroll.Values;
import stoat.execution.Execution;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.program.Condition;
import stoat.program.Program;
import stoat.table.Table;
import stoat.work.Deadline;
import stoat.work.Progress;

/**
 * Enumerates the executions of one program under one table and semantics, each exactly once, in
 * memory that is polynomial in the program but for the final states kept.
 *
 * <p>Its methods throw {@link InputException} if the program is past a limit, or faults in an
 * allowed execution. The timeout runs from its construction.
 */
public final class Enumerator {
  private final Program program;
  private final Table table;
  private final Options options;
  private final Deadline deadline;
  private @Nullable Paths paths;
  private boolean prunes = true;

  public Enumerator(Program program, Table table, Options options) {
    this(program, table, options, new Progress());
  }

  public Enumerator(Program program, Table table, Options options, Progress progress) {
    this(program, table, options, new Deadline(options.timeout(), progress));
  }

  /** For one of several enumerations that share a deadline. */
  public Enumerator(Program program, Table table, Options options, Deadline deadline) {
    this.program = program;
    this.table = table;
    this.options = options;
    this.deadline = deadline;
  }

  /**
   * Switches off the look ahead at values and updates, so that a test can show that it only prunes.
   */
  public Enumerator withoutPruning() {
    prunes = false;
    return this;
  }

  /** Counts the allowed executions. The result is the same for any number of jobs. */
  public Result run() {
    return options.first() ? run(execution -> true) : search(new Query(null, null, false, prunes));
  }

  /** Also shows each one to the visitor, in a fixed order, until that returns false. */
  public Result run(Predicate<Execution> visitor) {
    if (options.first()) {
      return find(program.question().outcome(), visitor.and(execution -> false));
    }
    return search(new Query(null, visitor, false, prunes));
  }

  /** As {@link #run(Predicate)}, but skips whatever cannot end in the outcome. */
  public Result find(Condition outcome, Predicate<? super FoundExecution> visitor) {
    return search(new Query(outcome, visitor, false, prunes));
  }

  /** Visits the violations with the outcome: the executions that the semantics does not allow. */
  public Status violations(Condition outcome, Predicate<? super FoundExecution> visitor) {
    return search(new Query(outcome, visitor, true, prunes)).status();
  }

  private Result search(Query query) {
    try {
      if (paths == null) {
        paths = new Paths(new Plan(program, table, options));
      }
      return Team.search(paths, options, query, deadline);
    } catch (Values.ReservedException e) {
      throw new InputException(program.source().name(), String.valueOf(e.getMessage()));
    }
  }
}
