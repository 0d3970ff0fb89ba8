package stoat.report;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.StringJoiner;
import stoat.base.Value;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Why;
import stoat.program.Program;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/**
 * The text of {@code stoat run --graphs}. A short list is held back so that it can follow the
 * answer; a long one is printed as it is found.
 */
public final class GraphList {
  private static final int MOST_HELD = 1000;

  private final Output out;
  private final Program program;
  private final Model model;
  private final Deque<Execution> held = new ArrayDeque<>();
  private long printed;

  public GraphList(Output out, Program program, Model model) {
    this.out = out;
    this.program = program;
    this.model = model;
  }

  /** Takes the next graph, and asks for more. */
  public boolean add(Execution execution) {
    held.add(execution);
    if (held.size() > MOST_HELD) {
      out.print(Style.BOLD, program.name()).print(" under " + model + ": more than ");
      out.line(Words.count(MOST_HELD, "graph") + "; the answer follows them");
      flush();
    } else if (printed > 0) {
      flush();
    }
    return true;
  }

  /** Prints the graphs that were held back. */
  public void flush() {
    while (!held.isEmpty()) {
      print(held.remove());
    }
  }

  private void print(Execution execution) {
    printed++;
    Map<String, Value> state = execution.state();
    out.print("  ").print(Style.BOLD, "graph " + printed);
    out.print(state.isEmpty() ? "" : ": " + Words.state(state));
    out.print((" " + Claim.mark(program.question(), execution.satisfies())).stripTrailing());
    out.line(execution.serializable() ? "" : " (no serialization)");
    AttemptText.print(out, "    ", execution);
    for (Node load : execution.sources().keySet()) {
      out.line("    " + Story.reads(execution, load));
    }
    StringJoiner local = new StringJoiner(", ", "    ", "\n").setEmptyValue("");
    for (Edge edge : execution.edges()) {
      if (edge.why() == Why.LOCAL) {
        if (edge.from().thread() >= 0 && edge.to().thread() >= 0) {
          local.add(edge.from() + " ≺ " + edge.to());
        }
      } else if (edge.why() != Why.SOURCE) {
        out.line("    " + edge.from() + " ⊏ " + edge.to() + " by " + edge.why());
      }
    }
    out.print(local.toString());
  }
}
