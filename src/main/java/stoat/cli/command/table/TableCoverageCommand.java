package stoat.cli.command.table;

import java.util.List;
import stoat.analysis.core.CoverageMeter;
import stoat.audit.Coverage;
import stoat.cli.args.Arguments;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.batch.Batch;
import stoat.cli.batch.Settings;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.report.table.AuditJson;
import stoat.report.table.AuditText;

/** {@code stoat table coverage}: which words of a table some tests would catch a core dropping. */
public final class TableCoverageCommand extends TableCommand {
  @Override
  public Usage usage() {
    return new Usage(
        "TABLE PATH...",
        "Say which words of a table the tests would catch a core dropping.",
        "A test catches a word if it gains a final state once that word alone is dropped.",
        List.of(FORMAT, Settings.UNROLL, Settings.TIMEOUT, Settings.JOBS),
        List.of("stoat table coverage rvwmo suite/@all"));
  }

  @Override
  ExitStatus answer(Arguments arguments, Terminal terminal, boolean json) {
    String name = arguments.operands().get(0);
    List<String> paths = arguments.operands().subList(1, arguments.operands().size());
    if (name.equals("-") && paths.contains("-")) {
      throw new UsageException("- is given twice, and standard input can be read only once");
    }
    CoverageMeter meter = new CoverageMeter(load(name, terminal), terminal.progress());
    ExitStatus status =
        new Batch(arguments, paths, terminal)
            .run(
                job -> {
                  CoverageMeter.Reading reading = meter.measure(job.program(), job.options());
                  job.inOrder(() -> meter.add(reading));
                  return ending(job, reading.count().cutShort() > 0);
                });
    requireUninterrupted(terminal);
    Coverage coverage = meter.result();
    if (coverage.count().tests() == 0) {
      terminal.error("no test ran to its end");
    } else if (json) {
      AuditJson.coverage(terminal.out(), coverage);
    } else {
      new AuditText(terminal.out()).coverage(coverage);
    }
    return status;
  }
}
