package stoat.report;

import java.util.ArrayList;
import java.util.List;
import stoat.base.Value;
import stoat.execution.FinalState;
import stoat.execution.Observation;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.program.Instruction;
import stoat.program.Program;
import stoat.program.Question;
import stoat.program.ThreadCode;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** The text of {@code stoat run}: the answer first, then the final states. */
public final class RunText {
  private final Output out;
  private final Answer answer;
  private final Question question;

  public RunText(Output out, Answer answer) {
    this.out = out;
    this.answer = answer;
    this.question = answer.program().question();
  }

  /** Prints the answer, what it is an answer to, and the final states that the result has. */
  public void verdict(boolean withFile) {
    Program program = answer.program();
    out.print(Style.BOLD, program.name()).print(": ");
    out.print(answer.style(), asks() || !found() ? answer.verdict() : "no condition");
    out.print(" under " + answer.model() + ": " + extent());
    Claim claim = Claim.of(answer);
    if (claim != null) {
      out.print("; ").print(claim.style, claim.phrase());
    }
    String mishaps = StopText.summary(answer.result().stops());
    if (!mishaps.isEmpty()) {
      out.print(claim == Claim.HOLDS ? ", but " : "; ").print(Style.RED, mishaps);
    }
    out.line();
    for (String finding : StopText.findings(answer.result().stops())) {
      out.note(Style.RED, finding);
    }
    for (String note : notes()) {
      out.note(Style.FAINT, note);
    }
    answer.printCaveats(out, "");
    if (withFile) {
      out.note(Style.FAINT, program.source().name());
    }
    if (!program.description().isEmpty()) {
      out.note(Style.FAINT, '"' + program.description() + '"');
    }
    if (asks()) {
      out.line("  " + question.quantifier().keyword() + " " + question.text());
    }
    if (!question.shown().isEmpty() && !answer.result().states().isEmpty()) {
      states(answer.result().states());
    }
  }

  /** What has been proved besides the verdict, and what the number of graphs leaves out. */
  private List<String> notes() {
    Result result = answer.result();
    List<String> notes = new ArrayList<>();
    boolean loops = false;
    for (ThreadCode thread : answer.program().threads()) {
      loops |= !thread.loops().isEmpty();
    }
    boolean asserts = answer.has(Instruction.Assert.class) && result.failed().isEmpty();
    if (result.settled() && (loops || asserts)) {
      notes.add(
          "Settled: no longer run reaches another state"
              + (asserts ? "; no assertion fails" : "")
              + (loops && !result.hangs() ? "; nothing hangs." : "."));
    }
    if (result.settled() && result.status() == Status.BOUNDED) {
      notes.add(
          "The graphs are those within "
              + Words.count(result.unroll(), "iteration")
              + " of a loop; longer runs only add idle ones.");
    }
    if (result.symmetric()) {
      notes.add(
          "By symmetry, the graphs counted are only those explored, and the states cover all.");
    }
    return notes;
  }

  private boolean asks() {
    return !question.text().isEmpty();
  }

  private boolean found() {
    return answer.result().graphs() > 0;
  }

  private String extent() {
    Result result = answer.result();
    if (answer.first()) {
      String settles =
          question.quantifier() == Question.Quantifier.FORALL
              ? "breaks the condition"
              : "satisfies the condition";
      return (found() ? "stopped at the first execution that " : "found no execution that ")
          + settles;
    }
    String extent = Words.count(result.graphs(), "graph");
    if (!result.states().isEmpty()) {
      return extent + ", " + Words.count(result.states().size(), "final state");
    }
    if (result.observation() != Observation.SOMETIMES) {
      return extent;
    }
    return question.quantifier() == Question.Quantifier.FORALL
        ? extent + ", the condition is broken in " + Words.number(result.negative())
        : extent + ", the condition holds in " + Words.number(result.positive());
  }

  private void states(List<FinalState> states) {
    List<String> places = List.copyOf(states.get(0).values().keySet());
    int[] widths = new int[places.size()];
    for (FinalState state : states) {
      int column = 0;
      for (Value value : state.values().values()) {
        widths[column] = Math.max(widths[column], out.width(value.toString()));
        column++;
      }
    }
    boolean marks = false;
    boolean claims = Claim.isMade(question);
    for (FinalState state : claims ? counterexamplesFirst(states) : states) {
      String mark = Claim.mark(question, state.satisfies());
      marks |= !mark.isEmpty();
      out.print("  ").print(claims ? Style.RED : Style.CYAN, mark.isEmpty() ? " " : mark);
      int column = 0;
      for (Value value : state.values().values()) {
        String text = value.toString();
        out.print(" ").print(places.get(column)).print("=").print(text).pad(text, widths[column]);
        column++;
      }
      out.line(answer.first() ? "" : "  " + Words.count(state.graphs(), "graph"));
    }
    if (marks) {
      out.note(Style.FAINT, Claim.legend(question));
    }
  }

  private List<FinalState> counterexamplesFirst(List<FinalState> states) {
    List<FinalState> first = new ArrayList<>();
    List<FinalState> others = new ArrayList<>();
    for (FinalState state : states) {
      (Claim.mark(question, state.satisfies()).isEmpty() ? others : first).add(state);
    }
    first.addAll(others);
    return first;
  }
}
