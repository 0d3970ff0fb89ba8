package stoat.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.cli.batch.TestRun;
import stoat.cli.files.RenderOutput;
import stoat.cli.terminal.ExitStatus;
import stoat.engine.Enumerator;
import stoat.execution.Execution;
import stoat.execution.Explanation;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.execution.Violation;
import stoat.explain.Explainer;
import stoat.program.Program;
import stoat.program.Question;
import stoat.report.Answer;
import stoat.report.Model;
import stoat.report.diagram.Album;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Figures;
import stoat.report.diagram.Frame;
import stoat.report.html.HtmlReport;
import stoat.report.layout.Drawing;
import stoat.report.output.Words;
import stoat.report.picture.DotWriter;
import stoat.report.picture.SvgWriter;

/** One test on its way to files: finds what is to be drawn, and draws it. */
final class Rendering {
  private final TestRun job;
  private final RenderOptions options;
  private final Program program;
  private final Model model;
  private final Options searching;
  private final Figures.Settings settings;
  private final Figures figures;
  private final List<Album.Graph> graphs = new ArrayList<>();
  private final List<Album.Refuted> violations = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, String> indexRow = new HashMap<>();
  private ExitStatus status = ExitStatus.OK;

  Rendering(TestRun job, RenderOptions options) {
    this.job = job;
    this.options = options;
    this.program = job.program();
    this.model = job.model();
    this.searching = job.options().withSemantics(model.semantics());
    this.settings =
        new Figures.Settings(
            options.allNodes(),
            program.architecture() != null,
            model.semantics().usesTable(),
            options.html());
    this.figures = new Figures(settings);
  }

  /** The text of each file, by its name. */
  Map<String, String> files() throws IOException {
    boolean moreGraphs = findGraphs();
    Execution witness = findWitness();
    if (options.html()
        && moreGraphs
        && witness != null
        && !options.satisfying()
        && !drawsOutcome()) {
      // The state that the test asks about is the one that a reader of the report looks for.
      draw(witness);
    }
    boolean explain =
        options.explain().all() || (options.violations().equals("outcome") && witness == null);
    Album album =
        new Album(graphs, violations, explain && status == ExitStatus.OK && findViolations());
    Frame frame = new Frame(program.name(), model.toString(), options.title(), options.legend());
    if (options.html()) {
      return Map.of(RenderOutput.REPORT, HtmlReport.write(count(), album, options.layout(), frame));
    }
    Map<String, String> files = new LinkedHashMap<>();
    addFiles("graphs", album.graphFigures(), frame, files);
    addFiles("violations", album.violationFigures(true), frame, files);
    return files;
  }

  private void addFiles(String sheet, List<Figure> all, Frame frame, Map<String, String> files)
      throws IOException {
    boolean dot = options.format().equals("dot");
    List<Drawing> drawings = dot || all.isEmpty() ? List.of() : options.layout().placeFigures(all);
    int perFile = options.sheet() ? all.size() : 1;
    for (int i = 0; i < all.size(); i += perFile) {
      List<Figure> part = all.subList(i, i + perFile);
      files.put(
          (options.sheet() ? sheet : all.get(i).name()) + "." + options.format(),
          dot
              ? new DotWriter(frame).write(part)
              : new SvgWriter(frame).write(part, drawings.subList(i, i + perFile)));
    }
  }

  /** Returns whether there are more than were drawn. */
  private boolean findGraphs() {
    Enumerator enumerator = job.enumerator(model, searching.withSummary(true));
    Predicate<Execution> visitor = execution -> graphs.size() < options.limit() && draw(execution);
    Result result =
        options.satisfying()
            ? enumerator.find(program.question().proposition(), visitor)
            : enumerator.run(visitor);
    record(result);
    boolean more = result.status() == Status.STOPPED;
    if (more && options.limit() > 0) {
      notes.add(
          "There are more graphs than the first "
              + Words.number(options.limit())
              + ": --limit draws more, and --satisfying or --outcome chooses among them.");
    } else if (options.satisfying() && result.status() == Status.COMPLETE && graphs.isEmpty()) {
      notes.add("No graph satisfies the condition.");
    }
    return more;
  }

