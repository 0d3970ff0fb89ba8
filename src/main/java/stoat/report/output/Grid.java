package stoat.report.output;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows of text in aligned columns, plain or as a table in Markdown or LaTeX. The first row is the
 * heading.
 */
public final class Grid {
  private record Entry(String text, @Nullable Style style) {}

  private final List<List<Entry>> rows = new ArrayList<>();
  private final Markup markup;

  public Grid(Markup markup) {
    this.markup = markup;
  }

  public void row(String first) {
    rows.add(new ArrayList<>());
    add(first, null);
  }

  public void add(String text, @Nullable Style style) {
    rows.get(rows.size() - 1).add(new Entry(text, markup == Markup.PLAIN ? style : null));
  }

  public void print(Output out) {
    int[] widths = new int[rows.get(0).size()];
    for (List<Entry> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], out.width(text(out, row.get(i))));
      }
    }
    boolean latex = markup == Markup.LATEX;
    out.print(latex ? "\\begin{tabular}{" + "l".repeat(widths.length) + "}\n\\hline\n" : "");
    for (int i = 0; i < rows.size(); i++) {
      print(out, rows.get(i), widths);
      if (markup == Markup.MARKDOWN && i == 0) {
        for (int width : widths) {
          out.print("|" + "-".repeat(width + 2));
        }
        out.line("|");
      }
      out.print(latex && i == 0 ? "\\hline\n" : "");
    }
    out.print(latex ? "\\hline\n\\end{tabular}\n" : "");
  }

  private void print(Output out, List<Entry> row, int[] widths) {
    for (int i = 0; i < row.size(); i++) {
      Entry entry = row.get(i);
      String text = text(out, entry);
      out.print(markup == Markup.MARKDOWN ? "| " : markup == Markup.LATEX && i > 0 ? "& " : "");
      if (entry.style() == null) {
        out.print(text);
      } else {
        out.print(entry.style(), text);
      }
      if (markup != Markup.PLAIN || i < row.size() - 1) {
        out.pad(text, widths[i] + (markup == Markup.PLAIN ? 2 : 1));
      }
    }
    out.line(markup == Markup.MARKDOWN ? "|" : markup == Markup.LATEX ? "\\\\" : "");
  }

  private String text(Output out, Entry entry) {
    return markup.escaped(out, entry.text());
  }
}
