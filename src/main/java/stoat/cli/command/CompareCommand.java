package stoat.cli.command;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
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

  @Override
  public Usage usage() {
    return new Usage(
        "PATH...",
        "Set models side by side: a row per test, a column per model.",
        "Each cell has the verdict and the number of graphs. For one test, the final states on"
            + " which the models differ follow.",
        List.of(
            MODEL,
            Option.format("text", "json", "csv", "markdown"),
            SUMMARY,
            Settings.OUTCOME,
            Settings.UNROLL,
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
          default ->
              ComparisonTable.aligned(terminal.out(), names, states, format.equals("markdown"));
        };
    ExitStatus status = batch.run(new Rows(models, states, table));
    if (table != null) {
      table.finish();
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

  /** Without a table, the rows are JSON records. */
  private record Rows(List<ModelChoice> models, boolean states, @Nullable ComparisonTable table)
      implements Batch.Task {
    @Override
    public ExitStatus run(TestRun job) {
      ExitStatus status = ExitStatus.OK;
      List<Answer> answers = new ArrayList<>();
      for (ModelChoice model : models) {
        Answer answer = job.count(job.model(model), !states);
        answers.add(answer);
        status = status.and(ExitStatus.of(answer.result().status()));
      }
      Comparison comparison = new Comparison(job.program(), answers);
      ComparisonTable into = table;
      if (into == null) {
        comparison.json(job.json(), states);
      } else {
        job.inOrder(() -> into.add(comparison));
      }
      return status;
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
