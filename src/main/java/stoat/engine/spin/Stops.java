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
import stoat.engine.unroll.Step;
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
  public record Example(FoundExecution execution, List<Stop> stops, int length) {}

  private final Plan plan;
  private final Until until;
  private final int assertions;
  private final Map<Integer, Example> failures = new TreeMap<>();
  private @Nullable Example hang;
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

  /** One for each assertion that fails, by line, and then one that hangs. */
  public List<Example> examples() {
    List<Example> examples = new ArrayList<>(failures.values());
    if (hang != null) {
      examples.add(hang);
    }
    return examples;
  }

  /** Those of the examples, and then the loop that keeps the result open. */
  public List<Stop> all() {
    List<Stop> all = new ArrayList<>();
    for (Example example : examples()) {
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
    for (Map.Entry<Integer, Example> failure : lower.failures.entrySet()) {
      failures.putIfAbsent(failure.getKey(), failure.getValue());
    }
  }

  @Override
  public boolean test(FoundExecution execution) {
    seen++;
    boolean dropped = false;
    boolean onlyParked = true;
    int length = 0;
    for (int thread = 0; thread < plan.threads; thread++) {
      Segment end = execution.end(thread);
      dropped |= end.halts(Step.Halt.ASSUMPTION);
      onlyParked &= end.ending == Segment.Ending.END || end.halts(Step.Halt.PARKED);
      length += end.last == null ? 0 : end.last.index + 1;
    }
    for (int thread = 0; thread < plan.threads; thread++) {
      Segment end = execution.end(thread);
      if (end.halts(Step.Halt.BOUND)) {
        bounded |= !dropped;
        cut = cut == null ? new Cutoff(plan, thread, end).stop() : cut;
      } else if (end.halts(Step.Halt.ASSERTION) && !dropped) {
        int line = end.step.origin().position().line();
        if (improves(failures.get(line), length)) {
          Stop stop = stop(plan, Stop.Cause.ASSERTION, thread, end, "");
          failures.put(line, new Example(execution, List.of(stop), length));
        }
      }
    }
    if (onlyParked && improves(hang, length)) {
      lookForHang(execution, length);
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

  private boolean improves(@Nullable Example known, int length) {
    return known == null || (until == Until.END && length < known.length());
  }

  private void lookForHang(FoundExecution execution, int length) {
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
    hang = new Example(execution, stops, length);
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
