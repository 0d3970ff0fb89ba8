package stoat.cli.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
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
import stoat.report.layout.Dot;
import stoat.report.layout.Drawing;
import stoat.report.layout.Easel;
import stoat.report.layout.GraphvizLayout;
import stoat.report.layout.GridLayout;
import stoat.report.output.Words;
import stoat.report.picture.PictureFiles;
import stoat.work.Deadline;
import stoat.work.Progress;

/** One test on its way to files: finds what is to be drawn, and draws it, by one deadline. */
final class Rendering {
  /** Drawing gets this long even if the searches took all the time, so that they were of use. */
  private static final Duration GRACE = Duration.ofMillis(400);

  private final TestRun job;
  private final RenderOptions options;
  private final Program program;
  private final Model model;
  private final Options searching;
  private final long start = System.nanoTime();
  private final Deadline deadline;
  private final Figures.Settings settings;
  private final Figures figures;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, String> indexRow = new HashMap<>();
  private Album album = new Album(List.of(), List.of(), false);
  private ExitStatus status = ExitStatus.OK;

  Rendering(TestRun job, RenderOptions options) {
    this.job = job;
    this.options = options;
    this.program = job.program();
    this.model = job.model();
    this.searching = job.options().withSemantics(model.semantics());
    this.deadline = new Deadline(searching.timeout(), job.progress());
    this.settings = options.settings(program.architecture() != null, model.semantics());
    this.figures = new Figures(settings);
  }

  /** The content of each file, by its name. */
  Map<String, byte[]> files() throws IOException {
    find();
    Answer answer = options.html() ? count() : null;
    Deadline grace = new Deadline(GRACE, new Progress());
    BooleanSupplier late = () -> deadline.hasPassed() && grace.hasPassed();
    Dot dot = new Dot("dot", late);
    Easel easel =
        new Easel(
            options.graphviz() ? new GraphvizLayout(dot) : new GridLayout(late),
            searching.jobs(),
            late);
    Frame frame = new Frame(program.name(), model.toString(), options.title(), options.legend());
    // The violations answer the test's question, so they are drawn first.
    List<Figure> refuted = album.violationFigures(answer == null);
    if (answer == null) {
      PictureFiles files = new PictureFiles(options.format(), frame, easel, dot);
      int violations = add(files, "violations", refuted);
      keep(add(files, "graphs", album.graphFigures()), violations, refuted.size());
      return files.files();
    }
    List<Drawing> violations = easel.each(refuted, (figure, drawing) -> drawing);
    List<Drawing> drawings = easel.each(album.graphFigures(), (figure, drawing) -> drawing);
    keep(drawings.size(), violations.size(), refuted.size());
    drawings.addAll(violations);
    String page = HtmlReport.write(answer, album, drawings, frame);
    return Map.of(RenderOutput.REPORT, page.getBytes(StandardCharsets.UTF_8));
  }

  private int add(PictureFiles files, String sheet, List<Figure> all) throws IOException {
    return options.sheet() ? files.addSheet(sheet, all) : files.addEach(all);
  }

  /** Forgets the figures for which there was no time, and says so. */
  private void keep(int graphs, int violations, int ofViolations) {
    int missing = album.graphs().size() - graphs + ofViolations - violations;
    if (missing > 0) {
      status = status.and(ExitStatus.CUT_SHORT);
      notes.add(
          (job.progress().cancelled() ? "Interrupted" : "Time ran out")
              + " while drawing: "
              + Words.count(missing, "more picture")
              + (missing == 1 ? " was" : " were")
              + " not drawn.");
      album = album.first(graphs, violations, !options.html());
    }
  }

