package stoat.cli.command;

import java.nio.file.Path;
import java.util.List;
import stoat.base.InputException;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.UsageException;
import stoat.cli.batch.Batch;
import stoat.cli.batch.TestRun;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.litmus.log.HerdLog;
import stoat.program.Program;
import stoat.report.Answer;
import stoat.report.LogCheck;
import stoat.report.LogCheck.Outcome;
import stoat.report.LogReport;
import stoat.report.Model;
import stoat.report.RunJson;

/** {@code stoat run --against LOG}: compares each test's final states with those in a log. */
final class Against implements Batch.Task {
  static final Option OPTION =
      Option.value(
          "--against",
          "LOG",
          "Compare the states with a log of herd7 or litmus7. The exit status is 1 if the log has a"
              + " state that the model forbids.");

  private final HerdLog log;
  private final boolean json;
  private final LogReport tally = new LogReport();

  private Against(HerdLog log, boolean json) {
    this.log = log;
    this.json = json;
  }

  static ExitStatus compare(Arguments arguments, Terminal terminal) {
    if (arguments.format().equals("herd")) {
      throw new UsageException("--against prints text or json, not herd");
    }
    String name = arguments.value(OPTION, "");
    Batch batch = new Batch(arguments, terminal);
    Against task =
        new Against(HerdLog.read(Path.of(name), name), arguments.format().equals("json"));
    ExitStatus status = batch.run(task);
    if (!task.json) {
      terminal.out().line(task.tally.total());
    }
    if (task.tally.foundNone() && !terminal.progress().cancelled()) {
      terminal.error("nothing was compared: " + name + " has none of these tests");
      return status.and(ExitStatus.BAD_INPUT);
    }
    return status;
  }

  @Override
  public ExitStatus run(TestRun job) {
    Program program = job.program();
    if (program.architecture() == null) {
      throw new InputException(job.file(), "--against compares .litmus tests only");
    }
    HerdLog.Lookup lookup = log.find(program);
    if (lookup.runs().isEmpty() && !json) {
      LogReport.text(job.out(), program, lookup.difference());
      tally.add(Outcome.unmatched(lookup.difference()));
      return ExitStatus.OK;
    }
    Model model = job.model();
    Answer answer = job.count(model, false);
    if (json) {
      RunJson.verdict(model.describe(job.json()), answer);
      RunJson.states(job.json(), answer.result().states());
    }
    if (lookup.runs().isEmpty()) {
      LogReport.json(job.json(), lookup.difference());
      tally.add(Outcome.unmatched(lookup.difference()));
      return ExitStatus.of(answer.result().status());
    }
    LogCheck check = closest(job, answer, lookup.runs());
    if (json) {
      LogReport.json(job.json(), check);
    } else {
      LogReport.text(job.out(), check);
    }
    tally.add(check.outcome());
    if (check.outcome() == Outcome.FORBIDDEN) {
      return ExitStatus.FAILED;
    }
    return check.outcome() == Outcome.UNDECIDED ? ExitStatus.CUT_SHORT : ExitStatus.OK;
  }

  @Override
  public void failed(TestRun job) {
    tally.addUnreadable();
  }

  /** Programs can share a name and a condition, and a log does not hold the program. */
  private static LogCheck closest(TestRun job, Answer answer, List<HerdLog.Run> runs) {
    LogCheck closest = LogCheck.of(answer, runs.get(0).line(), runs.get(0).states());
    for (HerdLog.Run run : runs.subList(1, runs.size())) {
      LogCheck check = LogCheck.of(answer, run.line(), run.states());
      closest = check.isCloserThan(closest) ? check : closest;
    }
    if (runs.size() > 1) {
      job.warn(
          List.of(
              job.file()
                  + ": the log has "
                  + runs.size()
                  + " different tests with this name and condition;"
                  + " the one at line "
                  + closest.line()
                  + " fits best and is compared"));
    }
    return closest;
  }
}
