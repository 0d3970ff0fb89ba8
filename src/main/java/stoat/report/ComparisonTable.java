package stoat.report;

import java.util.List;
import stoat.report.output.Markup;
import stoat.report.output.Output;

/** The table of {@code stoat compare}, in one format. Rows arrive in order, one at a time. */
public interface ComparisonTable {
  /** Aligned columns, as plain text, Markdown or LaTeX. */
  static ComparisonTable aligned(
      Output out, List<String> models, boolean withStates, Markup markup) {
    return new ComparisonText(out, models, withStates, markup);
  }

  static ComparisonTable csv(Output out, List<String> models, boolean withStates) {
    return new ComparisonCsv(out, models, withStates);
  }

  void add(Comparison comparison);

  /** A row for a file that could not be run. */
  void addError(String file);

  /** Prints whatever had to wait for the last row. */
  default void finish() {}
}
