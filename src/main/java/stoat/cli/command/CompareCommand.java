package stoat.cli.command;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.batch.Batch;
import stoat.cli.batch.ModelChoice;
import stoat.cli.batch.Settings;
import stoat.cli.batch.TestRun;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.report.Answer;
import stoat.report.Comparison;
import stoat.report.ComparisonTable;
import stoat.report.Model;
import stoat.report.output.Json;
import stoat.report.output.Markup;
import stoat.report.output.Output;
import stoat.report.output.Words;

/** {@code stoat compare}: tests down, models across. */
public final class CompareCommand implements Command {
  private static final List<String> DEFAULT_MODELS = List.of("sc", "tso", "pso", "weak");
  private static final Option MODEL =
      Option.repeated(
          "--model",
          "MODEL",
          "A column: TABLE, TABLE/SEMANTICS, or a semantics alone, which takes each test's own"
              + " table if it needs one. Repeat it, or separate models by commas. Default: "
              + String.join(", ", DEFAULT_MODELS)
              + ".");
  private static final Option SUMMARY =
      Option.flag("--summary", "Count only, and leave out the states on which the models differ.");

  private static final Option DIFFERING =
      Option.flag(
          "--differing",
          "Leave out the tests on which all models give the same verdict and number of graphs.");

  @Override
  public Usage usage() {
    return new Usage(
        "PATH...",
        "Set models side by side: a row per test, a column per model.",
        "Each cell has the verdict and the number of graphs. For one test, the final states on"
            + " which the models differ follow.",
        List.of(
            MODEL,
            Option.format("text", "json", "csv", "markdown", "latex"),
            SUMMARY,
            DIFFERING,
            Settings.OUTCOME,
            Settings.DEFINE,
            Settings.ATOMICS,
            Settings.UNROLL,
            Settings.SYMMETRY,
            Settings.TIMEOUT,
            Settings.JOBS),
        List.of("stoat compare --model tso --model weak/relaxed --model sfs litmus/selective"));
  }

  @Override
  public ExitStatus run(Arguments arguments, Terminal terminal) {
    List<ModelChoice> models = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (String written : arguments.has(MODEL) ? split(arguments.values(MODEL)) : DEFAULT_MODELS) {
      ModelChoice model = ModelChoice.parse(written, null);
      models.add(model);
      names.add(model.toString());
    }
    Batch batch = new Batch(arguments, terminal);
    String format = arguments.format();
    boolean states = !arguments.has(SUMMARY) && (batch.size() == 1 || format.equals("json"));
    ComparisonTable table =
        switch (format) {
          case "json" -> null;
          case "csv" -> ComparisonTable.csv(terminal.out(), names, states);
          case "markdown" ->
              ComparisonTable.aligned(terminal.out(), names, states, Markup.MARKDOWN);
          case "latex" -> ComparisonTable.aligned(terminal.out(), names, states, Markup.LATEX);
          default -> ComparisonTable.aligned(terminal.out(), names, states, Markup.PLAIN);
        };
    AtomicInteger leftOut = arguments.has(DIFFERING) ? new AtomicInteger() : null;
    ExitStatus status = batch.run(new Rows(terminal.out(), models, states, table, leftOut));
    if (table != null) {
      table.finish();
    }
    if (leftOut != null) {
      terminal.message(
          "Left out "
              + Words.number(leftOut.get())
              + " of "
              + Words.count(batch.size(), "test")
              + ", on which the models agree.");
    }
    return status;
  }

  /** A comma separates models, unless it is in the name of a table's file. */
  private static List<String> split(List<String> values) {
    List<String> models = new ArrayList<>();
    for (String value : values) {
      File file = new File(value);
      boolean named = file.isFile() || (file.getParent() != null && file.getParentFile().isFile());
      for (String model : named ? List.of(value) : List.of(value.split(",", -1))) {
        if (model.isBlank()) {
          throw new UsageException("--model has an empty model in '" + value + "'");
        }
        models.add(named ? model : model.strip());
      }
    }
    return models;
  }

  /**
   * Makes a row of each test.
   *
   * @param table null if the rows are JSON records
   * @param leftOut counts the rows on which the models agree; null if those are wanted too
   */
  private record Rows(
      Output out,
      List<ModelChoice> models,
      boolean states,
      @Nullable ComparisonTable table,
      @Nullable AtomicInteger leftOut)
      implements Batch.Task {
    @Override
    public ExitStatus run(TestRun job) {
      List<Model> columns = models.stream().map(job::model).toList();
      List<Answer> answers = new CopyOnWriteArrayList<>();
      job.ifAbandoned(() -> addWhatIsKnown(job, columns, new ArrayList<>(answers)));
      ExitStatus status = ExitStatus.OK;
      for (Model model : columns) {
        Answer answer = job.count(model, !states);
        answers.add(answer);
        status = status.and(ExitStatus.of(answer.result().status()));
      }
      Comparison comparison = new Comparison(job.program(), answers);
      ComparisonTable into = table;
      if (leftOut != null && comparison.agrees()) {
        leftOut.incrementAndGet();
      } else if (into == null) {
        comparison.json(job.json(), states);
      } else {
        job.inOrder(() -> into.add(comparison));
      }
      return status;
    }

    /** The run is cancelled, so each search that is left ends at once, and says so. */
    private void addWhatIsKnown(TestRun job, List<Model> columns, List<Answer> answers) {
      for (Model model : columns.subList(answers.size(), columns.size())) {
        answers.add(job.count(model, true));
      }
      Comparison comparison = new Comparison(job.program(), answers);
      if (table != null) {
        table.add(comparison);
      } else {
        Json json = new Json(out).field("test", job.program().name()).field("file", job.file());
        comparison.json(json, false);
        json.finish();
      }
    }

    @Override
    public void failed(TestRun job) {
      ComparisonTable into = table;
      if (into != null) {
        job.inOrder(() -> into.addError(job.file()));
      }
    }
  }
}
