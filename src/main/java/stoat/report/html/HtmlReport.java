package stoat.report.html;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import stoat.execution.Edge;
import stoat.execution.FinalState;
import stoat.execution.Refutation;
import stoat.execution.Rollback;
import stoat.execution.Violation;
import stoat.program.Program;
import stoat.program.Question;
import stoat.report.Answer;
import stoat.report.diagram.Album;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Figures;
import stoat.report.diagram.Frame;
import stoat.report.layout.Drawing;
import stoat.report.output.Json;
import stoat.report.output.Words;
import stoat.report.picture.Composer;
import stoat.table.Heading;
import stoat.table.Table;

/** The report of one test: its verdict, program, table, final states, graphs and violations. */
public final class HtmlReport {
  /** The most final states listed, beyond those that have a graph in the report. */
  static final int MOST_STATES = 1000;

  private final Answer answer;
  private final Album album;
  private final Iterator<Drawing> drawings;
  private final Composer svg;

  private HtmlReport(Answer answer, Album album, List<Drawing> drawings, Frame frame) {
    this.answer = answer;
    this.album = album;
    this.drawings = drawings.iterator();
    this.svg = new Composer(frame);
  }

  /** The whole page. The drawings are those of the graphs, and then of the violations' cases. */
  public static String write(Answer answer, Album album, List<Drawing> drawings, Frame frame) {
    Frame untitled = new Frame(frame.test(), frame.model(), false, frame.legend());
    return Page.build("report", new HtmlReport(answer, album, drawings, untitled)::data);
  }

  private void data(Json json) {
    Program program = answer.program();
    json.field("test", program.name())
        .field("description", program.description())
        .field("file", program.source().name())
        .field("source", program.source().text().lines().toList())
        .field("question", question(program.question()))
        .field("model", answer.model())
        .field("verdict", answer.verdict())
        .field("graphCount", answer.result().graphs())
        .field("stateCount", answer.result().states().size())
        .field("caveats", answer.caveats())
        .field("moreViolations", album.moreViolations());
    if (answer.model().semantics().usesTable()) {
      table(json.object("table"), answer.model().table());
    }
    states(json);
    json.array("graphs");
    for (Album.Graph graph : album.graphs()) {
      figure(json.object(), graph.figure());
      ExecutionData.write(json, graph.execution()).end();
    }
    json.end().array("violations");
    album.violations().forEach(refuted -> violation(json.object(), refuted));
    json.end();
  }

  private static String question(Question question) {
    String quantifier =
        switch (question.quantifier()) {
          case EXISTS -> "exists ";
          case NOT_EXISTS -> "~exists ";
          case FORALL -> "forall ";
        };
    return question.text().isEmpty() ? "" : quantifier + question.text();
  }

  private static void table(Json json, Table table) {
    json.field("name", table.name())
        .field("description", table.description())
        .field("rows", table.rows())
        .field("columns", table.columns())
        .array("cells");
    for (Heading row : table.rows()) {
      json.value(
          table.columns().stream().map(column -> new TreeSet<>(table.words(row, column))).toList());
    }
    json.end().end();
  }

  private void states(Json json) {
    Map<String, List<Integer>> drawn = new HashMap<>();
    for (int i = 0; i < album.graphs().size(); i++) {
      String state = Words.state(album.graphs().get(i).execution().state());
      drawn.computeIfAbsent(state, key -> new ArrayList<>()).add(i);
    }
    json.array("states");
    int undrawn = 0;
    for (FinalState state : answer.result().states()) {
      String text = Words.state(state.values());
      if (drawn.containsKey(text) || undrawn++ < MOST_STATES) {
        json.object()
            .field("text", text)
            .field("count", state.graphs())
            .field("satisfies", state.satisfies())
            .field("graphs", drawn.getOrDefault(text, List.of()))
            .end();
      }
    }
    json.end();
  }

  private void violation(Json json, Album.Refuted refuted) {
    Violation violation = refuted.violation();
    ExecutionData.write(json, violation.execution())
        .field("state", Words.state(violation.execution().state()))
        .field("blame", ExecutionData.ids(violation.blame()))
        .field("moreRollbacks", violation.moreRollbacks())
        .array("rollbacks");
    for (Rollback rollback : violation.rollbacks()) {
      json.object()
          .field("nodes", ExecutionData.ids(rollback.nodes()))
          .field("snapshot", rollback.snapshotSize())
          .end();
    }
    json.end().array("cases");
    for (Figures.Case side : refuted.cases()) {
      figure(json.object(), side.figure());
      ExecutionData.edges(json, "cycle", side.refutation().cycle());
      ExecutionData.edges(json, "support", derived(side.refutation()));
      json.end();
    }
    json.end().end();
  }

  /** What a refutation rests on besides its cycle, the local order and the sources. */
  private static List<Edge> derived(Refutation refutation) {
    return refutation.support().stream()
        .filter(ExecutionData::derived)
        .filter(edge -> !refutation.cycle().contains(edge))
        .toList();
  }

  private void figure(Json json, Figure figure) {
    json.field("heading", figure.heading())
        .field("note", figure.note())
        .field("svg", svg.svg(List.of(figure), List.of(drawings.next())))
        .array("arcs");
    for (Arc arc : figure.diagram().arcs()) {
      ExecutionData.edge(json.object(), arc.edge())
          .field("last", arc.lastStep() == Arc.STAYS ? null : arc.lastStep())
          .end();
    }
    json.end();
  }
}
