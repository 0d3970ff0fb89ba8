package stoat.report.output;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Events in one order, with time going down and a column for each thread. */
public final class Lanes {
  private final List<String> threads;
  private final List<Row> rows = new ArrayList<>();

  private record Row(String margin, int lane, String text, @Nullable Style style, String note) {}

  public Lanes(List<String> threads) {
    this.threads = threads;
  }

  /** Adds a row. {@code margin} stands left of the columns, and {@code note} right of them. */
  public void add(String margin, int lane, String text, @Nullable Style style, String note) {
    rows.add(new Row(margin, lane, text, style, note));
  }

  public void print(Output out) {
    int[] widths = threads.stream().mapToInt(out::width).toArray();
    int margin = 0;
    for (Row row : rows) {
      widths[row.lane()] = Math.max(widths[row.lane()], out.width(row.text()));
      margin = Math.max(margin, out.width(row.margin()));
    }
    out.pad("", margin + 2);
    for (int i = 0; i < widths.length; i++) {
      out.print(" │ ").print(Style.BOLD, threads.get(i)).pad(threads.get(i), widths[i]);
    }
    out.line(" │");
    for (Row row : rows) {
      out.pad(row.margin(), margin + 2).print(row.margin());
      for (int i = 0; i < widths.length; i++) {
        String text = i == row.lane() ? row.text() : "";
        Style style = row.style();
        out.print(" │ ");
        (style == null || text.isEmpty() ? out.print(text) : out.print(style, text))
            .pad(text, widths[i]);
      }
      out.print(" │");
      (row.note().isEmpty() ? out : out.print(" ").print(Style.FAINT, row.note())).line();
    }
  }
}
