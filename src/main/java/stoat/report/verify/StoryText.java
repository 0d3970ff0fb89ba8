package stoat.report.verify;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.verification.Act;

/**
 * A run of a woven program as a column for each thread, with time going down: the client's line,
 * and under it what the runtime read and wrote.
 */
final class StoryText {
  private static final int LONGEST_STATEMENT = 44;

  private final Output out;
  private final List<String> threads;
  private final List<Row> rows = new ArrayList<>();

  /** By thread, the client's line that was shown last. */
  private final Map<String, String> headings = new HashMap<>();

  private record Row(
      String number, int column, String text, @Nullable Style style, String source) {}

  private StoryText(Output out, List<String> threads) {
    this.out = out;
    this.threads = threads;
  }

  static void print(Output out, List<String> threads, List<Act> acts) {
    StoryText story = new StoryText(out, threads);
    for (int i = 0; i < acts.size(); i++) {
      Act act = acts.get(i);
      Act next = i + 1 < acts.size() ? acts.get(i + 1) : act;
      boolean update =
          act.type() == Act.Type.LOAD
              && next.type() == Act.Type.STORE
              && next.joined()
              && Objects.equals(act.place(), next.place());
      story.add(act, update ? next : null);
      i += update ? 1 : 0;
    }
    story.print();
  }

  /** The client's line. The hooks at a transaction's end have no statement of their own. */
  static String heading(Act act) {
    String hook = Objects.requireNonNullElse(act.hook(), "");
    String statement = act.statement();
    if (statement.length() > LONGEST_STATEMENT) {
      statement =
          statement.substring(
                  0,
                  statement.offsetByCodePoints(0, statement.codePointCount(0, LONGEST_STATEMENT)))
              + "...";
    }
    return "line "
        + act.line()
        + ": "
        + switch (hook) {
          case "commit", "abort" -> hook;
          case "begin" -> statement.startsWith("atomic") ? statement : "begin " + statement;
          default -> statement;
        };
  }

  private void add(Act act, @Nullable Act store) {
    int column = threads.indexOf(act.thread());
    String heading = heading(act);
    String before = headings.put(act.thread(), heading);
    if (act.type() == Act.Type.HOOK || act.hook() == null) {
      rows.add(new Row("", column, heading, Style.BOLD, ""));
    } else if (!heading.equals(before)) {
      rows.add(new Row("", column, heading + " (still)", Style.BOLD, ""));
    }
    if (act.type() == Act.Type.HOOK || (act.type() == Act.Type.FENCE && act.hook() == null)) {
      return;
    }
    Act.Code code = act.code();
    rows.add(
        new Row(
            act.isAccess() ? act.number() + (store == null ? "" : "-" + store.number()) : "",
            column,
            "  " + (code == null ? "" : code.step() + ": ") + deed(act, store),
            act.type() == Act.Type.FAIL
                ? Style.RED
                : act.type() == Act.Type.RESULT ? Style.CYAN : null,
            code == null ? "" : new File(code.file()).getName() + ":" + code.line()));
  }

  private static String deed(Act act, @Nullable Act store) {
    String what = act.place() + " = " + act.value();
    String notes =
        (act.source() > 0 ? ", from " + act.source() : "") + (act.late() ? " (late)" : "");
    return (act.joined() ? "and " : "")
        + switch (act.type()) {
          case LOAD ->
              "reads " + what + notes + (store == null ? "" : ", and writes " + store.value());
          case STORE -> "writes " + what + notes;
          case RESULT -> Objects.equals(act.place(), "") ? "gives " + act.value() : "so " + what;
          case FAIL -> "fails";
          default -> "fence";
        };
  }

  private void print() {
    int[] widths = threads.stream().mapToInt(out::width).toArray();
    int margin = 0;
    for (Row row : rows) {
      widths[row.column()] = Math.max(widths[row.column()], out.width(row.text()));
      margin = Math.max(margin, row.number().length());
    }
    out.pad("", margin + 2);
    for (int i = 0; i < widths.length; i++) {
      out.print(" │ ").print(Style.BOLD, threads.get(i)).pad(threads.get(i), widths[i]);
    }
    out.line(" │");
    for (Row row : rows) {
      out.pad(row.number(), margin + 2).print(row.number());
      for (int i = 0; i < widths.length; i++) {
        String text = i == row.column() ? row.text() : "";
        Style style = row.style();
        out.print(" │ ");
        (style == null || text.isEmpty() ? out.print(text) : out.print(style, text))
            .pad(text, widths[i]);
      }
      out.print(" │");
      (row.source().isEmpty() ? out : out.print(" ").print(Style.FAINT, row.source())).line();
    }
    if (rows.stream().anyMatch(row -> row.text().contains(" (late)"))) {
      out.line("  (late): the table has let a later access of the same thread go first.");
    }
  }
}
