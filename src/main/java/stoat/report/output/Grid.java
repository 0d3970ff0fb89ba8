package stoat.report.output;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of text in aligned columns, plain or as a Markdown table. The first row is the heading. */
public final class Grid {
  private static final String MARKDOWN_SIGNS = "\\`*_[]<>|&~$";

  private record Entry(String text, @Nullable Style style) {}

  private final List<List<Entry>> rows = new ArrayList<>();
  private final boolean markdown;

  public Grid(boolean markdown) {
    this.markdown = markdown;
  }

  /** Text that Markdown shows as it is. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      escaped.append(MARKDOWN_SIGNS.indexOf(c) >= 0 ? "\\" : "").append(c == '\n' ? ' ' : c);
    }
    return escaped.toString();
  }

  public void row(String first) {
    rows.add(new ArrayList<>());
    add(first, null);
  }

  public void add(String text, @Nullable Style style) {
    rows.get(rows.size() - 1).add(new Entry(text, markdown ? null : style));
  }

  public void print(Output out) {
    int[] widths = new int[rows.get(0).size()];
    for (List<Entry> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], out.width(text(out, row.get(i))));
      }
    }
    for (int i = 0; i < rows.size(); i++) {
      print(out, rows.get(i), widths);
      if (markdown && i == 0) {
        for (int width : widths) {
          out.print("|" + "-".repeat(width + 2));
        }
        out.line("|");
      }
    }
  }

  private void print(Output out, List<Entry> row, int[] widths) {
    for (int i = 0; i < row.size(); i++) {
      Entry entry = row.get(i);
      String text = text(out, entry);
      out.print(markdown ? "| " : "");
      if (entry.style() == null) {
        out.print(text);
      } else {
        out.print(entry.style(), text);
      }
      if (markdown || i < row.size() - 1) {
        out.pad(text, widths[i] + (markdown ? 1 : 2));
      }
    }
    out.line(markdown ? "|" : "");
  }

  /** A stand-in may be a sign of Markdown, so it goes in first. */
  private String text(Output out, Entry entry) {
    return markdown ? escape(out.shown(entry.text())) : entry.text();
  }
}
