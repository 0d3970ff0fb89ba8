package stoat.report.log;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.execution.FinalState;
import stoat.litmus.log.HerdLog;
import stoat.report.Answer;
import stoat.report.output.Words;

/**
 * One test's states in a log, beside those that a model allows.
 *
 * @param runs the entries that may be this test's. All are judged: choosing the one that fits best
 *     would let a fault of the hardware through
 * @param onlyInLog states of the log that the search did not reach
 * @param onlyInModel states that the model allows and the log lacks
 */
public record LogCheck(
    Answer answer,
    List<HerdLog.Run> runs,
    List<List<Value>> onlyInLog,
    List<List<Value>> onlyInModel) {
  static final String ALIKE =
      "A log does not hold the programs, so two entries, or two files, of one name cannot be told apart.";

  /** What came of looking a test up in a log. */
  public enum Outcome {
    /** The log has exactly the states that the model allows. */
    SAME("with the same states"),
    /** The log has only some of them, as is usual for hardware. */
    FEWER("with fewer states in the log"),
    /** The log has a state that the model forbids. */
    FORBIDDEN("with forbidden states in the log"),
    /** The log has a state that a search which was not complete did not reach. */
    UNDECIDED("undecided"),
    /** The entry is cut short or garbled, and its whole lines have no forbidden state. */
    INCOMPLETE("cut short in the log"),
    /** The log's test of this name has other places or another condition. */
    DIFFERENT("different from the log's test of that name"),
    /** The log has no test of this name. */
    ABSENT("not in the log");

    final String phrase;

    Outcome(String phrase) {
      this.phrase = phrase;
    }

    /** The outcome for a test that no entry matches, perhaps because of a {@code difference}. */
    public static Outcome unmatched(@Nullable String difference) {
      return difference == null ? ABSENT : DIFFERENT;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Compares the states of a test's entries with those of an answer. */
  public static LogCheck of(Answer answer, List<HerdLog.Run> runs) {
    Set<List<Value>> unreached = new LinkedHashSet<>();
    runs.forEach(run -> unreached.addAll(run.states().keySet()));
    List<List<Value>> unseen = new ArrayList<>();
    for (FinalState state : answer.result().states()) {
      List<Value> values = List.copyOf(state.values().values());
      if (!unreached.remove(values)) {
        unseen.add(values);
      }
    }
    return new LogCheck(answer, runs, List.copyOf(unreached), unseen);
  }

  public Outcome outcome() {
    if (!onlyInLog.isEmpty()) {
      return answer.partial() ? Outcome.UNDECIDED : Outcome.FORBIDDEN;
    }
    if (damage() != null) {
      return Outcome.INCOMPLETE;
    }
    if (answer.cutShort()) {
      return Outcome.UNDECIDED;
    }
    return onlyInModel.isEmpty() ? Outcome.SAME : Outcome.FEWER;
  }

  /** The first entry that has a state which the search did not reach, or else the first of all. */
  HerdLog.Origin origin() {
    return onlyInLog.isEmpty() ? runs.get(0).origin() : origin(onlyInLog.get(0));
  }

  HerdLog.Origin origin(List<Value> state) {
    return runs.stream()
        .filter(run -> run.states().containsKey(state))
        .findFirst()
        .orElseThrow()
        .origin(state);
  }

  int entries() {
    return runs.stream().mapToInt(HerdLog.Run::entries).sum();
  }

  @Nullable String damage() {
    return runs.stream().map(HerdLog.Run::damage).filter(Objects::nonNull).findFirst().orElse(null);
  }

  /** Says so if the entries are, or for a state in doubt may be, results of several programs. */
  public List<String> warnings() {
    long hashes = runs.stream().filter(HerdLog.Run::hashed).count();
    boolean oneProgram = entries() == 1 || hashes == runs.size();
    if (hashes < 2 && (oneProgram || onlyInLog.isEmpty())) {
      return List.of();
    }
    return List.of(
        answer.program().source().name()
            + ": "
            + Words.number(entries())
            + " entries"
            + (hashes < 2 ? "" : ", of " + Words.number(hashes) + " different tests,")
            + " have this name and condition, and all are compared. "
            + ALIKE);
  }
}
