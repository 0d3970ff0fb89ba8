package stoat.report.diagram;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoat.execution.Execution;
import stoat.execution.Node;

/**
 * An execution that a reader should see first, such as one that fails an assertion, with the text
 * that the report sets beside it. It goes by the name of its figure.
 *
 * @param whole whether the figure has all of the execution, so that a reader can step through it
 */
public record Exhibit(Execution execution, Figure figure, List<Passage> passages, boolean whole) {
  /** The same with one more passage at its end. */
  public Exhibit and(Passage last) {
    return new Exhibit(
        execution, figure, Stream.concat(passages.stream(), Stream.of(last)).toList(), whole);
  }

  /** Some lines under a heading; numbered if they are {@code ordered}. */
  public record Passage(String heading, boolean ordered, List<Line> lines) {}

  /**
   * One line of a passage.
   *
   * @param node what is marked while the reader points at it
   * @param note a quieter remark after the text; may be empty
   */
  public record Line(@Nullable Node node, String text, String note) {}
}
