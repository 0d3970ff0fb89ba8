package stoat.report.explain;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Refutation;
import stoat.execution.Why;
import stoat.execution.Witness;
import stoat.report.AttemptText;
import stoat.report.Model;
import stoat.report.Story;
import stoat.report.Timeline;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.report.output.Words;

/** Why an outcome is allowed: an execution, step by step, and the fences that would stop it. */
final class WitnessText {
  /** The sets of fences that a brief explanation lists. */
  private static final int FEW = 3;

  private final Output out;
  private final Model model;
  private final Witness witness;
  private final Execution execution;
  private final boolean brief;

  WitnessText(Output out, Model model, Witness witness, boolean brief) {
    this.out = out;
    this.model = model;
    this.witness = witness;
    this.execution = witness.execution();
    this.brief = brief;
  }

  void print(boolean shortest) {
    Timeline steps = Timeline.of(witness);
    boolean serial = Timeline.isSerial(witness);
    out.line().print(Style.BOLD, "Witness:").line(" " + Words.state(execution.state()));
    if (!steps.turns().isEmpty()) {
      out.line(
          (shortest ? "  A shortest execution, " : "  The shortest execution found, ")
              + (serial ? "in the order in which it took effect:" : "thread by thread:"));
      steps.print(out);
    }
    AttemptText.print(out, "  ", execution);
    if (serial && witness.reordered().isEmpty()) {
      out.line("  Every thread's accesses run in program order.");
    }
    if (!brief || !serial) {
      graph();
    }
    if (!model.semantics().usesTable()) {
      List<Node> order = witness.serialization();
      out.line()
          .print(Style.BOLD, "Transaction order:")
          .line(" " + (order.isEmpty() ? "there is no transaction" : Story.names(order, ", ")));
      out.line(
          "No fences can forbid this outcome: under "
              + model
              + " only transactions order accesses.");
      return;
    } else if (!execution.serializable()) {
      out.line()
          .line(
              "This graph obeys the rules and has no serialization; explain it under strict to see why.");
    }
    fences();
  }

  /** The sources, and the edges that follow from them. */
  private void graph() {
    List<Edge> edges =
        execution.edges().stream()
            .filter(edge -> edge.why() != Why.SOURCE && edge.from().thread() != Node.INIT)
            .filter(edge -> edge.why() != Why.LOCAL || edge.to().thread() != Node.FINAL)
            .toList();
    List<Node> named =
        new ArrayList<>(Story.named(execution, new Refutation(List.of(), edges, "", List.of())));
    execution.nodes().stream().filter(node -> node.kind().inLoadStoreGraph()).forEach(named::add);
    Story.legend(out.line(), "  ", execution, named);
    out.line();
    for (Node load : execution.sources().keySet()) {
      out.line(
          "  "
              + Story.reads(execution, load)
              + " ("
              + load.location()
              + " = "
              + load.value()
              + ")");
    }
    edges.forEach(edge -> out.line("  " + edge.reason().text()));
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
    Function<List<Node>, String> words =
        brief && witness.fences().get(0).size() > FEW ? this::byLine : WitnessText::byNode;
    List<String> sets = witness.fences().stream().map(words).distinct().toList();
    int shown = brief ? Math.min(FEW, sets.size()) : sets.size();
    for (int i = 0; i < shown; i++) {
      out.line((i == 0 ? "  after " : "  or after ") + sets.get(i));
    }
    if (shown < sets.size()) {
      out.line("  or in " + Words.count(sets.size() - shown, "more way") + ", which --full lists.");
    }
    if (witness.moreFences()) {
      out.line(
          "  There may be more such sets: the search stopped at its limit (--limit, --timeout).");
    }
  }

  private static String byNode(List<Node> places) {
    StringJoiner text = new StringJoiner(" and after ");
    places.forEach(node -> text.add(node + " (line " + line(node) + ")"));
    return text.toString();
  }

  private String byLine(List<Node> places) {
    Map<Integer, Set<String>> threads = new TreeMap<>();
    for (Node node : places) {
      threads
          .computeIfAbsent(line(node), none -> new LinkedHashSet<>())
          .add(execution.threads().get(node.thread()));
    }
    StringJoiner text = new StringJoiner(" and after ");
    threads.forEach(
        (line, names) -> text.add("line " + line + " (" + String.join(", ", names) + ")"));
    return text.toString();
  }

  private static int line(Node node) {
    return Objects.requireNonNull(node.position()).line();
  }
}
