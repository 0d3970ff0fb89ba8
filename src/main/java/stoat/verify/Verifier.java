package stoat.verify;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.base.Value;
import stoat.engine.Enumerator;
import stoat.execution.Execution;
import stoat.execution.ExplainOptions;
import stoat.execution.Explanation;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Semantics;
import stoat.execution.Status;
import stoat.execution.Stop;
import stoat.execution.Witness;
import stoat.explain.Explainer;
import stoat.input.Programs;
import stoat.program.Condition;
import stoat.program.Instruction;
import stoat.program.MemoryMap;
import stoat.program.Program;
import stoat.program.Question;
import stoat.program.Source;
import stoat.program.TagUse;
import stoat.program.ThreadCode;
import stoat.program.written.Listing;
import stoat.program.written.RuntimeCode;
import stoat.table.Table;
import stoat.verification.Act;
import stoat.verification.Counterexample;
import stoat.verification.Stall;
import stoat.verification.Verification;
import stoat.verification.Verification.Verdict;
import stoat.work.Deadline;
import stoat.work.Progress;

/**
 * Checks one runtime against one promise on one table. It may be shared between threads. Its
 * methods throw {@link InputException} with the file and the line of the client or the runtime.
 */
public final class Verifier {
  public static final String DEFAULT_TABLE = "sc";

  /** What follows a search that took all the time gets this long, so that it was of use. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private static final ExplainOptions FEW = new ExplainOptions(false, false, 3);

  private final RuntimeCode runtime;
  private final Promise promise;
  private final Table table;
  private final Options options;
  private final Progress progress;

  /**
   * A verification with what a picture needs.
   *
   * @param execution that of the counterexample, if there is one
   * @param acts its accesses, by the id of their node
   */
  public record Evidence(
      Verification verification, @Nullable Execution execution, Map<Integer, Act> acts) {}

  public Verifier(
      RuntimeCode runtime, Promise promise, Table table, Options options, Progress progress) {
    this.runtime = runtime;
    this.promise = promise;
    this.table = table;
    this.options = options.withSemantics(Semantics.STRICT).withSummary(false).withFirst(false);
    this.progress = progress;
  }

  public RuntimeCode runtime() {
    return runtime;
  }

  public Promise promise() {
    return promise;
  }

  public Table table() {
    return table;
  }

  Options options() {
    return options;
  }

  Progress progress() {
    return progress;
  }

  Verifier with(Options other) {
    return new Verifier(runtime, promise, table, other, progress);
  }

  /** The verdict and the states, with no counterexample. */
  public Verification judge(Program client) {
    return located(runtime, client, () -> new Trial(client).run(false)).verification();
  }

  /** The same with a counterexample, if the promise is broken. */
  public Evidence verify(Program client) {
    return located(runtime, client, () -> new Trial(client).run(true));
  }

  /** The woven program as a {@code .stoat} file. */
  public static String emit(RuntimeCode runtime, Program client) {
    return located(
        runtime,
        client,
        () -> WovenText.of(new Client(client).woven(runtime), client, runtime.name()));
  }

  /** A warning for each tag in the runtime that the table has no heading for. */
  public List<String> unknownTags() {
    List<String> warnings = new ArrayList<>();
    Map<Source, List<TagUse>> byFile = new LinkedHashMap<>();
    for (TagUse use : runtime.tags()) {
      Listing.Line line = Objects.requireNonNull(runtime.listing().line(use.position().line()));
      byFile
          .computeIfAbsent(line.file(), file -> new ArrayList<>())
          .add(
              new TagUse(
                  new Position(line.number(), use.position().column()), use.kind(), use.tag()));
    }
    byFile.forEach((file, tags) -> warnings.addAll(Programs.warnings(holding(file, tags), table)));
    return warnings;
  }

  private static Program holding(Source file, List<TagUse> tags) {
    Condition any = Condition.always();
    Question none = new Question(Question.Quantifier.EXISTS, any, any, "", any, List.of());
    return new Program(
        file,
        "",
        "",
        null,
        DEFAULT_TABLE,
        Map.of(),
        List.of(),
        none,
        null,
        List.of(),
        tags,
        List.of(),
        MemoryMap.PLAIN,
        Map.of(),
        null);
  }

