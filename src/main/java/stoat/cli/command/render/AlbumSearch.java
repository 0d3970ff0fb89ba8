package stoat.cli.command.render;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.cli.batch.TestRun;
import stoat.cli.terminal.ExitStatus;
import stoat.engine.Enumerator;
import stoat.execution.Execution;
import stoat.execution.Explanation;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.execution.Violation;
import stoat.execution.Witness;
import stoat.explain.Explainer;
import stoat.program.Program;
import stoat.program.Question;
import stoat.report.Answer;
import stoat.report.Model;
import stoat.report.diagram.Album;
import stoat.report.diagram.Exhibit;
import stoat.report.diagram.Figures;
import stoat.report.diagram.GraphChoice;
import stoat.report.html.Exhibits;
import stoat.report.html.Subject;
import stoat.report.output.Words;
import stoat.work.Deadline;

/** Finds what {@code render} is to draw for one test. All its searches share one deadline. */
final class AlbumSearch {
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
  private ExitStatus status = ExitStatus.OK;

  AlbumSearch(TestRun job, RenderOptions options) {
    this.job = job;
    this.options = options;
    this.program = job.program();
    this.model = job.model();
    this.searching = job.options().withSemantics(model.semantics());
    this.deadline = new Deadline(searching.timeout(), job.progress());
    this.settings = options.settings(program.architecture() != null, model.semantics());
    this.figures = new Figures(settings);
  }

  Find find() {
    Album album = album();
    Subject subject = options.html() ? Subject.of(count()) : null;
    if (subject != null && !album.exhibits().isEmpty() && model.semantics().usesTable()) {
      album = withFix(album);
    }
    return new Find(
        program.name(),
        model.toString(),
        album,
        drawn -> Words.count(drawn.graphs().size(), "graph") + Find.andViolations(drawn),
        subject,
        notes,
        status,
        deadline);
  }

  /** One change mends all that the exhibits show, so each of them ends with it. */
  private Album withFix(Album album) {
    Duration timeout = searching.timeout();
    Duration left = timeout == null ? null : timeout.minusNanos(System.nanoTime() - start);
    Exhibit.Passage fix = FixPassage.find(job, model, left);
    List<Exhibit> exhibits = album.exhibits().stream().map(exhibit -> exhibit.and(fix)).toList();
    return new Album(exhibits, album.graphs(), album.violations(), album.moreViolations());
  }

  /** The whole enumeration, which only the report needs. */
  private Answer count() {
    Answer answer = job.answer(model, enumerator(false).run(), null);
    record(answer.result());
    return answer;
  }

  private Album album() {
    List<Execution> found = findGraphs();
    Execution witness = findWitness(found);
    if (witness != null && forall() && !found.isEmpty()) {
      // A reader looks at the first picture, which must not suggest that the claim holds.
      found.remove(found.contains(witness) ? witness : found.get(found.size() - 1));
      found.add(0, witness);
      notes.add("The forall fails: graph 1 is a counterexample.");
    } else if (witness != null && options.html() && !found.contains(witness)) {
      // The state that the test asks about is the one that a reader of the report looks for.
      found.add(witness);
    }
    List<Album.Graph> graphs = new ArrayList<>();
    for (Execution execution : found) {
      String role = forall() && hasOutcome(execution) ? "a counterexample" : "";
      graphs.add(
          new Album.Graph(execution, figures.graph(graphs.size() + 1, checked(execution), role)));
    }
    List<Exhibit> exhibits = new ArrayList<>();
    for (Explanation.Mishap mishap : enumerator(true).mishaps()) {
      checked(mishap.execution());
      Exhibit exhibit = new Exhibits(figures).of(mishap);
      exhibits.add(exhibit);
      notes.add(
          exhibit.figure().heading()
              + (options.html() ? "." : ": see " + exhibit.figure().name() + "."));
    }
    if (witness != null && options.html() && !program.question().text().isEmpty()) {
      addWitness(exhibits);
    }
    List<Album.Refuted> violations = new ArrayList<>();
    boolean explain =
        options.explain().all() || (options.violations().equals("outcome") && witness == null);
    boolean more = explain && status == ExitStatus.OK && findViolations(violations);
    return new Album(exhibits, graphs, violations, more);
  }

  private Enumerator enumerator(boolean summary) {
    return new Enumerator(program, model.table(), searching.withSummary(summary), deadline);
  }

  private Explainer explainer() {
    return new Explainer(program, model.table(), searching, deadline);
  }

  private List<Execution> findGraphs() {
    GraphChoice choice = new GraphChoice(options.limit(), options.html());
    Result result =
        options.satisfying()
            ? enumerator(true).find(program.question().outcome(), choice::offer)
            : enumerator(true).run(choice::offer);
    record(result);
    if (options.html() && !options.limited()) {
      choice.trim(settings);
    }
    List<Execution> found = choice.chosen();
    if (choice.leftSomeOut() && options.limit() > 0) {
      notes.add(
          "There are more graphs than "
              + (options.html() ? "these" : "the first " + Words.number(options.limit()))
              + ": --limit draws more, and --satisfying or --outcome chooses among them.");
    } else if (options.satisfying() && result.status() == Status.COMPLETE && found.isEmpty()) {
      notes.add(forall() ? "No graph breaks the forall." : "No graph satisfies the condition.");
    }
    return found;
  }

  private Execution checked(Execution execution) {
    settings.check(job.file(), execution);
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

  private void addWitness(List<Exhibit> exhibits) {
    Witness witness = explainer().witness();
    if (witness != null) {
      checked(witness.execution());
      String heading = forall() ? "A counterexample" : "How the outcome comes about";
      exhibits.add(new Exhibits(figures).of(witness, heading));
    }
  }

  /** Returns whether there are more than it found. */
  private boolean findViolations(List<Album.Refuted> violations) {
    Explanation explanation = explainer().explain(options.explain());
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

  private void record(Result result) {
    status = status.and(ExitStatus.of(result.status()));
    // A search for one outcome, or one that stopped, counts too little to judge the rest by.
    boolean whole = result.status() == Status.COMPLETE && !options.satisfying();
    if (whole || (result.status() != Status.COMPLETE && result.status() != Status.STOPPED)) {
      notes.addAll(job.answer(model, result, null).caveats());
    }
  }
}
