package stoat.report.trace;

import java.util.List;
import stoat.execution.trace.TraceResult;
import stoat.execution.trace.TraceVerdict;
import stoat.report.output.Output;

/** The report on one file of traces, which is written trace by trace. */
public interface TraceReport {
  /** Reports on one trace, with a result for each table. */
  void add(List<TraceResult> results);

  /** Reports on the whole file. */
  void finish();

  /** {@code format} is {@code text}, {@code json} or {@code axe}. */
  static TraceReport of(String format, Output out, String file) {
    return switch (format) {
      case "json" -> new TraceJson(out, file);
      case "axe" -> new AxeAnswers(out);
      default -> new TraceText(out, file);
    };
  }

  /** Axe's answers: a line per trace, with a word per table. */
  record AxeAnswers(Output out) implements TraceReport {
    @Override
    public void add(List<TraceResult> results) {
      for (int i = 0; i < results.size(); i++) {
        TraceVerdict verdict = results.get(i).verdict();
        String word = verdict == TraceVerdict.FORBIDDEN ? "NO" : verdict.name();
        out.print(i == 0 ? "" : " ").print(verdict == TraceVerdict.ALLOWED ? "OK" : word);
      }
      out.line();
    }

    @Override
    public void finish() {}
  }
}
