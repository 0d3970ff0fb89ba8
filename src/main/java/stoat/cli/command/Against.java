package stoat.cli.command;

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
import stoat.report.Model;
import stoat.report.RunJson;
import stoat.report.log.LogCheck;
import stoat.report.log.LogCheck.Outcome;
import stoat.report.log.LogReport;
import stoat.report.log.LogTally;

/** {@code stoat run --against LOG}: compares each test's final states with those in logs. */
public final class Against implements Batch.Task {
  /** More tests than this are listed only if they disagree. */
  private static final int FEW = 20;

  static final Option OPTION =
      Option.repeated(
          "--against",
          "LOG",
          "Compare the states with one or more logs of herd7 or litmus7, which may be .gz or .xz."
              + " The exit status is 1 if a log has a state that the model forbids.");
  static final Option ALL =
      Option.flag(
          "--all", "With --against: list the tests that agree too, even of more than " + FEW + ".");

  private final HerdLog log;
  private final boolean json;
  private final boolean summary;
  private final boolean brief;
  private final LogTally tally = new LogTally();

  private Against(HerdLog log, Arguments arguments, int tests) {
    this.log = log;
    this.json = arguments.format().equals("json");
    this.summary = arguments.has(RunCommand.SUMMARY);
    this.brief = summary || (tests > FEW && !arguments.has(ALL));
  }

  /**
   * The logs that {@code option} names. Operands that are named like logs are taken too, so that
   * {@code --against *.log} works; call this before the operands are used.
   */
  public static List<String> logs(Arguments arguments, Option option) {
    arguments.adopt(option, List.of(".log", ".gz", ".xz"));
    return arguments.values(option);
  }

  static ExitStatus compare(Arguments arguments, Terminal terminal) {
    if (arguments.format().equals("herd")) {
      throw new UsageException("--against prints text or json, not herd");
    }
    arguments.exclude(ALL, RunCommand.SUMMARY);
    List<String> names = logs(arguments, OPTION);
    Batch batch = new Batch(arguments, terminal);
    Against task = new Against(HerdLog.read(names), arguments, batch.size());
    ExitStatus status = batch.run(task);
    if (!task.json) {
      terminal.out().line(task.tally.total());
    }
    if (!task.json && task.brief && !task.summary) {
      terminal.message("Only the tests that disagree are listed; --all lists every one.");
    }
    task.tally.namesakes().forEach(terminal::warn);
    task.log.cuts().forEach(terminal::error);
    if (task.tally.foundNone() && !terminal.progress().cancelled()) {
      terminal.error(
          "nothing was compared: "
              + String.join(", ", names)
              + (names.size() == 1 ? " has" : " have")
              + " none of these tests");
      return status.and(ExitStatus.BAD_INPUT);
    }
    // A forbidden state is the graver news, and is certain whatever else the log has lost.
    boolean whole = task.log.cuts().isEmpty() && !task.tally.has(Outcome.INCOMPLETE);
    return whole || status == ExitStatus.FAILED ? status : status.and(ExitStatus.BAD_INPUT);
  }

  @Override
  public ExitStatus run(TestRun job) {
    Program program = job.program();
    if (program.architecture() == null) {
      throw new InputException(job.file(), "--against compares .litmus tests only");
    }
    HerdLog.Lookup lookup = log.find(program);
    if (lookup.runs().isEmpty()) {
      tally.add(program, Outcome.unmatched(lookup.difference()));
      if (json) {
        Answer answer = answer(job);
        LogReport.json(job.json(), lookup.difference());
        return ExitStatus.of(answer.result().status());
      }
      if (!brief || lookup.difference() != null) {
        LogReport.text(job.out(), program, lookup.difference());
      }
      return ExitStatus.OK;
    }
    LogCheck check = LogCheck.of(answer(job), lookup.runs());
    Outcome outcome = check.outcome();
    tally.add(program, outcome);
    if (json) {
      LogReport.json(job.json(), check);
    } else if (!brief || (outcome != Outcome.SAME && outcome != Outcome.FEWER)) {
      LogReport.text(job.out(), check, brief);
      job.out().flush();
    }
    job.warn(check.warnings());
    if (outcome == Outcome.FORBIDDEN) {
      return ExitStatus.FAILED;
    }
    return outcome == Outcome.UNDECIDED ? ExitStatus.CUT_SHORT : ExitStatus.OK;
  }

  private Answer answer(TestRun job) {
    Model model = job.model();
    Answer answer = job.count(model, false);
    if (json) {
      RunJson.verdict(model.describe(job.json()), answer);
      if (!summary) {
        RunJson.states(job.json(), answer.result().states());
      }
    }
    return answer;
  }

  @Override
  public void failed(TestRun job) {
    tally.addUnreadable();
  }
}
