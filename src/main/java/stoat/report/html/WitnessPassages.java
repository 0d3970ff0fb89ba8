package stoat.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Witness;
import stoat.report.diagram.Exhibit.Line;
import stoat.report.diagram.Exhibit.Passage;

/** What the report says of an allowed execution: how it runs, and what would forbid it. */
public final class WitnessPassages {
  private WitnessPassages() {}

  public static List<Passage> of(Witness witness, boolean usesTable) {
    List<Passage> passages = new ArrayList<>();
    if (usesTable && !witness.fences().isEmpty()) {
      List<Line> sets = witness.fences().stream().map(WitnessPassages::fences).toList();
      passages.add(new Passage(sets.size() == 1 ? "The fix" : "The fix: any one of", false, sets));
    }
    List<Line> order = new ArrayList<>();
    for (Node node : witness.serialization()) {
      if (node.thread() >= 0 && (node.kind().isAccess() || !usesTable)) {
        order.add(new Line(node, step(witness.execution(), node), overtaken(witness, node)));
      }
    }
    if (!order.isEmpty()) {
      passages.add(
          0, new Passage(usesTable ? "An interleaving" : "Transaction order", true, order));
    }
    return passages;
  }

  private static String step(Execution execution, Node node) {
    String effect =
        node.kind().isAccess()
            ? (node.kind() == Kind.LOAD ? " reads " : " writes ")
                + node.location()
                + " = "
                + node.value()
            : " runs " + node;
    return execution.threads().get(node.thread()) + line(node) + effect;
  }

  private static String overtaken(Witness witness, Node node) {
    String passed =
        witness.reordered().stream()
            .filter(pair -> pair.second().equals(node))
            .map(pair -> pair.first().name())
            .collect(Collectors.joining(", "));
    return passed.isEmpty() ? "" : "ahead of " + passed;
  }

  private static Line fences(List<Node> set) {
    String places =
        set.stream().map(node -> node + line(node)).collect(Collectors.joining(" and after "));
    return new Line(set.get(0), "A fence after " + places, "");
  }

  private static String line(Node node) {
    Position position = node.position();
    return position == null ? "" : " (line " + position.line() + ")";
  }
}
