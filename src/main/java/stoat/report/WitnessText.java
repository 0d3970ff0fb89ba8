package stoat.report;

import java.util.List;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Why;
import stoat.execution.Witness;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** Why an outcome is allowed: an execution, a serialization, and the fences that would stop it. */
final class WitnessText {
  private final Output out;
  private final Model model;
  private final Witness witness;
  private final Execution execution;

  WitnessText(Output out, Model model, Witness witness) {
    this.out = out;
    this.model = model;
    this.witness = witness;
    this.execution = witness.execution();
  }

  void print() {
    out.line().print(Style.BOLD, "Witness:").line(" " + Words.state(execution.state()));
    Story.legend(
        out,
        "  ",
        execution,
        execution.nodes().stream().filter(node -> node.kind().inLoadStoreGraph()).toList());
    out.line();
    execution
        .sources()
        .keySet()
        .forEach(
            load ->
                out.line(
                    "  "
                        + Story.reads(execution, load)
                        + " ("
                        + load.location()
                        + " = "
                        + load.value()
                        + ")"));
    for (Edge edge : execution.edges()) {
      if (edge.why() != Why.SOURCE
          && edge.from().thread() != Node.INIT
          && (edge.why() != Why.LOCAL || edge.to().thread() != Node.FINAL)) {
        out.line("  " + edge.reason().text());
      }
    }
    out.line();
    if (model.semantics().usesTable()) {
      serialization();
      fences();
    } else {
      out.print(Style.BOLD, "Transaction order:")
          .line(
              " "
                  + (witness.serialization().isEmpty()
                      ? "there is no transaction"
                      : Story.names(witness.serialization(), ", ")));
      out.line(
          "No fences can forbid this outcome: under "
              + model
              + " only transactions order accesses.");
    }
  }

  private void serialization() {
    if (!execution.serializable()) {
      out.line(
          "This graph obeys the rules and has no serialization; explain it under strict to see why.");
      return;
    }
    List<Node> order =
        witness.serialization().stream().filter(node -> node.thread() != Node.INIT).toList();
    out.print(Style.BOLD, "Serialization:").line(" " + Story.names(order, ", "));
    if (witness.reordered().isEmpty()) {
      out.line("  Every thread's accesses run in program order.");
    }
    for (Witness.Reordering pair : witness.reordered()) {
      out.line("  " + pair.second() + " runs before " + pair.first() + ": " + pair.reason() + ".");
    }
  }

  private void fences() {
    out.line();
    if (witness.fences().isEmpty()) {
      out.line(
          witness.moreFences()
              ? "The search for fences was cut short."
              : "No fences can forbid this outcome.");
      return;
    }
    out.print(Style.BOLD, "Fences:")
        .line(
            " "
                + Words.count(witness.fences().get(0).size(), "fence")
                + " can forbid it, and no fewer:");
    witness.fences().forEach(set -> out.line("  after " + Story.names(set, " and after ")));
    if (witness.moreFences()) {
      out.line(
          "  There may be more such sets: the search stopped at its limit (--limit, --timeout).");
    }
  }
}
