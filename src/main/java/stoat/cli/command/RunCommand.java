package stoat.cli.command;

import java.util.List;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.batch.Batch;
import stoat.cli.batch.Settings;
import stoat.cli.batch.TestRun;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.engine.Enumerator;
import stoat.execution.Options;
import stoat.execution.Races;
import stoat.execution.Result;
import stoat.explain.RaceFinder;
import stoat.program.Condition;
import stoat.report.Answer;
import stoat.report.GraphList;
import stoat.report.Model;
import stoat.report.RaceReport;
import stoat.report.RunHerd;
import stoat.report.RunJson;
import stoat.report.RunText;
import stoat.report.StopText;
import stoat.report.output.Json;

/** {@code stoat run}: the verdict and the final states of each test. */
public final class RunCommand implements Command {
  private static final Option GRAPHS =
      Option.flag("--graphs", "List every graph, with its sources and edges.");
  static final Option SUMMARY =
      Option.flag(
          "--summary",
          "Count only. Without the final states, memory stays flat. With --against: list only the tests that disagree.");
  private static final Option FIRST =
      Option.flag(
          "--first",
          "Stop at the first execution that satisfies the condition (for forall: that breaks it),"
              + " and skip those that cannot.");

  private static final Option RACES =
      Option.flag(
          "--races",
          "Under ss, sss or sfs: list the data races, and the fewest acquiring and releasing marks that remove them.");

  /** The executions that {@code --first} looks at for one of the other kind. */
  private static final int SAMPLE = 32;

  @Override
  public Usage usage() {
    return new Usage(
        "PATH...",
        "Enumerate every execution: the verdict and the final states.",
        "It also says which assertions fail, and whether a thread can wait for ever. The exit status is 1 if an assertion fails.",
        Settings.with(
            Option.format("text", "json", "herd"),
            GRAPHS,
            SUMMARY,
            FIRST,
            RACES,
            Against.OPTION,
            Against.ALL),
        List.of(
            "stoat run litmus/store-atomicity/write-skew.stoat",
            "stoat run --table tso --summary --format json litmus/classic"));
  }

  @Override
  public ExitStatus run(Arguments arguments, Terminal terminal) {
    for (Option option : List.of(GRAPHS, SUMMARY, FIRST, RACES)) {
      if (arguments.has(option) && arguments.format().equals("herd")) {
        throw new UsageException(
            option.name() + " does not go with --format herd, which lists every state");
      }
    }
    if (arguments.has(Against.OPTION)) {
      for (Option option : List.of(GRAPHS, FIRST, RACES, Settings.OUTCOME)) {
        arguments.exclude(Against.OPTION, option);
      }
      return Against.compare(arguments, terminal);
    }
    if (arguments.has(Against.ALL)) {
      throw new UsageException("--all needs --against; --graphs lists all graphs");
    }
    if (arguments.has(RACES) && Settings.of(arguments).options().semantics().usesTable()) {
      throw new UsageException("--races needs --semantics ss, sss or sfs");
    }
    Batch batch = new Batch(arguments, terminal);
    Run task = new Run(arguments, batch.size() > 1);
    // A test that waits for its turn to list graphs would spend its time limit waiting.
    return task.graphs && arguments.has(Settings.TIMEOUT) ? batch.run(task, 1) : batch.run(task);
  }

  private static final class Run implements Batch.Task {
    private final String format;
    private final boolean graphs;
    private final boolean summary;
    private final boolean first;
    private final boolean races;
    private final boolean several;

    Run(Arguments arguments, boolean several) {
      this.format = arguments.format();
      this.graphs = arguments.has(GRAPHS);
      this.summary = arguments.has(SUMMARY);
      this.first = arguments.has(FIRST);
      this.races = arguments.has(RACES);
      this.several = several;
    }

    @Override
    public boolean searchesOnce() {
      return true;
    }

    @Override
    public ExitStatus run(TestRun job) {
      Model model = job.model();
      Options options = job.options().withSummary(summary).withFirst(first);
      Answer answer =
          switch (format) {
            case "json" -> json(job, model, options);
            case "herd" -> herd(job, model);
            default -> text(job, model, options);
          };
      ExitStatus status =
          answer.result().failed().isEmpty()
              ? ExitStatus.of(answer.result().status())
              : ExitStatus.FAILED;
      return races ? status.and(races(job, model)) : status;
    }

    private ExitStatus races(TestRun job, Model model) {
      Races found = new RaceFinder(job.program(), job.options(), job.progress()).find();
      if (format.equals("json")) {
        RaceReport.json(job.json(), found);
      } else {
        RaceReport.text(job.out(), model, found);
      }
      return ExitStatus.of(found.status());
    }

    /** A log has no room for caveats, so they go to standard error. */
    private static Answer herd(TestRun job, Model model) {
      long start = System.nanoTime();
      Answer answer = job.count(model, false);
      new RunHerd(job.out(), answer).print(System.nanoTime() - start);
      List<String> caveats = StopText.findings(answer.result().stops());
      caveats.addAll(answer.caveats());
      for (String caveat : caveats) {
        job.warn(List.of(job.file() + ": " + caveat));
      }
      return answer;
    }

    /** The graphs come before the counts, so that one search gives both. */
    private Answer json(TestRun job, Model model, Options options) {
      Json json = model.describe(job.json());
      Enumerator enumerator = job.enumerator(model, options);
      Result result;
      if (graphs) {
        json.array("executions");
        result =
            enumerator.run(
                execution -> {
                  RunJson.execution(json.object(), execution).end();
                  return true;
                });
        json.end();
      } else {
        result = enumerator.run();
      }
      Answer answer = answer(job, model, result);
      RunJson.verdict(json, answer);
      if (!summary) {
        RunJson.states(json, result.states());
      }
      return answer;
    }

    private Answer text(TestRun job, Model model, Options options) {
      if (job.index() > 0) {
        job.out().line();
      }
      GraphList list = new GraphList(job.out(), job.program(), model);
      Enumerator enumerator = job.enumerator(model, options);
      Answer answer = answer(job, model, graphs ? enumerator.run(list::add) : enumerator.run());
      new RunText(job.out(), answer).verdict(several);
      list.flush();
      return answer;
    }

    private Answer answer(TestRun job, Model model, Result result) {
      if (!first) {
        return job.answer(model, result, null);
      }
      int[] seen = {0};
      Enumerator plain = job.enumerator(model, job.options().withSummary(true));
      return job.answer(
          model, result, plain.find(Condition.always(), execution -> ++seen[0] < SAMPLE));
    }
  }
}
