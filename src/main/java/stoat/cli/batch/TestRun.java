package stoat.cli.batch;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.cli.terminal.Terminal;
import stoat.cli.terminal.Turns;
import stoat.engine.Enumerator;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.input.Programs;
import stoat.program.Program;
import stoat.report.Answer;
import stoat.report.Model;
import stoat.report.output.Json;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.table.Table;
import stoat.work.Progress;

/** One test in a {@link Batch}: its program, how to run it, and where its output goes. */
public final class TestRun {
  private final Input input;
  private final Settings settings;
  private final Terminal terminal;
  private final Turns.Turn turn;
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable Program program;
  private @Nullable Json json;
  private @Nullable InputException failure;

  TestRun(Input input, Settings settings, Terminal terminal, Turns.Turn turn) {
    this.input = input;
    this.settings = settings;
    this.terminal = terminal;
    this.turn = turn;
  }

  /** The path as it was given. */
  public String file() {
    return input.name();
  }

  /** The test's place among the inputs, from 0. */
  public int index() {
    return turn.index();
  }

  /** The program, with the question of {@code --outcome} if there is one. */
  public Program program() {
    if (program == null) {
      program = Programs.read(input.read(), settings.definitions(), settings.atomics());
      warn(program.warnings());
      if (settings.outcome() != null) {
        program = Programs.withOutcome(program, settings.outcome());
      }
    }
    return program;
  }

  /** The model of {@code --table} and {@code --semantics}. */
  public Model model() {
    return model(settings.model());
  }

  /** The chosen model for this test, with a warning for each tag that its table does not know. */
  public Model model(ModelChoice choice) {
    return model(choice, program());
  }

  /** The table of {@link #model()}, without its warnings. */
  public Table table() {
    return settings.model().of(program()).table();
  }

  /** As {@link #model()}, where a variant of the program will be run. */
  public Model modelFor(Program variant) {
    return model(settings.model(), variant);
  }

  private Model model(ModelChoice choice, Program variant) {
    Model model = choice.of(variant);
    for (String text : choice.warnings()) {
      if (warnings.add(text)) {
        turn.warnOnce(text);
      }
    }
    if (model.semantics().usesTable()) {
      warn(Programs.warnings(variant, model.table()));
    }
    return model;
  }

  public Options options() {
    return settings.options();
  }

  public Progress progress() {
    return terminal.progress();
  }

  /** An enumerator for this test; the model's semantics overrides that of {@code options}. */
  public Enumerator enumerator(Model model, Options options) {
    return new Enumerator(
        program(), model.table(), options.withSemantics(model.semantics()), progress());
  }

  /** Enumerates everything; with {@code summary} it keeps no states. */
  public Answer count(Model model, boolean summary) {
    return answer(model, enumerator(model, options().withSummary(summary)).run(), null);
  }

  public Answer answer(Model model, Result result, @Nullable Result sample) {
    return new Answer(program(), model, result, sample, terminal.interrupted());
  }

  /** This test's part of standard output. */
  public Output out() {
    return turn.out();
  }

  /** This test's JSON record, which has its name and file already. The batch finishes it. */
  public Json json() {
    if (json == null) {
      json =
          new Json(out())
              .field("test", program == null ? null : program.name())
              .field("file", file());
    }
    return json;
  }

  /** Runs {@code step} after this test's output and before the next one's, never two at once. */
  public void inOrder(Runnable step) {
    turn.then(step);
  }

  /** Runs {@code step} in place of the others if Ctrl-C cannot wait for this test to end. */
  public void ifAbandoned(Runnable step) {
    turn.otherwise(step);
  }

  /** Reports each warning once, on standard error and in the JSON record. */
  public void warn(List<String> texts) {
    for (String text : texts) {
      if (warnings.add(text)) {
        turn.err().print(Style.YELLOW, "warning:").line(" " + text).flush();
      }
    }
  }

  /** Why the test failed; null unless it has. */
  public @Nullable InputException failure() {
    return failure;
  }

  void fail(InputException problem, boolean inJson) {
    failure = problem;
    if (inJson) {
      json().unwind().field("status", "error").field("message", problem.getMessage());
      if (problem.position().isPresent() && problem.file().equals(file())) {
        Position position = problem.position().get();
        json().field("line", position.line()).field("column", position.column());
      }
    } else {
      out().flush();
    }
    String context = problem.file().equals(file()) ? "" : file() + ": ";
    turn.err().line(context + problem.report());
  }

  void end() {
    try {
      if (json != null) {
        if (!warnings.isEmpty()) {
          json.unwind().field("warnings", warnings);
        }
        json.finish();
      }
    } finally {
      turn.end();
    }
  }
}
