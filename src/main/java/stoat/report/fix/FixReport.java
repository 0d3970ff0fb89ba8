package stoat.report.fix;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import stoat.execution.Status;
import stoat.execution.fix.Repair;
import stoat.execution.fix.Repair.Change;
import stoat.execution.fix.Repair.Flaw;
import stoat.execution.fix.Repair.Mend;
import stoat.execution.fix.Repair.Prognosis;
import stoat.program.Program;
import stoat.program.Question;
import stoat.report.Model;
import stoat.report.output.Json;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** Tells a {@link Repair}. The text is the program and then comments, so it runs as it is. */
public final class FixReport {
  private final Program program;
  private final Model model;
  private final Repair repair;

  public FixReport(Program program, Model model, Repair repair) {
    this.program = program;
    this.model = model;
    this.repair = repair;
  }

  public void print(Output out) {
    Mend best = repair.best();
    out.line((best == null ? program.source().text() : best.program()).stripTrailing()).line();
    for (String line : sentences()) {
      // The brackets of a .litmus comment nest, so none may come in with the user's text.
      String comment =
          program.architecture() == null
              ? "# " + line
              : "(* " + line.replace("(*", "( *").replace("*)", "* )") + " *)";
      out.print(Style.CYAN, comment).line();
    }
  }

  /** All that there is to say, a line each. The changes are indented under their heading. */
  public List<String> sentences() {
    List<String> lines = new ArrayList<>();
    Mend best = repair.best();
    if (repair.status() == Status.TIMEOUT) {
      return List.of("Not mended under " + model + ": the search was cut short.");
    } else if (best != null) {
      lines.add(
          (repair.isWhole() ? "Mended" : "Partly mended")
              + " under "
              + model
              + " by "
              + Words.count(best.changes().size(), "change")
              + ", at cost "
              + best.cost()
              + " (the lines are the original's):");
      best.changes().forEach(change -> lines.add("  " + change.description()));
      lines.add("That rules out " + flaws(Prognosis.CURABLE) + ".");
    } else if (repair.flaws().isEmpty()) {
      lines.add(
          "Nothing to mend under "
              + model
              + ": "
              + (program.question().text().isEmpty() ? "" : outcome() + " is forbidden, ")
              + "no assertion fails and nothing hangs.");
    }
    addIncurable(lines);
    if (best != null || repair.flaws().isEmpty()) {
      lines.add(
          repair.settled()
              ? "Checked for every run" + constants() + "."
              : "This holds only within the loop bound of "
                  + repair.unroll()
                  + constants()
                  + "; --unroll sets another.");
    }
    if (repair.pairs()) {
      lines.add("The last line, 'atomics pair', is new: it gives the program Arm's own atomics.");
    }
    if (best != null && !program.expectations().isEmpty()) {
      lines.add("The expect lines still describe the original.");
    }
    for (Mend other : repair.alternatives()) {
      lines.add("Or instead, at cost " + other.cost() + ":");
      other.changes().forEach(change -> lines.add("  " + change.description()));
    }
    return lines;
  }

  private void addIncurable(List<String> lines) {
    if (!flaws(Prognosis.HOPELESS).isEmpty()) {
      lines.add(
          "No fence or tag can rule out "
              + flaws(Prognosis.HOPELESS)
              + (model.semantics().usesTable()
                  ? ": even sc allows it. 'stoat explain' shows how."
                  : ": under " + model + " only transactions order accesses."));
    }
    if (!flaws(Prognosis.OUT_OF_REACH).isEmpty()) {
      lines.add(
          "No fence or tag of "
              + model
              + " can rule out "
              + flaws(Prognosis.OUT_OF_REACH)
              + ", although sc does. A fence cannot go inside a statement, so split any that"
              + " has two accesses.");
    }
  }

  private String constants() {
    StringJoiner values = new StringJoiner(", ", ", with ", "").setEmptyValue("");
    for (Map.Entry<String, Long> constant : program.constants().entrySet()) {
      values.add(constant.getKey() + " = " + constant.getValue());
    }
    return values.toString();
  }

  private String flaws(Prognosis prognosis) {
    StringJoiner text = new StringJoiner(" and ");
    for (Flaw flaw : repair.flaws()) {
      if (flaw.prognosis() == prognosis) {
        text.add(
            switch (flaw.symptom()) {
              case OUTCOME -> outcome();
              case ASSERTION -> "the failure of the assertion on line " + flaw.line();
              case HANG -> "the hang";
              case FAULT -> "the fault";
            });
      }
    }
    return text.toString();
  }

  private String outcome() {
    Question question = program.question();
    boolean negated = question.quantifier() == Question.Quantifier.FORALL;
    return "the outcome " + (negated ? "~(" + question.text() + ")" : question.text());
  }

  public void write(Json json) {
    json.field("status", repair.status()).field("whole", repair.isWhole()).array("flaws");
    for (Flaw flaw : repair.flaws()) {
      json.object().field("symptom", flaw.symptom());
      (flaw.line() > 0 ? json.field("line", flaw.line()) : json)
          .field("prognosis", flaw.prognosis())
          .end();
    }
    json.end();
    Mend best = repair.best();
    mend(json, best == null ? new Mend(List.of(), program.source().text()) : best);
    json.field("settled", repair.settled()).field("unroll", repair.unroll());
    json.field("pairs", repair.pairs()).array("alternatives");
    repair.alternatives().forEach(other -> mend(json.object(), other).end());
    json.end();
  }

  private static Json mend(Json json, Mend mend) {
    json.array("changes");
    for (Change change : mend.changes()) {
      json.object()
          .field("line", change.line())
          .field("kind", change.fence() ? "fence" : "tag")
          .field("text", change.text())
          .field("cost", change.cost())
          .field("description", change.description())
          .end();
    }
    return json.end().field("cost", mend.cost()).field("program", mend.program());
  }
}
