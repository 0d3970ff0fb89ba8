package stoat.report.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import stoat.execution.trace.TraceCore;
import stoat.execution.trace.TraceResult;
import stoat.execution.trace.TraceVerdict;
import stoat.report.Story;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** A line per trace and table, each forbidden trace's core and cycle, and the file's totals. */
final class TraceText implements TraceReport {
  /** A longer core is shown by its two ends. */
  private static final int MOST_LINES = 200;

  private static final int NUMBERS_PER_LINE = 12;

  private final Output out;
  private final String file;
  private final List<String> tables = new ArrayList<>();

  /** For each table, how many traces got each verdict. */
  private final List<int[]> counts = new ArrayList<>();

  private int traces;

  TraceText(Output out, String file) {
    this.out = out;
    this.file = file;
  }

  @Override
  public void add(List<TraceResult> results) {
    traces++;
    for (int i = 0; i < results.size(); i++) {
      TraceResult result = results.get(i);
      if (i == tables.size()) {
        tables.add(result.table());
        counts.add(new int[TraceVerdict.values().length]);
      }
      counts.get(i)[result.verdict().ordinal()]++;
      // An error goes to standard error, with its line.
      if (result.verdict() != TraceVerdict.ERROR) {
        print(result);
      }
    }
  }

  @Override
  public void finish() {
    for (int i = 0; traces > 1 && i < tables.size(); i++) {
      StringJoiner totals = new StringJoiner(", ");
      for (TraceVerdict verdict : TraceVerdict.values()) {
        int count = counts.get(i)[verdict.ordinal()];
        if (verdict == TraceVerdict.ALLOWED || verdict == TraceVerdict.FORBIDDEN) {
          totals.add(Words.number(count) + " " + verdict);
        } else if (count > 0) {
          totals.add(Words.count(count, verdict.toString()));
        }
      }
      out.print(Style.BOLD, file + " under " + tables.get(i) + ":").line(" " + totals);
    }
  }

  private void print(TraceResult result) {
    out.print(file).print(", trace ").print(Words.number(result.trace())).print(": ");
    if (result.verdict() == TraceVerdict.TIMEOUT) {
      out.print(Style.YELLOW, "no verdict in time");
    } else {
      Style style = result.verdict() == TraceVerdict.ALLOWED ? Style.GREEN : Style.RED;
      out.print(style, result.verdict().toString());
    }
    out.print(" under ").print(result.table());
    out.print(" (").print(Words.count(result.operations(), "line")).line(")");
    if (result.serialization() != null && result.operations() > 0) {
      serialization(result.serialization());
    }
    if (result.core() != null) {
      core(result.core());
    }
  }

  private void serialization(List<Integer> lines) {
    out.print("  Serialization:");
    for (int i = 0; i < lines.size(); i++) {
      boolean wraps = lines.size() > NUMBERS_PER_LINE && i % NUMBERS_PER_LINE == 0;
      out.print(wraps ? "\n    " : " ").print(lines.get(i).toString());
    }
    out.line();
  }

  private void core(TraceCore core) {
    List<TraceCore.Line> lines = core.lines();
    out.print(core.minimal() ? "  Core of " : "  Core so far, not minimal, of ");
    out.line(Words.count(lines.size(), "line") + ":");
    int width = Integer.toString(lines.get(lines.size() - 1).number()).length();
    for (int i = 0; i < lines.size(); i++) {
      String number = Integer.toString(lines.get(i).number());
      if (i < MOST_LINES / 2 || i >= lines.size() - MOST_LINES / 2) {
        out.print("    ").pad(number, width).print(Style.FAINT, number);
        out.line("  " + lines.get(i).text().strip());
      } else if (i == MOST_LINES / 2) {
        out.line(
            "    (" + Words.number(lines.size() - MOST_LINES) + " more; --core writes them all)");
      }
    }
    if (core.refutation() != null) {
      Story.refutation(out, "  ", core.refutation());
    } else {
      out.line("  No cycle is shown: " + Cores.unexplained(core) + ".");
    }
  }
}
