package stoat.cli.command.trace;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.command.Command;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.execution.trace.TraceOptions;
import stoat.execution.trace.TraceResult;
import stoat.execution.trace.TraceVerdict;
import stoat.report.trace.TraceReport;

/** {@code stoat trace}: whether a table allows what a simulator or a machine was seen to do. */
public final class TraceCommand implements Command {
  private static final int MOST_JOBS = 1024;

  private static final Option TABLE =
      Option.repeated(
          "--table",
          "NAME|FILE",
          "The reordering table, which has no default. Give several to see which a machine keeps.");
  private static final Option IGNORE_TIMES =
      Option.flag("-i", "Ignore all times, even wrong ones.");
  private static final Option GLOBAL_CLOCK =
      Option.flag("-g", "Axe's flag for one clock in all threads. It changes nothing.");
  private static final Option EXPECT =
      Option.choice(
          "--expect",
          "VERDICT",
          List.of("allowed", "forbidden"),
          "allowed or forbidden. The exit status is 1 if a trace gets the other verdict.");
  private static final Option SUMMARY =
      Option.flag("--summary", "Leave out cores and cycles. --format axe implies it.");
  private static final Option SERIALIZATION =
      Option.flag("--serialization", "Give the lines of each allowed trace in a serial order.");
  private static final Option CORE =
      Option.value("--core", "FILE", "Write the cores to FILE, as traces of their own.");
  private static final Option TIMEOUT =
      Option.value(
          "--timeout", "SECONDS", "The time for one trace under one table. Default: no limit.");
  private static final Option JOBS =
      Option.value(
          "--jobs", "N", "How many files to check at once, each in memory of its own. Default: 1.");

  @Override
  public Usage usage() {
    return new Usage(
        "TRACE...",
        "Check traces from a simulator or from hardware, in the format of Axe.",
        "A forbidden trace is shown as its core, the few lines that are to blame, with their cycle."
            + " 'stoat render --table TABLE FILE' draws it.",
        List.of(
            TABLE,
            Option.format("text", "json", "axe"),
            IGNORE_TIMES,
            GLOBAL_CLOCK,
            EXPECT,
            SUMMARY,
            SERIALIZATION,
            CORE,
            TIMEOUT,
            JOBS),
        List.of(
            "stoat trace --table tso litmus/traces/lost-write.trace",
            "stoat trace --table sc --table tso --table wmo --summary litmus/traces"));
  }

  @Override
  public ExitStatus run(Arguments arguments, Terminal terminal) {
    boolean axe = arguments.format().equals("axe");
    if (axe && arguments.has(SERIALIZATION)) {
      throw new UsageException("--serialization has no meaning with --format axe");
    }
    boolean summary = axe || arguments.has(SUMMARY);
    String cores = arguments.value(CORE);
    TraceOptions options =
        new TraceOptions(
            arguments.has(IGNORE_TIMES),
            summary && cores == null,
            arguments.has(SERIALIZATION),
            arguments.seconds(TIMEOUT));
    int jobs = arguments.integer(JOBS, 1, MOST_JOBS, 1);
    TraceBatch batch =
        new TraceBatch(arguments.operands(), arguments.values(TABLE), options, terminal);
    try (CoreFile file = cores == null ? null : new CoreFile(cores, batch.files())) {
      return batch.run(jobs, new Reporting(arguments, terminal, summary, file));
    }
  }

  private static final class Reporting implements TraceBatch.Task {
    private final String format;
    private final String expected;
    private final Terminal terminal;
    private final boolean summary;
    private final @Nullable CoreFile cores;
    private String file = "";
    private TraceReport report;

    Reporting(Arguments arguments, Terminal terminal, boolean summary, @Nullable CoreFile cores) {
      this.format = arguments.format();
      this.expected = arguments.value(EXPECT, "");
      this.terminal = terminal;
      this.summary = summary;
      this.cores = cores;
      report = TraceReport.of(format, terminal.out(), file);
    }

    @Override
    public void start(String name) {
      file = name;
      report = TraceReport.of(format, terminal.out(), file);
    }

    @Override
    public ExitStatus answer(List<TraceResult> results) {
      ExitStatus status = ExitStatus.OK;
      List<TraceResult> shown = new ArrayList<>();
      for (TraceResult result : results) {
        if (cores != null) {
          cores.add(file, result);
        }
        shown.add(summary ? withoutCore(result) : result);
        TraceVerdict verdict = result.verdict();
        if ((verdict == TraceVerdict.FORBIDDEN && expected.equals("allowed"))
            || (verdict == TraceVerdict.ALLOWED && expected.equals("forbidden"))) {
          status = ExitStatus.FAILED;
        }
      }
      report.add(shown);
      return status;
    }

    @Override
    public ExitStatus end() {
      report.finish();
      return ExitStatus.OK;
    }

    private static TraceResult withoutCore(TraceResult result) {
      return new TraceResult(
          result.trace(),
          result.table(),
          result.verdict(),
          result.operations(),
          result.serialization(),
          null,
          result.error());
    }
  }
}
