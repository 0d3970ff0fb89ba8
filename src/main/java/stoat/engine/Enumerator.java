package stoat.engine;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.engine.path.Paths;
import stoat.engine.path.Plan;
import stoat.engine.replay.FoundExecution;
import stoat.engine.replay.Guide;
import stoat.engine.search.Query;
import stoat.engine.search.Team;
import stoat.engine.spin.Stops;
import stoat.engine.spin.Survey;
import stoat.engine.symmetry.Exchanges;
import stoat.engine.symmetry.Twins;
import stoat.engine.unroll.Unrolling;
import stoat.engine.unroll.Values;
import stoat.execution.Execution;
import stoat.execution.Explanation.Mishap;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.program.Condition;
import stoat.program.Program;
import stoat.table.Table;
import stoat.work.Deadline;
import stoat.work.DeepStack;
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
  private final int bound;
  private @Nullable Paths paths;
  private @Nullable Survey survey;
  private @Nullable Stops stops;
  private @Nullable Guide guide;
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
    bound =
        Objects.requireNonNullElse(
            options.unroll(), Objects.requireNonNullElse(program.unroll(), Plan.DEFAULT_UNROLL));
  }

  /**
   * Switches off the look ahead at values and updates, so that a test can show that it only prunes.
   */
  public Enumerator withoutPruning() {
    prunes = false;
    return this;
  }

  /** Keeps to the executions that a guide admits. Call it before any search. */
  public Enumerator guidedBy(Guide other) {
    guide = other;
    return this;
  }

  /** The same program, unrolled as far as here, under another table. */
  public Enumerator under(Table other) {
    unrolling();
    Enumerator twin = new Enumerator(program, other, options.withSymmetry(false), deadline);
    twin.stops = stops;
    return twin;
  }

  /** Counts the allowed executions. The result is the same for any number of jobs. */
  public Result run() {
    return options.first()
        ? run(execution -> true)
        : search(new Query(null, null, false, prunes, guide));
  }

  /** Also shows each one to the visitor, in a fixed order, until that returns false. */
  public Result run(Predicate<Execution> visitor) {
    if (options.first()) {
      return find(program.question().outcome(), visitor.and(execution -> false));
    }
    return search(new Query(null, visitor, false, prunes, guide));
  }

  /** As {@link #run(Predicate)}, but skips whatever cannot end in the outcome. */
  public Result find(Condition outcome, Predicate<? super FoundExecution> visitor) {
    return search(new Query(outcome, visitor, false, prunes, guide));
  }

  /** Visits the violations with the outcome: the executions that the semantics does not allow. */
  public Status violations(Condition outcome, Predicate<? super FoundExecution> visitor) {
    return search(new Query(outcome, visitor, true, prunes, guide)).status();
  }

  /** The same, among those that a guide admits. */
  public Status violations(
      Condition outcome, Guide among, Predicate<? super FoundExecution> visitor) {
    return search(new Query(outcome, visitor, true, prunes, among)).status();
  }

  /** As {@link #find}, among those that a guide admits, and with no search for stops. */
  public Status sample(
      Condition outcome, @Nullable Guide among, Predicate<? super FoundExecution> visitor) {
    try {
      Query query = new Query(outcome, visitor, false, prunes, among);
      return Team.search(paths(unrolling(), false), options, query, deadline).status();
    } catch (Values.ReservedException e) {
      throw refusal(e);
    }
  }

  /** A shortest execution for each assertion that fails, and then one that hangs. */
  public List<Mishap> mishaps() {
    return mishaps(true);
  }

  /** The same, but without {@code brief} the executions are the first that were found. */
  public List<Mishap> mishaps(boolean brief) {
    try {
      int reached = unrolling().bound();
      if (!survey().isNeeded()) {
        return List.of();
      }
      stops = stops == null ? survey().at(reached) : stops;
      if (!stops.hasMishap()) {
        return List.of();
      }
      Stops shortest = brief ? survey().shortest(reached) : stops;
      Stops found = shortest.timedOut() ? stops : shortest;
      return DeepStack.deep(found::mishaps);
    } catch (Values.ReservedException e) {
      throw refusal(e);
    }
  }

  private Result search(Query query) {
    try {
      Unrolling unrolling = unrolling();
      boolean counts = query.visitor() == null && options.symmetry();
      Twins twins = counts ? Twins.all(program, options.semantics()) : null;
      Exchanges exchanges = twins == null ? null : new Exchanges(program, twins);
      if (twins != null && exchanges != null && exchanges.matter()) {
        Paths wide = new Paths(plan(exchanges.widened(), unrolling, twins));
        Result result = Team.search(wide, options.withSummary(false), query, deadline);
        return exchanges.closed(
            completed(result, wide.plan),
            plan(program, unrolling, null),
            options.summary(),
            deadline);
      }
      Paths tree = paths(unrolling, query.speculates());
      Result result = Team.search(tree, options, query, deadline);
      return query.speculates() ? result : completed(result, tree.plan);
    } catch (Values.ReservedException e) {
      throw refusal(e);
    }
  }

  /** A violation has no serialization to rename, so the search for those uses no symmetry. */
  private Paths paths(Unrolling unrolling, boolean speculates) {
    if (options.symmetry() && !speculates) {
      return new Paths(plan(program, unrolling, Twins.unnamed(program, options.semantics())));
    } else if (paths == null) {
      paths = new Paths(plan(program, unrolling, null));
    }
    return paths;
  }

  private Plan plan(Program variant, Unrolling unrolling, @Nullable Twins twins) {
    return new Plan(
        variant, table, options.semantics(), unrolling, twins == null ? null : twins.earlier());
  }

  private Unrolling unrolling() {
    if (bound != Options.AUTO || !survey().isNeeded()) {
      return new Unrolling(Math.max(bound, 0), false, Unrolling.Aim.STATES);
    } else if (stops == null) {
      stops = survey().automatic();
    }
    return new Unrolling(
        stops.bound(), true, stops.settled() ? Unrolling.Aim.UNCUT_STATES : Unrolling.Aim.STATES);
  }

  /** Adds what the search for stops finds, unless the search for states was itself ended early. */
  private Result completed(Result result, Plan plan) {
    Status status = result.status();
    boolean whole = status == Status.COMPLETE || status == Status.BOUNDED;
    if (stops == null && whole && survey().isNeeded()) {
      stops = survey().at(plan.unroll);
    }
    if (stops != null && whole && stops.timedOut()) {
      status = Status.TIMEOUT;
    } else if (stops != null && status == Status.COMPLETE) {
      Status automatic = stops.settled() ? status : Status.BOUNDED;
      status = bound == Options.AUTO ? automatic : survey().statusAt(stops);
    }
    return new Result(
        status,
        result.unroll(),
        result.positive(),
        result.negative(),
        result.unserializable(),
        result.filtered(),
        result.states(),
        result.graphs(),
        plan.isSymmetric(),
        whole && status != Status.TIMEOUT && (stops == null || stops.settled()),
        stops == null ? List.of() : stops.all());
  }

  private Survey survey() {
    if (survey == null) {
      survey = new Survey(program, table, options, deadline, prunes, guide);
    }
    return survey;
  }

  private InputException refusal(Values.ReservedException e) {
    return new InputException(program.source().name(), String.valueOf(e.getMessage()));
  }
}
