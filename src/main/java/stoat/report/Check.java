package stoat.report;

import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import stoat.execution.Result;
import stoat.program.Expectation;
import stoat.report.output.Words;

/** An {@code expect} line and what the search found. */
public record Check(Expectation expected, Answer answer) {
  /** How a check came out. */
  public enum Outcome {
    PASSED,
    FAILED,
    /** The search was cut short, and what it had found by then fits the line. */
    UNDECIDED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A line is about the executions within the loop bound. */
  public Outcome outcome() {
    if (isRefuted()) {
      return Outcome.FAILED;
    } else if (answer.cutShort()) {
      return Outcome.UNDECIDED;
    }
    Result result = answer.result();
    boolean met =
        fits(expected.verdict(), result.observation().toString())
            && fits(expected.graphs(), result.graphs())
            && fits(expected.hangs(), result.hangs())
            && fits(expected.fails(), !result.failed().isEmpty())
            && result.failed().containsAll(expected.lines());
    return met ? Outcome.PASSED : Outcome.FAILED;
  }

  /** What the line says, in the words of a report. */
  String wanted() {
    StringJoiner wanted = new StringJoiner(", ");
    Long graphs = expected.graphs();
    if (expected.verdict() != null) {
      wanted.add(
          expected.verdict() + (graphs == null ? "" : " with " + Words.count(graphs, "graph")));
    }
    if (expected.fails() != null) {
      StringJoiner lines = new StringJoiner(" and ", " line ", "").setEmptyValue("");
      expected.lines().forEach(line -> lines.add(line.toString()));
      wanted.add(expected.fails() ? "fails" + lines : "no failure");
    }
    if (expected.hangs() != null) {
      wanted.add(expected.hangs() ? "hangs" : "no hang");
    }
    return wanted.toString();
  }

  /** Whether what was found is against the line, whatever else there is to find. */
  private boolean isRefuted() {
    Result result = answer.result();
    Long graphs = expected.graphs();
    return ("never".equals(expected.verdict()) && result.positive() > 0)
        || ("always".equals(expected.verdict()) && result.negative() > 0)
        || (graphs != null && result.graphs() > graphs)
        || (result.hangs() && !fits(expected.hangs(), true))
        || (!result.failed().isEmpty() && !fits(expected.fails(), true))
        || (!expected.lines().isEmpty() && !expected.lines().containsAll(result.failed()));
  }

  private static <T> boolean fits(@Nullable T stated, T found) {
    return stated == null || stated.equals(found);
  }
}
