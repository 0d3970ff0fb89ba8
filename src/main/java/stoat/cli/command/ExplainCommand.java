package stoat.cli.command;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.batch.Batch;
import stoat.cli.batch.Settings;
import stoat.cli.batch.TestRun;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.execution.ExplainOptions;
import stoat.execution.Explanation;
import stoat.execution.Violation;
import stoat.explain.Explainer;
import stoat.report.ExplainJson;
import stoat.report.Model;
import stoat.report.explain.ExplainText;

/** {@code stoat explain}: why an outcome is forbidden or allowed. */
public final class ExplainCommand implements Command {
  private static final int MOST_LISTED = 1_000_000;

  private static final Option ALL =
      Option.flag("--all", "Explain every violation, whatever its final state.");
  private static final Option FULL =
      Option.flag("--full", "Tell every cause, with its shortest runs and its rollback sets.");
  static final Option ROOTS =
      Option.choice(
          "--roots",
          "KIND",
          List.of("loads", "stores"),
          "With stores, a rollback set may be rooted at a Store too. Default: loads.");
  private static final Option ROLLBACK =
      Option.value(
          "--rollback",
          "NODES",
          "Judge whether erasing these nodes, separated by commas, undoes each violation. The exit status is 1 if not.");
  private static final Option LIMIT =
      Option.value(
          "--limit",
          "N",
          "The most violations, and the most rollback or fence sets for each, to list. Default: "
              + ExplainOptions.DEFAULT.limit()
              + ".");

  @Override
  public Usage usage() {
    return new Usage(
        "PATH...",
        "Say why an outcome is forbidden or allowed.",
        "For a forbidden outcome: the cycles that forbid it, the most telling first. For an allowed one: a shortest execution, thread beside thread, and the fewest fences that would forbid it. For a failed assertion or a hang: the shortest execution that leads there.",
        Settings.with(Option.format("text", "json"), FULL, ALL, ROOTS, ROLLBACK, LIMIT),
        List.of(
            "stoat explain litmus/store-atomicity/write-skew.stoat",
            "stoat explain --table tso litmus/classic/SB.stoat"));
  }

  @Override
  public ExitStatus run(Arguments arguments, Terminal terminal) {
    Set<String> proposal =
        new LinkedHashSet<>(List.of(arguments.value(ROLLBACK, "").split("[,\\s{}]+", -1)));
    proposal.remove("");
    if (arguments.has(ROLLBACK) && proposal.isEmpty()) {
      throw new UsageException("--rollback takes names of nodes, such as L3,TA.commit");
    }
    boolean json = arguments.format().equals("json");
    boolean full = json || Stream.of(FULL, ALL, ROOTS, ROLLBACK).anyMatch(arguments::has);
    ExplainOptions options =
        new ExplainOptions(
            arguments.has(ALL),
            arguments.value(ROOTS, "loads").equals("stores"),
            arguments.integer(LIMIT, 1, MOST_LISTED, ExplainOptions.DEFAULT.limit()),
            proposal,
            !full);
    return new Batch(arguments, terminal).run(job -> explain(job, options, json));
  }

  private static ExitStatus explain(TestRun job, ExplainOptions options, boolean json) {
    Model model = job.model();
    Explanation explanation =
        new Explainer(job.program(), model.table(), job.options(), job.progress()).explain(options);
    if (json) {
      ExplainJson.write(model.describe(job.json()), explanation);
    } else {
      if (job.index() > 0) {
        job.out().line();
      }
      new ExplainText(job.out(), job.program(), model, options, explanation).print();
    }
    for (Violation violation : explanation.violations()) {
      if (violation.judgement() != null && !violation.judgement().isEnough()) {
        return ExitStatus.FAILED;
      }
    }
    boolean unjudged = !options.proposal().isEmpty() && explanation.moreViolations();
    return unjudged ? ExitStatus.CUT_SHORT : ExitStatus.of(explanation.status());
  }
}
