package stoat.report;

import java.util.List;
import stoat.base.Value;
import stoat.execution.FinalState;
import stoat.execution.Observation;
import stoat.execution.Result;
import stoat.program.Program;
import stoat.program.Question;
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
    out.line(" under " + answer.model() + ": " + extent());
    for (String caveat : answer.caveats()) {
      out.print("  ").print(Style.YELLOW, caveat).line();
    }
    if (withFile) {
      out.print("  ").print(Style.FAINT, program.source().name()).line();
    }
    if (!program.description().isEmpty()) {
      out.print("  ").print(Style.FAINT, '"' + program.description() + '"').line();
    }
    if (asks()) {
      out.line("  " + quantifier() + " " + question.text());
    }
    if (!question.shown().isEmpty() && !answer.result().states().isEmpty()) {
      states(answer.result().states());
    }
  }

  private boolean asks() {
    return !question.text().isEmpty();
  }

  private boolean found() {
    return answer.result().graphs() > 0;
  }

  private String quantifier() {
    return switch (question.quantifier()) {
      case EXISTS -> "exists";
      case NOT_EXISTS -> "~exists";
      case FORALL -> "forall";
    };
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
    return result.observation() == Observation.SOMETIMES
        ? extent + ", the condition holds in " + Words.number(result.positive())
        : extent;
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
    for (FinalState state : states) {
      boolean marked = asks() && state.satisfies();
      marks |= marked;
      out.print("  ").print(Style.CYAN, marked ? "*" : " ");
      int column = 0;
      for (Value value : state.values().values()) {
        String text = value.toString();
        out.print(" ").print(places.get(column)).print("=").print(text).pad(text, widths[column]);
        column++;
      }
      out.line(answer.first() ? "" : "  " + Words.count(state.graphs(), "graph"));
    }
    if (marks) {
      out.print("  ").print(Style.FAINT, "(* satisfies the condition)").line();
    }
  }
}
