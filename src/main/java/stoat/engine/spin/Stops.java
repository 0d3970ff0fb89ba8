package stoat.engine.spin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stoat.engine.path.Plan;
import stoat.engine.path.Segment;
import stoat.engine.replay.FoundExecution;
import stoat.engine.replay.Past;
import stoat.engine.replay.Serialization;
import stoat.engine.undo.Bits;
import stoat.engine.unroll.Step;
import stoat.execution.Explanation.Mishap;
import stoat.execution.Status;
import stoat.execution.Stop;
import stoat.program.Origin;

/** What one search has found among the allowed executions in which some thread stops early. */
public final class Stops implements Predicate<FoundExecution> {
  /** When the search may end. */
  enum Until {
    /** At the first cut, since a higher bound will be tried. */
    CUT,
    /** Once there is nothing more to learn. */
    KNOWN,
    /** Only at its end, so that each example is a shortest one. */
    END
  }

  /** An execution, and where its threads stand. */
  private record Case(FoundExecution execution, List<Stop> stops, Past past) {}

  private final Plan plan;
  private final Until until;
  private final int assertions;
  private final Map<Integer, Case> failures = new TreeMap<>();
  private @Nullable Case hang;
  private @Nullable Stop cut;

  /** Whether an execution that no {@code assume} drops was cut. */
  private boolean bounded;

  private long seen;
  private boolean timedOut;

  /** {@code assertions} is the number of lines that have one. */
  Stops(Plan plan, Until until, int assertions) {
    this.plan = plan;
    this.until = until;
    this.assertions = assertions;
  }

  public int bound() {
    return plan.unroll;
  }

  /** Whether no longer run can reach another state. */
  public boolean settled() {
    return cut == null && !timedOut;
  }

  public boolean bounded() {
    return bounded;
  }

  public boolean timedOut() {
    return timedOut;
  }

  /** Whether an assertion fails, or the program hangs. */
  public boolean hasMishap() {
    return hang != null || !failures.isEmpty();
  }

  /** One for each assertion that fails, by line, and then one that hangs. */
  public List<Mishap> mishaps() {
    return examples().stream().map(this::mishap).toList();
  }

  private Mishap mishap(Case example) {
    FoundExecution execution = example.execution();
    Past past = example.past();
    Serialization serialization = new Serialization(execution);
    boolean serial = plan.semantics.usesTable() && !serialization.order().isEmpty();
    return new Mishap(
        example.stops(),
        execution,
        (serial ? serialization.order() : execution.nodes())
            .stream().filter(node -> node.kind().isAccess() && past.has(node)).toList(),
        serial,
        serialization.reordered().stream()
            .filter(pair -> serial && past.has(pair.first()) && past.has(pair.second()))
            .toList());
  }

  private List<Case> examples() {
    List<Case> examples = new ArrayList<>(failures.values());
    if (hang != null) {
      examples.add(hang);
    }
    return examples;
  }

  /** Those of the examples, and then the loop that keeps the result open. */
  public List<Stop> all() {
    List<Stop> all = new ArrayList<>();
    for (Case example : examples()) {
      all.addAll(example.stops());
    }
    if (cut != null) {
      all.add(cut);
    }
    return List.copyOf(all);
  }

  @Nullable Stop cut() {
    return cut;
  }

  long seen() {
    return seen;
  }

  void end(Status status) {
    timedOut = status == Status.TIMEOUT;
  }

  /** Keeps what a search at a lower bound knew, if this one had no time to find it again. */
  void inherit(Stops lower) {
    cut = cut == null ? lower.cut : cut;
    hang = hang == null ? lower.hang : hang;
    for (Map.Entry<Integer, Case> failure : lower.failures.entrySet()) {
      failures.putIfAbsent(failure.getKey(), failure.getValue());
    }
  }

  /** Notes that no bound was found to be enough. */
  void giveUp(Stop highest) {
    Stop.Cause cause = highest.cause() == Stop.Cause.BOUND ? Stop.Cause.GIVEN_UP : highest.cause();
    cut = new Stop(cause, highest.thread(), highest.position(), highest.text(), highest.detail());
  }

  @Override
  public boolean test(FoundExecution execution) {
    seen++;
    boolean dropped = false;
    boolean onlyParked = true;
    for (int thread = 0; thread < plan.threads; thread++) {
      Segment end = execution.end(thread);
      dropped |= end.halts(Step.Halt.ASSUMPTION);
      onlyParked &= end.ending == Segment.Ending.END || end.halts(Step.Halt.PARKED);
    }
    for (int thread = 0; thread < plan.threads; thread++) {
      Segment end = execution.end(thread);
      if (end.halts(Step.Halt.BOUND)) {
        bounded |= !dropped;
        cut = cut == null ? new Cutoff(plan, thread, end).stop() : cut;
      } else if (end.halts(Step.Halt.ASSERTION) && !dropped) {
        int line = end.step.origin().position().line();
        Past past = improvement(failures.get(line), execution, thread);
        if (past != null) {
          Stop stop = stop(plan, Stop.Cause.ASSERTION, thread, end, "");
          failures.put(line, new Case(execution, List.of(stop), past));
        }
      }
    }
    if (onlyParked && (hang == null || until == Until.END)) {
      lookForHang(execution);
    }
    return until == Until.END || (until == Until.CUT ? cut == null : hasMoreToLearn());
  }

  static Stop stop(Plan plan, Stop.Cause cause, int thread, Segment end, String detail) {
    Origin origin = end.step.origin();
    return new Stop(
        cause,
        plan.program.threads().get(thread).name(),
        origin.position(),
        origin.text() + origin.calledFrom(),
        detail);
  }

  private boolean hasMoreToLearn() {
    return failures.size() < assertions
        || (hang == null && plan.mayPark)
        || (!bounded && plan.mayBeCut);
  }

  /** What leads to where the thread stands, if that is to replace the example known. */
  private @Nullable Past improvement(@Nullable Case known, FoundExecution execution, int thread) {
    Past past = known == null || until == Until.END ? new Past(execution, thread) : null;
    return past != null && (known == null || past.size() < known.past().size()) ? past : null;
  }

  private void lookForHang(FoundExecution execution) {
    List<Map<Long, Long>> reads = new ArrayList<>();
    List<Integer> parked = new ArrayList<>();
    for (int thread = 0; thread < plan.threads; thread++) {
      Segment end = execution.end(thread);
      if (end.halts(Step.Halt.PARKED)) {
        Map<Long, Long> read =
            Objects.requireNonNull(plan.lastRound)
                .waitsOn(thread, Objects.requireNonNull(end.step.loop()), execution::last);
        if (read == null) {
          return;
        }
        reads.add(read);
        parked.add(thread);
      }
    }
    List<Stop> stops = new ArrayList<>();
    for (int i = 0; i < parked.size(); i++) {
      int thread = parked.get(i);
      stops.add(stop(plan, Stop.Cause.HANG, thread, execution.end(thread), words(reads.get(i))));
    }
    Past past = improvement(hang, execution, Bits.NONE);
    hang = past == null ? hang : new Case(execution, stops, past);
  }

  private String words(Map<Long, Long> read) {
    StringJoiner words = new StringJoiner(", ").setEmptyValue("it reads nothing");
    for (Map.Entry<Long, Long> each : read.entrySet()) {
      String place = plan.memory.decode(each.getKey()).toString().substring(1);
      words.add(place + " stays " + plan.memory.decode(each.getValue()));
    }
    return words.toString();
  }
}
