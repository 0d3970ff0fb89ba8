package stoat.report.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import stoat.execution.Execution;
import stoat.execution.Explanation;
import stoat.execution.Node;
import stoat.execution.Stop;
import stoat.execution.Witness;
import stoat.report.StopText;
import stoat.report.Timeline;
import stoat.report.diagram.Exhibit;
import stoat.report.diagram.Exhibit.Line;
import stoat.report.diagram.Exhibit.Passage;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Figures;

/** Tells an allowed execution as a story: its steps in order. */
public final class Exhibits {
  private final Figures figures;

  public Exhibits(Figures figures) {
    this.figures = figures;
  }

  /** An execution with the outcome that the test asks about. */
  public Exhibit of(Witness witness, String heading) {
    Execution execution = witness.execution();
    Timeline timeline = Timeline.of(witness);
    boolean serial = Timeline.isSerial(witness);
    List<Passage> passages =
        passages(serial ? "An interleaving" : "Thread by thread", timeline, serial);
    if (!serial && !witness.serialization().isEmpty()) {
      List<Line> lines =
          witness.serialization().stream().map(trans -> new Line(trans, trans.name(), "")).toList();
      passages.add(0, new Passage("The order of the transactions", true, lines));
    }
    List<List<Node>> order = serial ? rows(timeline) : List.of();
    String note = execution.serializable() ? "" : "It obeys the rules, and has no serialization.";
    Figure figure = figures.exhibit("witness", heading, note, execution, order);
    return new Exhibit(execution, figure, passages, true);
  }

  /** A failed assertion or a hang. */
  public Exhibit of(Explanation.Mishap mishap) {
    Timeline timeline = Timeline.of(mishap);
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
            rows(timeline),
            mishap.serial());
    String title = "The shortest way there" + (mishap.serial() ? "" : ", thread by thread");
    return new Exhibit(
        mishap.execution(), figure, passages(title, timeline, mishap.serial()), false);
  }

  private static List<List<Node>> rows(Timeline timeline) {
    return timeline.turns().stream().map(Timeline.Turn::nodes).toList();
  }

  private static List<Passage> passages(String title, Timeline timeline, boolean serial) {
    List<Line> lines = new ArrayList<>();
    List<Line> early = new ArrayList<>();
    for (Timeline.Turn turn : timeline.turns()) {
      Map<String, Set<Integer>> passed = new LinkedHashMap<>();
      for (Witness.Reordering pair : turn.overtakes()) {
        Timeline.Turn other = timeline.turn(pair.first());
        if (other != null) {
          passed
              .computeIfAbsent(pair.reason(), key -> new TreeSet<>())
              .add(timeline.turns().indexOf(other) + 1);
        }
      }
      Node node = turn.nodes().get(0);
      String who = timeline.threads().get(turn.thread()) + " (line " + turn.line() + ") ";
      lines.add(new Line(node, who + turn.effect(), passed.isEmpty() ? "" : "runs early"));
      passed.forEach(
          (reason, others) -> {
            String steps =
                others.stream().map(String::valueOf).collect(Collectors.joining(" and "));
            early.add(
                new Line(node, lines.size() + " runs before " + steps + ": " + reason + ".", ""));
          });
    }
    List<Passage> passages = new ArrayList<>();
    passages.add(new Passage(title, serial, lines));
    passages.add(new Passage("Out of program order", false, early));
    passages.removeIf(passage -> passage.lines().isEmpty());
    return passages;
  }
}
