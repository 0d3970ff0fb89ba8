package stoat.report;

import java.util.Locale;
import stoat.execution.Result;
import stoat.program.Expectation;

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
    Result result = answer.result();
    Long graphs = expected.graphs();
    if (answer.cutShort()) {
      boolean refuted =
          (expected.verdict().equals("never") && result.positive() > 0)
              || (expected.verdict().equals("always") && result.negative() > 0)
              || (graphs != null && result.graphs() > graphs);
      return refuted ? Outcome.FAILED : Outcome.UNDECIDED;
    }
    boolean met =
        expected.verdict().equals(result.observation().toString())
            && (graphs == null || graphs == result.graphs());
    return met ? Outcome.PASSED : Outcome.FAILED;
  }
}