  private static <T> T located(RuntimeCode runtime, Program client, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw e.file().equals(client.source().name()) ? runtime.listing().relocated(e) : e;
    }
  }

  /** One client, by one deadline. */
  private final class Trial {
    private final long start = System.nanoTime();
    private final Client client;
    private final Program woven;

    Trial(Program program) {
      client = new Client(program);
      woven = client.woven(runtime);
    }

    Evidence run(boolean tells) {
      Result result = enumerateWoven();
      List<Map<String, Value>> states = new ArrayList<>();
      result.states().forEach(state -> states.add(Client.reported(state.values())));
      states.sort(Comparator.comparing(Verifier::hasFailure));
      Result promised = enumeratePromise(states);
      boolean knowsPromise = isWhole(promised.status());
      List<Map<String, Value>> violating = knowsPromise ? outside(promised, states) : List.of();
      Status status = knowsPromise ? result.status() : promised.status();
      Verdict verdict = isWhole(status) ? Verdict.HOLDS : Verdict.UNKNOWN;
      Witness witness =
          tells && !violating.isEmpty()
              ? new Explainer(Client.asking(woven, violating.get(0)), table, options, rest())
                  .witness()
              : null;
      Storyteller story =
          witness == null
              ? null
              : new Storyteller(woven, runtime, witness.execution(), witness.serialization());
      return new Evidence(
          new Verification(
              runtime.name(),
              table.name(),
              promise.text(),
              status,
              violating.isEmpty() ? verdict : Verdict.VIOLATED,
              result.unroll(),
              result.graphs(),
              List.copyOf(states),
              violating,
              story == null ? null : counterexample(violating.get(0), story),
              knowsPromise && result.settled(),
              stalls(result.stops(), tells),
              isWhole(status)
                  ? doubts(states, violating.isEmpty() || promised.settled())
                  : List.of()),
          witness == null ? null : witness.execution(),
          story == null ? Map.of() : story.byNode());
    }

    private List<Stall> stalls(List<Stop> stops, boolean tells) {
      List<Stall> stalls = new ArrayList<>();
      List<Stop> rest = new ArrayList<>(stops);
      if (tells && stops.stream().anyMatch(Verifier::isMishap)) {
        for (Explanation.Mishap mishap : new Enumerator(woven, table, options, rest()).mishaps()) {
          List<Act> acts =
              new Storyteller(woven, runtime, mishap.execution(), mishap.steps()).acts();
          Stop last = mishap.stops().get(mishap.stops().size() - 1);
          mishap
              .stops()
              .forEach(stop -> stalls.add(stall(stop, stop.equals(last) ? acts : List.of())));
          rest.removeIf(
              stop ->
                  stop.cause() == last.cause()
                      && (stop.cause() == Stop.Cause.HANG
                          || stop.position().line() == last.position().line()));
        }
      }
      rest.forEach(stop -> stalls.add(stall(stop, List.of())));
      return List.copyOf(stalls);
    }

    private Stall stall(Stop stop, List<Act> acts) {
      Listing listing = runtime.listing();
      String own = woven.source().name();
      Listing.Line line = listing.line(stop.position().line());
      String file = line == null ? own : line.file().name();
      return new Stall(
          stop.cause(),
          stop.thread(),
          file,
          line == null ? stop.position().line() : line.number(),
          listing.worded(stop.text(), file, own),
          listing.worded(stop.detail(), file, own),
          acts);
    }

    private Result enumerateWoven() {
      try {
        return new Enumerator(woven, table, options, rest()).run();
      } catch (InputException e) {
        // If the client is at fault by itself, this throws, and that is the better message.
        enumeratePromise(List.of());
        Position position = e.position().orElseGet(this::largestHook);
        throw woven.source().error(position, "woven with " + runtime.name() + ", " + e.problem());
      }
    }

    /** The client's statement that the runtime adds most to. */
    private Position largestHook() {
      Map<Position, Integer> sizes = new LinkedHashMap<>();
      Position statement = new Position(1, 1);
      for (ThreadCode thread : woven.threads()) {
        for (Instruction instruction : thread.instructions()) {
          Position own = instruction.origin().position();
          statement = Listing.isInRuntime(own) ? statement : own;
          sizes.merge(statement, 1, Integer::sum);
        }
      }
      return sizes.entrySet().stream()
          .max(Map.Entry.comparingByValue())
          .map(Map.Entry::getKey)
          .orElse(statement);
    }

    private Result enumeratePromise(List<Map<String, Value>> states) {
      return new Enumerator(
              Failing.of(client, states),
              promise.table(),
              options.withSemantics(promise.semantics()),
              rest())
          .run();
    }

    private Counterexample counterexample(Map<String, Value> state, Storyteller story) {
      Program asked = Client.asking(Failing.of(client, List.of(state)), state);
      Options promised = options.withSemantics(promise.semantics()).withTimeout(left());
      return new Counterexample(
          state,
          woven.threads().stream().map(ThreadCode::name).toList(),
          story.acts(),
          new Explainer(asked, promise.table(), promised, progress).explain(FEW));
    }

    private Deadline rest() {
      return new Deadline(left(), progress);
    }

    private @Nullable Duration left() {
      Duration timeout = options.timeout();
      if (timeout == null) {
        return null;
      }
      Duration least = Collections.min(List.of(timeout, GRACE));
      return Collections.max(List.of(least, timeout.minusNanos(System.nanoTime() - start)));
    }
  }

  /** The states that are not among those promised. */
  private static List<Map<String, Value>> outside(
      Result promised, List<Map<String, Value>> states) {
    Set<Map<String, Value>> allowed = new HashSet<>();
    promised.states().forEach(state -> allowed.add(Client.reported(state.values())));
    List<Map<String, Value>> open =
        allowed.stream().filter(state -> state.containsValue(new Value.Junk())).toList();
    return states.stream()
        .filter(state -> !allowed.contains(state))
        .filter(state -> open.stream().noneMatch(pattern -> matches(pattern, state)))
        .toList();
  }

  /** Junk matches any value. */
  private static boolean matches(Map<String, Value> pattern, Map<String, Value> state) {
    return pattern.keySet().equals(state.keySet())
        && pattern.entrySet().stream()
            .allMatch(
                place ->
                    place.getValue() instanceof Value.Junk
                        || place.getValue().equals(state.get(place.getKey())));
  }

  private static List<String> doubts(List<Map<String, Value>> states, boolean firm) {
    if (!firm) {
      return List.of(
          "the promise was followed only up to the loop bound, and may allow more beyond it");
    } else if (states.isEmpty()) {
      return List.of("no execution runs to its end, so there is no state to check");
    }
    return hasFailure(states.get(0))
        ? List.of("in every state some thread has failed, so the client never runs to its end")
        : List.of();
  }

  private static boolean hasFailure(Map<String, Value> state) {
    return state.keySet().stream().anyMatch(Client::isFailure);
  }

  private static boolean isMishap(Stop stop) {
    return stop.cause() == Stop.Cause.ASSERTION || stop.cause() == Stop.Cause.HANG;
  }

  private static boolean isWhole(Status status) {
    return status == Status.COMPLETE || status == Status.BOUNDED;
  }
}
