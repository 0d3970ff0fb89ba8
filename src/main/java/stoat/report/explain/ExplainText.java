package stoat.report.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import stoat.execution.ExplainOptions;
import stoat.execution.Explanation;
import stoat.execution.Judgement;
import stoat.execution.Node;
import stoat.execution.Status;
import stoat.execution.Stop;
import stoat.execution.Violation;
import stoat.execution.Witness;
import stoat.program.Instruction;
import stoat.program.Program;
import stoat.program.Question;
import stoat.report.Claim;
import stoat.report.Model;
import stoat.report.StopText;
import stoat.report.Story;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** The text of {@code stoat explain}. */
public final class ExplainText {
  private final Output out;
  private final Program program;
  private final Model model;
  private final ExplainOptions options;
  private final Explanation explanation;

  public ExplainText(
      Output out, Program program, Model model, ExplainOptions options, Explanation explanation) {
    this.out = out;
    this.program = program;
    this.model = model;
    this.options = options;
    this.explanation = explanation;
  }

  public void print() {
    if (program.question().text().isEmpty() && !explanation.mishaps().isEmpty() && !options.all()) {
      out.print(program.name() + ": ").print(Style.RED, StopText.summary(stops()));
      out.line(" under " + model);
      explanation.mishaps().forEach(mishap -> StopText.print(out, mishap));
      return;
    }
    headline();
    Witness witness = explanation.witness();
    if (witness != null) {
      new WitnessText(out, model, witness, options.brief()).print(explanation.shortest());
    }
    explanation.mishaps().forEach(mishap -> StopText.print(out, mishap));
    List<Violation> violations = explanation.violations();
    if (witness == null || options.all() || !options.proposal().isEmpty()) {
      violations(violations);
    } else if (!violations.isEmpty() && !options.brief()) {
      out.line()
          .line(
              "The same values also arise in "
                  + (explanation.moreViolations() ? "over " : "")
                  + Words.count(violations.size(), "violation")
                  + "; --all explains every violation.");
    }
    out.line()
        .print(
            Style.FAINT,
            "The rest was not looked at: 'stoat run' reports a fault in any execution.")
        .line();
  }

  private List<Stop> stops() {
    return explanation.mishaps().stream().flatMap(mishap -> mishap.stops().stream()).toList();
  }

  private boolean mayStop() {
    return program.threads().stream()
        .flatMap(thread -> thread.instructions().stream())
        .anyMatch(it -> it instanceof Instruction.Assert || it instanceof Instruction.While);
  }

  private void headline() {
    boolean complete = explanation.settled();
    out.print(program.name() + ": ");
    if (explanation.witness() != null) {
      out.print(Style.CYAN, "allowed");
    } else {
      out.print(complete ? Style.GREEN : Style.YELLOW, complete ? "forbidden" : "not seen so far");
    }
    Question question = program.question();
    String outcome =
        question.quantifier() == Question.Quantifier.FORALL
            ? "~(" + question.text() + ")"
            : question.text();
    out.line(
        " under "
            + model
            + (question.text().isEmpty() ? " (the test has no condition)" : ": " + outcome));
    if (Claim.isMade(question)) {
      Claim claim =
          explanation.witness() != null ? Claim.FAILS : complete ? Claim.HOLDS : Claim.OPEN;
      out.print("That is the outcome which the file rules out, so ");
      out.print(claim.style, claim.phrase()).line(".");
    }
    if (!explanation.mishaps().isEmpty()) {
      out.print("Besides, ").print(Style.RED, StopText.summary(stops())).line(": see below.");
    } else if (mayStop()) {
      out.line(
          complete
              ? "No assertion fails, and no thread waits for ever."
              : "No failed assertion and no hang was found.");
    }
    if (explanation.status() == Status.TIMEOUT || explanation.status() == Status.LIMIT) {
      out.line("The search was cut short: not everything was explored.");
    } else if (explanation.witness() == null) {
      StopText.open(explanation.search().stops(), explanation.search().unroll()).forEach(out::line);
    }
  }

  private void violations(List<Violation> violations) {
    if (violations.isEmpty()) {
      if (explanation.witness() != null) {
        out.line().line("There is no violation" + (options.all() ? "." : " with these values."));
      } else if (explanation.settled()) {
        if (!explanation.mishaps().isEmpty()) {
          out.line();
        }
        out.line(
            "No execution produces these values at all, whichever Stores its Loads read, so there is no cycle to show.");
      }
      return;
    }
    if (explanation.witness() != null || !explanation.mishaps().isEmpty()) {
      out.line();
    }
    CauseText text = new CauseText(out, options, explanation);
    if (options.brief()) {
      text.briefly();
    } else {
      text.fully();
    }
    if (!options.proposal().isEmpty()) {
      judgement(violations);
    }
  }

  private void judgement(List<Violation> violations) {
    List<Violation> failed =
        violations.stream()
            .filter(violation -> !Objects.requireNonNull(violation.judgement()).isEnough())
            .toList();
    out.line().print("Rolling back {" + String.join(", ", options.proposal()) + "} is ");
    if (failed.isEmpty()) {
      out.print(Style.GREEN, "enough")
          .line(
              explanation.moreViolations()
                  ? " for the violations listed; the others were not checked."
                  : ".");
      return;
    }
    Violation example = failed.get(0);
    Judgement judgement = Objects.requireNonNull(example.judgement());
    out.print(Style.RED, "not enough");
    out.line(
        violations.size() == 1
            ? "."
            : " for "
                + Words.number(failed.size())
                + " of the violations. Where "
                + CauseText.blame(example.execution(), example.blame())
                + ":");
    List<Node> named = new ArrayList<>(judgement.leftBehind());
    named.addAll(CauseText.readings(example.execution(), example.blame()));
    if (judgement.surviving() != null) {
      named.addAll(Story.named(example.execution(), judgement.surviving()));
    }
    if (!judgement.leftBehind().isEmpty()) {
      out.line(
          "  Left behind, though dependent on what is erased: "
              + Story.names(judgement.leftBehind(), ", ")
              + ".");
    }
    if (judgement.surviving() != null) {
      out.line(
          judgement.leftBehind().isEmpty()
              ? "  This survives:"
              : "  Even with those erased, this survives:");
      Story.refutation(out, "  ", judgement.surviving());
    }
    Story.legend(out.line(), "  ", example.execution(), named);
  }
}
