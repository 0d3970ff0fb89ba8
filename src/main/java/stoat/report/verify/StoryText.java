package stoat.report.verify;

import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stoat.report.output.Lanes;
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
  private final Lanes lanes;
  private boolean late;

  /** By thread, the client's line that was shown last. */
  private final Map<String, String> headings = new HashMap<>();

  private StoryText(Output out, List<String> threads) {
    this.out = out;
    this.threads = threads;
    lanes = new Lanes(threads);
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
      lanes.add("", column, heading, Style.BOLD, "");
    } else if (!heading.equals(before)) {
      lanes.add("", column, heading + " (still)", Style.BOLD, "");
    }
    if (act.type() == Act.Type.HOOK || (act.type() == Act.Type.FENCE && act.hook() == null)) {
      return;
    }
    Act.Code code = act.code();
    late |= act.late();
    lanes.add(
        act.isAccess() ? act.number() + (store == null ? "" : "-" + store.number()) : "",
        column,
        "  " + (code == null ? "" : code.step() + ": ") + deed(act, store),
        act.type() == Act.Type.FAIL ? Style.RED : act.type() == Act.Type.RESULT ? Style.CYAN : null,
        code == null ? "" : new File(code.file()).getName() + ":" + code.line());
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
    lanes.print(out);
    if (late) {
      out.line("  (late): the table has let a later access of the same thread go first.");
    }
  }
}
