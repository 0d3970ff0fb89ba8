package stoat.report.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.base.Kind;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Semantics;
import stoat.execution.Why;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Box;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Figures;
import stoat.report.diagram.Stroke;

/** What a figure shows. */
class FiguresTest {
  private static List<String> labels(Diagram diagram) {
    return diagram.vertices().stream().map(Box::label).toList();
  }

  private static List<String> arcs(Diagram diagram) {
    return diagram.arcs().stream().map(arc -> arc.edge().toString()).toList();
  }

  @Test
  void figureSevenIsAsInThePaper() {
    Diagram diagram =
        Examples.of("store-atomicity/cascading-edges.stoat", "weak").satisfying(false);
    assertThat(labels(diagram))
        .containsExactly("S1 x,1", "S3 y,3", "L6 y = 4", "S4 y,4", "L5 x = 2", "S2 x,2");
    assertThat(arcs(diagram))
        .containsExactlyInAnyOrder(
            "S1 -local-> S3",
            "S3 -local-> L6",
            "S4 -local-> L5",
            "S4 -source-> L6",
            "S2 -source-> L5",
            "S3 -a-> S4",
            "S1 -a-> S2");
  }

  @Test
  void allNodesAddsFencesToTheOrder() {
    Diagram diagram = Examples.of("store-atomicity/cascading-edges.stoat", "weak").satisfying(true);
    assertThat(diagram.vertices())
        .filteredOn(vertex -> vertex.node().kind() == Kind.FENCE)
        .hasSize(2);
    assertThat(arcs(diagram)).doesNotContain("S1 -local-> S3").contains("S3 -a-> S4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parallel-observations", "partial-rollback", "unrepeatable-read"})
  void theDrawnEdgesAreTheReductionAndEverySource(String name) {
    Examples example = Examples.of("store-atomicity/" + name + ".stoat", "weak");
    for (Execution execution : example.executions(30)) {
      List<Edge> drawn =
          example.figures(false, Figures.Init.ALL).graph(1, execution).diagram().arcs().stream()
              .map(Arc::edge)
              .toList();
      execution
          .sources()
          .forEach(
              (load, store) ->
                  assertThat(drawn)
                      .anyMatch(
                          e ->
                              e.why() == Why.SOURCE
                                  && e.from().equals(store)
                                  && e.to().equals(load)));
      for (Edge edge : execution.edges()) {
        assertThat(edge.from().thread() < 0 || reaches(drawn, edge.from(), edge.to()))
            .as("%s follows", edge)
            .isTrue();
      }
      for (Edge edge : drawn) {
        // A local edge gives way to other local edges only.
        List<Edge> others =
            drawn.stream()
                .filter(other -> other != edge)
                .filter(other -> edge.why() != Why.LOCAL || other.why() == Why.LOCAL)
                .toList();
        assertThat(edge.why() != Why.SOURCE && reaches(others, edge.from(), edge.to()))
            .as("%s is implied", edge)
            .isFalse();
      }
    }
  }

  private static boolean reaches(List<Edge> edges, Node from, Node to) {
    return edges.stream()
        .anyMatch(e -> e.from().equals(from) && (e.to().equals(to) || reaches(edges, e.to(), to)));
  }

  @Test
  void aForwardedSourceIsDrawnAsNotOrdering() {
    assertThat(Examples.of("classic/SB+forwarding.stoat", "tso").satisfying(false).arcs())
        .filteredOn(arc -> arc.stroke() == Stroke.FORWARDED)
        .extracting(arc -> arc.edge().toString())
        .containsExactlyInAnyOrder("A.1 -source-> A.2", "B.1 -source-> B.2");
  }

  @Test
  void theCycleIsClosedAndEachRollbackSetIsShaded() {
    Examples example = Examples.of("store-atomicity/write-skew.stoat", "weak");
    Figure figure = example.firstViolation().get(0);
    List<Arc> cycle = figure.diagram().arcs().stream().filter(Arc::onCycle).toList();
    assertThat(cycle)
        .isNotEmpty()
        .extracting(Arc::from)
        .containsExactlyInAnyOrderElementsOf(cycle.stream().map(Arc::to).toList());
    assertThat(Figures.rollbacks(figure, example.violations().get(0).rollbacks()))
        .extracting(
            shaded ->
                figure.diagram().vertices().stream()
                    .filter(shaded::shades)
                    .map(Box::label)
                    .toList())
        .containsExactlyInAnyOrder(
            List.of("L3 y = 2", "TA.commit Commit"), List.of("L4 x = 1", "TB.commit Commit"));
  }

  @Test
  void aCaseSplitHasAFigureForEachCase() {
    List<Figure> figures =
        Examples.of("store-atomicity/rules-are-not-enough.stoat", "sc").firstViolation();
    assertThat(figures)
        .extracting(Figure::name)
        .containsExactly("violation-1", "violation-1-case-1", "violation-1-case-2");
    assertThat(figures.get(0).note()).isNotEmpty();
    for (Figure side : figures.subList(1, 3)) {
      assertThat(side.diagram().arcs())
          .anyMatch(Arc::onCycle)
          .anyMatch(arc -> arc.stroke() == Stroke.CASE);
    }
  }

  @Test
  void withoutATableItShowsProgramOrderSourcesAndTheTransactionOrder() {
    Examples example = Examples.of("selective/privatization.stoat", "weak", Semantics.SSS);
    Diagram diagram = example.figures(false).graph(1, example.executions(1).get(0)).diagram();
    assertThat(diagram.arcs())
        .extracting(Arc::stroke)
        .containsOnly(Stroke.PROGRAM, Stroke.SOURCE, Stroke.ORDER);
    assertThat(example.firstViolation().get(0).note()).contains("intervenes");
  }

  @Test
  void assemblyIsShownAsWritten() {
    Diagram diagram =
        Examples.of("aarch64/branch-and-isb.litmus", "armv8").firstViolation().get(0).diagram();
    assertThat(diagram.threads()).containsExactly("P0", "P1");
    assertThat(diagram.vertices()).extracting(Box::detail).contains("STLR W0,[X2]");
  }
}
