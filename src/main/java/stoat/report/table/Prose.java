package stoat.report.table;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import stoat.audit.Bound;
import stoat.audit.Example;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** The headings, paragraphs, columns and listings that the reports on tables are made of. */
final class Prose {
  private static final int WIDTH = 100;

  private final Output out;

  Prose(Output out) {
    this.out = out;
  }

  void heading(String text) {
    out.line().print(Style.BOLD, text).line();
  }

  void paragraph(String label, String text) {
    out.print(label);
    wrap(label.length(), text);
  }

  /** Goes on with a line that is {@code indent} long, and hangs further lines under its end. */
  void wrap(int indent, String text) {
    int column = indent;
    // The name of a cell stays on one line.
    for (String word : text.split("(?<!/) (?!/)", -1)) {
      if (column > indent && column + 1 + word.length() > WIDTH) {
        out.line().print(" ".repeat(indent));
        column = indent;
      }
      String next = column == indent ? word : " " + word;
      out.print(next);
      column += next.length();
    }
    out.line();
  }

  /** Indented rows, each with as many entries. */
  void columns(List<List<String>> rows) {
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size() - 1];
    rows.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], out.width(row.get(i)))));
    for (List<String> row : rows) {
      int last = widths.length;
      while (last > 0 && row.get(last).isEmpty()) {
        last--;
      }
      for (int i = 0; i < last; i++) {
        out.print("  " + row.get(i)).pad(row.get(i), widths[i]);
      }
      out.line("  " + row.get(last));
    }
  }

  /** The text of a file, indented. */
  void listing(String text) {
    out.line();
    text.lines().filter(line -> !line.isEmpty()).forEach(line -> out.line("    " + line));
  }

  /** As in {@code 4 accesses, 2 threads}. */
  static String size(Example example) {
    int accesses = example.accesses();
    return accesses
        + (accesses == 1 ? " access, " : " accesses, ")
        + Words.count(example.threads(), "thread");
  }

  /** As in {@code RISCV tests of up to 10 accesses and 4 threads}. */
  static String scope(String architecture, Bound bound) {
    return architecture + " tests of up to " + bound;
  }

  static String listed(Collection<?> items) {
    return items.isEmpty()
        ? "none"
        : items.stream().map(Object::toString).collect(Collectors.joining(", "));
  }
}
