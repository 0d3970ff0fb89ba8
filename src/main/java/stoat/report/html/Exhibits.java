package stoat.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.execution.Execution;
import stoat.execution.Explanation;
import stoat.execution.Node;
import stoat.execution.Stop;
import stoat.execution.Witness;
import stoat.report.StopText;
import stoat.report.diagram.Exhibit;
import stoat.report.diagram.Exhibit.Line;
import stoat.report.diagram.Exhibit.Passage;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Figures;

/** Tells an allowed execution as a story: its steps in order, and what would forbid it. */
public final class Exhibits {
  private final Figures figures;

  public Exhibits(Figures figures) {
    this.figures = figures;
  }

  /** Under a semantics without a table, only the transactions have an order. */
  public Exhibit of(Witness witness, String heading, boolean usesTable) {
    Execution execution = witness.execution();
    List<Node> order =
        witness.serialization().stream()
            .filter(node -> node.thread() >= 0 && (node.kind().isAccess() || !usesTable))
            .toList();
    List<Passage> passages = new ArrayList<>();
    if (!order.isEmpty()) {
      String title = usesTable ? "An interleaving" : "The order of the transactions";
      passages.add(steps(title, execution, order, witness.reordered()));
    }
    if (usesTable && !witness.fences().isEmpty()) {
      List<Line> sets = witness.fences().stream().map(Exhibits::fences).toList();
      passages.add(new Passage(sets.size() == 1 ? "The fix" : "The fix: any one of", false, sets));
    }
    String note = execution.serializable() ? "" : "It obeys the rules, and has no serialization.";
    Figure figure = figures.exhibit("witness", heading, note, execution, order);
    return new Exhibit(execution, figure, passages, true);
  }

  /** A failed assertion or a hang. */
  public Exhibit of(Explanation.Mishap mishap) {
    Stop stop = mishap.stops().get(0);
    boolean hang = stop.cause() == Stop.Cause.HANG;
    int line = stop.position().line();
    Figure figure =
        figures.excerpt(
            hang ? "hang" : "assertion-" + line + "-" + stop.position().column(),
            hang ? "It hangs on line " + line : "The assertion on line " + line + " fails",
            StopText.findings(mishap.stops()).stream()
                .map(finding -> finding.endsWith(".") ? finding : finding + ".")
                .collect(Collectors.joining(" ")),
            mishap.execution(),
            mishap.steps(),
            mishap.serial());
    String title = "The shortest way there" + (mishap.serial() ? "" : ", thread by thread");
    Passage steps = steps(title, mishap.execution(), mishap.steps(), mishap.reordered());
    return new Exhibit(
        mishap.execution(), figure, mishap.steps().isEmpty() ? List.of() : List.of(steps), false);
  }

  private static Passage steps(
      String title, Execution execution, List<Node> order, List<Witness.Reordering> reordered) {
    List<Line> lines = new ArrayList<>();
    for (Node node : order) {
      String effect =
          node.kind().isAccess()
              ? (node.kind() == Kind.LOAD ? " reads " : " writes ")
                  + node.location()
                  + " = "
                  + node.value()
              : " runs " + node;
      String passed =
          reordered.stream()
              .filter(pair -> pair.second().equals(node) && order.contains(pair.first()))
              .map(pair -> Integer.toString(order.indexOf(pair.first()) + 1))
              .collect(Collectors.joining(", "));
      lines.add(
          new Line(
              node,
              execution.threads().get(node.thread()) + line(node) + effect,
              passed.isEmpty() ? "" : "ahead of " + passed));
    }
    return new Passage(title, true, lines);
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