  private boolean draw(Execution execution) {
    graphs.add(new Album.Graph(execution, figures.graph(graphs.size() + 1, checked(execution))));
    return true;
  }

  private Execution checked(Execution execution) {
    if (!settings.fits(execution)) {
      throw new InputException(
          job.file(),
          "too large to draw: a picture holds at most " + Figures.MOST_NODES + " nodes");
    }
    return execution;
  }

  private boolean hasOutcome(Execution execution) {
    return execution.satisfies() != (program.question().quantifier() == Question.Quantifier.FORALL);
  }

  private boolean drawsOutcome() {
    return graphs.stream().anyMatch(graph -> hasOutcome(graph.execution()));
  }

  /** An allowed execution with the outcome that the test asks about. */
  private @Nullable Execution findWitness() {
    List<Execution> found = new ArrayList<>();
    graphs.stream().map(Album.Graph::execution).filter(this::hasOutcome).forEach(found::add);
    if (found.isEmpty()
        && status == ExitStatus.OK
        && (options.html() || options.violations().equals("outcome"))) {
      Enumerator enumerator = job.enumerator(model, searching.withSummary(true));
      Result result =
          enumerator.find(program.question().outcome(), execution -> !found.add(execution));
      if (ExitStatus.of(result.status()) != ExitStatus.OK) {
        record(result);
      }
    }
    return found.isEmpty() ? null : found.get(0);
  }

  /** Returns whether there are more than were drawn. */
  private boolean findViolations() {
    Explanation explanation =
        new Explainer(program, model.table(), searching, job.progress()).explain(options.explain());
    for (Violation violation : explanation.violations()) {
      checked(violation.execution());
      violations.add(
          new Album.Refuted(violation, figures.violation(violations.size() + 1, violation)));
    }
    if (explanation.moreViolations()
        || explanation.violations().stream().anyMatch(Violation::moreRollbacks)) {
      notes.add(
          "There are more "
              + (explanation.moreViolations() ? "violations" : "rollback sets")
              + " than the first "
              + Words.number(options.explain().limit())
              + ": --violation-limit draws more.");
    }
    if (ExitStatus.of(explanation.status()) != ExitStatus.OK) {
      status = ExitStatus.CUT_SHORT;
      notes.add("The search for violations was cut short.");
    }
    return explanation.moreViolations();
  }

  /** The whole enumeration, which only the report needs. */
  private Answer count() {
    Answer answer = job.count(model, false);
    record(answer.result());
    indexRow.put("test", program.name());
    indexRow.put("description", program.description());
    indexRow.put("file", job.file());
    indexRow.put("model", model.toString());
    indexRow.put("verdict", answer.verdict());
    indexRow.put("graphs", Long.toString(answer.result().graphs()));
    indexRow.put("states", Integer.toString(answer.result().states().size()));
    return answer;
  }

  private void record(Result result) {
    status = status.and(ExitStatus.of(result.status()));
    // A search for one outcome, or one that stopped, counts too little to judge the rest by.
    boolean whole = result.status() == Status.COMPLETE && !options.satisfying();
    if (whole || (result.status() != Status.COMPLETE && result.status() != Status.STOPPED)) {
      notes.addAll(job.answer(model, result, null).caveats());
    }
  }

  /** What was drawn: {@code SB under sc: 3 graphs and 1 violation}. */
  String summary() {
    return program.name()
        + " under "
        + model
        + ": "
        + Words.count(graphs.size(), "graph")
        + (violations.isEmpty() ? "" : " and " + Words.count(violations.size(), "violation"));
  }

  Set<String> notes() {
    return notes;
  }

  Map<String, String> indexRow() {
    return indexRow;
  }

  ExitStatus status() {
    return status;
  }
}
