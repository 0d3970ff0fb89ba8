package stoat.execution.trace;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.execution.Execution;
import stoat.execution.Refutation;

/**
 * Some lines of a forbidden trace that are a forbidden trace on their own.
 *
 * @param lines in the order of the file
 * @param minimal whether no line can go, with those that need it; false if time ran out first
 * @param execution the lines as nodes, which are named by their line numbers; null with the
 *     refutation
 * @param refutation why they are forbidden; null if there are too many, or time ran out
 */
public record TraceCore(
    List<Line> lines,
    boolean minimal,
    @Nullable Execution execution,
    @Nullable Refutation refutation) {

  /** A line as it was written, with its comment. */
  public record Line(int number, String text) {}
}
