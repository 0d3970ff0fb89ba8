package stoat.report.html;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import stoat.execution.Edge;
import stoat.execution.FinalState;
import stoat.execution.Node;
import stoat.execution.Refutation;
import stoat.execution.Rollback;
import stoat.execution.Violation;
import stoat.program.Question;
import stoat.report.Answer;
import stoat.report.Claim;
import stoat.report.diagram.Album;
import stoat.report.diagram.Exhibit;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Figures;
import stoat.report.diagram.Palette;
import stoat.report.output.Json;
import stoat.report.output.Words;
import stoat.table.Heading;
import stoat.table.Table;

/** The report of one test: its verdict, program, table, final states, graphs and violations. */
public final class HtmlReport {
  /** The most final states listed, beyond those that have a graph in the report. */
  static final int MOST_STATES = 1000;

  private final Subject subject;
  private final String file;
  private final boolean indexed;
  private final ExecutionData executions = new ExecutionData();
  private Map<String, String> pictures = Map.of();

  /**
   * The report of a subject.
   *
   * @param file what to call the test's file, to a reader who may not be its owner
   * @param indexed whether there is an index in the folder above
   */
  public HtmlReport(Subject subject, String file, boolean indexed) {
    this.subject = subject;
    this.file = file;
    this.indexed = indexed;
  }

  /** What the index says of the test. */
  public Map<String, String> indexRow() {
    Map<String, String> row = new TreeMap<>();
    row.putAll(Map.of("test", subject.test(), "description", subject.description(), "file", file));
    row.putAll(Map.of("model", subject.model(), "verdict", subject.verdict()));
    Answer answer = subject.answer();
    if (answer != null) {
      row.put("graphs", Long.toString(answer.result().graphs()));
      row.put("states", Integer.toString(answer.result().states().size()));
    }
    return row;
  }

  /**
   * The whole page.
   *
   * @param svg the picture of each of the album's figures, by the figure's name
   * @param caveats what the reader must know besides those of the subject
   */
  public String write(Album album, Map<String, String> svg, List<String> caveats) {
    pictures = svg;
    return Page.build(
        "report",
        List.of("report.css", "figure.css"),
        json -> {
          header(json, caveats);
          album(json, album);
        });
  }

  private void header(Json json, List<String> caveats) {
    Answer answer = subject.answer();
    Question question = answer == null ? null : answer.program().question();
    Claim claim = answer == null || subject.verdict().equals("fails") ? null : Claim.of(answer);
    json.field("test", subject.test())
        .field("description", subject.description())
        .field("file", file)
        .field("indexed", indexed)
        .field("source", subject.lines())
        .field("hasStates", answer != null)
        .field("question", question == null ? "" : question(question))
        .field("forall", question != null && question.quantifier() == Question.Quantifier.FORALL)
        .field("claim", claim == null ? "" : claim.phrase())
        .field("model", subject.model())
        .field("verdict", subject.verdict())
        .field("tally", subject.tally())
        .field("caveats", Stream.concat(subject.caveats().stream(), caveats.stream()).toList())
        .field("shade", Palette.SHADE);
    Table table = subject.table();
    if (table != null) {
      table(json.object("table"), table);
    }
  }

  private void album(Json json, Album album) {
    Answer answer = subject.answer();
    states(json, album, answer == null ? List.of() : answer.result().states());
    json.array("exhibits");
    album.exhibits().forEach(exhibit -> exhibit(json.object(), exhibit));
    json.end().array("graphs");
    for (Album.Graph graph : album.graphs()) {
      figure(json.object(), graph.figure());
      executions.execution(json, graph.execution()).end();
    }
    json.end().array("violations");
    album.violations().forEach(refuted -> violation(json.object(), refuted));
    json.end().field("moreViolations", album.moreViolations()).field("shared", executions.shared());
  }

  private void exhibit(Json json, Exhibit exhibit) {
    figure(json, exhibit.figure());
    executions.execution(json, exhibit.execution()).field("state", exhibit.figure().state());
    json.field("excerpt", !exhibit.whole()).array("passages");
    for (Exhibit.Passage passage : exhibit.passages()) {
      json.object().field("heading", passage.heading()).field("ordered", passage.ordered());
      json.array("lines");
      for (Exhibit.Line line : passage.lines()) {
        Node node = line.node();
        json.object().field("node", node == null ? null : node.id());
        json.field("text", line.text()).field("note", line.note()).end();
      }
      json.end().end();
    }
    json.end().end();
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

  private void states(Json json, Album album, List<FinalState> states) {
    Map<String, List<Integer>> drawn = new HashMap<>();
    for (int i = 0; i < album.graphs().size(); i++) {
      String state = Words.state(album.graphs().get(i).execution().state());
      drawn.computeIfAbsent(state, key -> new ArrayList<>()).add(i);
    }
    json.field("stateCount", states.size()).array("states");
    int undrawn = 0;
    for (FinalState state : states) {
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
    executions
        .execution(json, violation.execution())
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
      json.field("cycle", executions.edges(side.refutation().cycle()));
      json.field("support", executions.edges(derived(side.refutation())));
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
    executions.figure(json, figure, Objects.requireNonNull(pictures.get(figure.name())));
  }
}