  private void find() {
    List<Execution> found = new ArrayList<>();
    boolean more = findGraphs(found);
    Execution witness = findWitness(found);
    if (witness != null && forall() && options.limit() > 0) {
      // A reader looks at the first picture, which must not suggest that the claim holds.
      found.remove(found.contains(witness) ? witness : found.get(found.size() - 1));
      found.add(0, witness);
      notes.add("The forall fails: graph 1 is a counterexample.");
    } else if (witness != null && options.html() && more && !found.contains(witness)) {
      // The state that the test asks about is the one that a reader of the report looks for.
      found.add(witness);
    }
    List<Album.Graph> graphs = new ArrayList<>();
    for (Execution execution : found) {
      String role = forall() && hasOutcome(execution) ? "a counterexample" : "";
      graphs.add(
          new Album.Graph(execution, figures.graph(graphs.size() + 1, checked(execution), role)));
    }
    List<Album.Refuted> violations = new ArrayList<>();
    boolean explain =
        options.explain().all() || (options.violations().equals("outcome") && witness == null);
    album =
        new Album(
            graphs, violations, explain && status == ExitStatus.OK && findViolations(violations));
  }

  private Enumerator enumerator(boolean summary) {
    return new Enumerator(program, model.table(), searching.withSummary(summary), deadline);
  }

  /** Returns whether there are more than it found. */
  private boolean findGraphs(List<Execution> found) {
    Predicate<Execution> visitor =
        execution -> found.size() < options.limit() && found.add(checked(execution));
    Result result =
        options.satisfying()
            ? enumerator(true).find(program.question().outcome(), visitor)
            : enumerator(true).run(visitor);
    record(result);
    boolean more = result.status() == Status.STOPPED;
    if (more && options.limit() > 0) {
      notes.add(
          "There are more graphs than the first "
              + Words.number(options.limit())
              + ": --limit draws more, and --satisfying or --outcome chooses among them.");
    } else if (options.satisfying() && result.status() == Status.COMPLETE && found.isEmpty()) {
      notes.add(forall() ? "No graph breaks the forall." : "No graph satisfies the condition.");
    }
    return more;
  }

  private Execution checked(Execution execution) {
    if (!settings.fits(execution)) {
      throw new InputException(
          job.file(),
          "too large to draw: a picture holds at most " + Figures.MOST_NODES + " nodes");
    }
    return execution;
  }

  private boolean forall() {
    return program.question().quantifier() == Question.Quantifier.FORALL;
  }

  private boolean hasOutcome(Execution execution) {
    return execution.satisfies() != forall();
  }

  /** An allowed execution with the outcome that the test asks about. */
  private @Nullable Execution findWitness(List<Execution> graphs) {
    List<Execution> found = new ArrayList<>();
    graphs.stream().filter(this::hasOutcome).forEach(found::add);
    if (found.isEmpty()
        && status == ExitStatus.OK
        && (options.html() || forall() || options.violations().equals("outcome"))) {
      Result result =
          enumerator(true).find(program.question().outcome(), execution -> !found.add(execution));
      if (ExitStatus.of(result.status()) != ExitStatus.OK) {
        record(result);
      }
    }
    return found.isEmpty() ? null : found.get(0);
  }

  /** Returns whether there are more than it found. */
  private boolean findViolations(List<Album.Refuted> violations) {
    Duration timeout = searching.timeout();
    Options rest =
        searching.withTimeout(
            timeout == null ? null : timeout.minusNanos(System.nanoTime() - start));
    Explanation explanation =
        new Explainer(program, model.table(), rest, job.progress()).explain(options.explain());
    for (Violation violation : explanation.violations()) {
      checked(violation.execution());
      violations.add(
          new Album.Refuted(violation, figures.violation(violations.size() + 1, violation)));
    }
    if (ExitStatus.of(explanation.status()) != ExitStatus.OK) {
      status = ExitStatus.CUT_SHORT;
      notes.add("The search for violations was cut short.");
    } else if (explanation.moreViolations()
        || explanation.violations().stream().anyMatch(Violation::moreRollbacks)) {
      notes.add(
          "There are more "
              + (explanation.moreViolations() ? "violations" : "rollback sets")
              + " than the first "
              + Words.number(options.explain().limit())
              + ": --violation-limit draws more.");
    }
    return explanation.moreViolations();
  }

  /** The whole enumeration, which only the report needs. */
  private Answer count() {
    Answer answer = job.answer(model, enumerator(false).run(), null);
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
    int violations = album.violations().size();
    return program.name()
        + " under "
        + model
        + ": "
        + Words.count(album.graphs().size(), "graph")
        + (violations == 0 ? "" : " and " + Words.count(violations, "violation"));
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
