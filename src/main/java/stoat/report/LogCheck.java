package stoat.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.execution.FinalState;

/**
 * One test's states in a log, beside those that a model allows.
 *
 * @param line where the log's entry starts
 * @param onlyInLog states of the log that the search did not reach
 * @param onlyInModel states that the model allows and the log lacks
 */
public record LogCheck(
    Answer answer, int line, List<List<Value>> onlyInLog, List<List<Value>> onlyInModel) {
  /** What came of looking a test up in a log. */
  public enum Outcome {
    /** The log has exactly the states that the model allows. */
    SAME("same"),
    /** The log has only some of them, as is usual for hardware. */
    FEWER("fewer"),
    /** The log has a state that the model forbids. */
    FORBIDDEN("forbidden"),
    /** The log has a state that a search which was not complete did not reach. */
    UNDECIDED("undecided"),
    /** The log's test of this name has other places or another condition. */
    DIFFERENT("different"),
    /** The log has no test of this name. */
    ABSENT("absent");

    private final String text;

    Outcome(String text) {
      this.text = text;
    }

    /** The outcome for a test that no entry matches, perhaps because of a {@code difference}. */
    public static Outcome unmatched(@Nullable String difference) {
      return difference == null ? ABSENT : DIFFERENT;
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** Compares the states of a log's entry with those of an answer. */
  public static LogCheck of(Answer answer, int line, Set<List<Value>> logged) {
    Set<List<Value>> unreached = new LinkedHashSet<>(logged);
    List<List<Value>> unseen = new ArrayList<>();
    for (FinalState state : answer.result().states()) {
      List<Value> values = List.copyOf(state.values().values());
      if (!unreached.remove(values)) {
        unseen.add(values);
      }
    }
    return new LogCheck(answer, line, List.copyOf(unreached), unseen);
  }

  public Outcome outcome() {
    if (!onlyInLog.isEmpty()) {
      return answer.partial() ? Outcome.UNDECIDED : Outcome.FORBIDDEN;
    }
    if (answer.cutShort()) {
      return Outcome.UNDECIDED;
    }
    return onlyInModel.isEmpty() ? Outcome.SAME : Outcome.FEWER;
  }

  /** Whether this entry fits the model better than another does. */
  public boolean isCloserThan(LogCheck other) {
    int order = Integer.compare(onlyInLog.size(), other.onlyInLog.size());
    return order == 0 ? onlyInModel.size() < other.onlyInModel.size() : order < 0;
  }
}
