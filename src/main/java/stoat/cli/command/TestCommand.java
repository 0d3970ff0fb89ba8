package stoat.cli.command;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import stoat.base.InputException;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.batch.Batch;
import stoat.cli.batch.ModelChoice;
import stoat.cli.batch.Settings;
import stoat.cli.batch.TestRun;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.program.Expectation;
import stoat.report.Check;
import stoat.report.CheckReport;
import stoat.report.Model;

/** {@code stoat test}: checks each file's {@code expect} lines. */
public final class TestCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "PATH...",
        "Check each file's expect lines.",
        "A line such as 'expect tso sometimes 4' gives a model, a verdict and perhaps a number of"
            + " graphs. It may add hangs, ~hangs, fails or ~fails. The exit status is 1 if one does not hold.",
        List.of(
            Option.format("text", "json"),
            Settings.DEFINE,
            Settings.ATOMICS,
            Settings.UNROLL,
            Settings.SYMMETRY,
            Settings.TIMEOUT,
            Settings.JOBS),
        List.of("stoat test litmus/classic"));
  }

  @Override
  public ExitStatus run(Arguments arguments, Terminal terminal) {
    boolean json = arguments.format().equals("json");
    CheckReport tally = new CheckReport();
    ExitStatus status = new Batch(arguments, terminal).run(new Checks(json, tally));
    if (!json) {
      terminal.out().line(tally.total());
    }
    if (status == ExitStatus.OK && !tally.checkedAny() && !terminal.progress().cancelled()) {
      terminal.error("nothing was checked: no file has an expect line");
      return ExitStatus.BAD_INPUT;
    }
    return status;
  }

  private record Checks(boolean json, CheckReport tally) implements Batch.Task {
    @Override
    public ExitStatus run(TestRun job) {
      List<Check> checks = new ArrayList<>();
      for (Expectation expected : job.program().expectations()) {
        checks.add(new Check(expected, job.count(model(job, expected), true)));
      }
      if (json) {
        CheckReport.json(job.json(), checks);
      } else {
        CheckReport.text(job.out(), job.program(), checks);
      }
      tally.add(checks);
      if (CheckReport.any(checks, Check.Outcome.FAILED)) {
        return ExitStatus.FAILED;
      }
      return CheckReport.any(checks, Check.Outcome.UNDECIDED)
          ? ExitStatus.CUT_SHORT
          : ExitStatus.OK;
    }

    @Override
    public void failed(TestRun job) {
      tally.addUnreadable();
    }

    /** A table file that a test names lies beside the test. */
    private static Model model(TestRun job, Expectation expected) {
      try {
        return job.model(ModelChoice.parse(expected.model(), new File(job.file()).getParent()));
      } catch (InputException e) {
        throw job.program().source().error(expected.position(), String.valueOf(e.getMessage()));
      }
    }
  }
}
