package stoat.cli.command;

import java.util.List;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.batch.Batch;
import stoat.cli.batch.Settings;
import stoat.cli.batch.TestRun;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.execution.Status;
import stoat.execution.fix.Repair;
import stoat.fix.Fixer;
import stoat.report.Model;
import stoat.report.fix.FixReport;
import stoat.work.Deadline;

/** {@code stoat fix}: the program with the cheapest fences and tags that mend it. */
public final class FixCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "PATH...",
        "Print a program with the cheapest change that mends it.",
        "The change forbids the outcome, the failed assertions and the hang, with the table's own fences and tags. What was changed, and a few alternatives, follow the program as comments. The exit status is 1 if something cannot be mended.",
        Settings.with(Option.format("text", "json")),
        List.of(
            "stoat fix --table rvwmo litmus/algorithms/peterson.stoat",
            "stoat fix --table pso litmus/classic/MP.stoat"));
  }

  @Override
  public ExitStatus run(Arguments arguments, Terminal terminal) {
    boolean json = arguments.format().equals("json");
    return new Batch(arguments, terminal).run(job -> fix(job, json));
  }

  private static ExitStatus fix(TestRun job, boolean json) {
    Deadline deadline = new Deadline(job.options().timeout(), job.progress());
    Fixer fixer = new Fixer(job.program(), job.table(), job.options(), deadline);
    Model model = job.modelFor(fixer.program());
    Repair repair = fixer.fix();
    FixReport report = new FixReport(fixer.program(), model, repair);
    if (json) {
      report.write(model.describe(job.json()));
    } else {
      report.print(job.index() > 0 ? job.out().line() : job.out());
    }
    if (repair.status() == Status.TIMEOUT) {
      return ExitStatus.CUT_SHORT;
    }
    return repair.isWhole() ? ExitStatus.OK : ExitStatus.FAILED;
  }
}
