package stoat.report.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.cli.Tools;
import stoat.execution.Execution;
import stoat.execution.Violation;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Box;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Rect;
import stoat.report.layout.Dot;
import stoat.report.layout.Drawing;
import stoat.report.layout.GraphvizLayout;
import stoat.report.layout.GridLayout;
import stoat.report.layout.OutOfTime;

/** Columns are straight, and nothing runs through a node, a heading or a letter. */
class LayoutTest {
  private static List<Diagram> diagrams(String file, String table) {
    Examples example = Examples.of(file, table);
    List<Diagram> diagrams = new ArrayList<>();
    for (Execution execution : example.executions(4)) {
      diagrams.add(example.figures(diagrams.size() == 1).graph(1, execution).diagram());
    }
    for (Violation violation : example.violations()) {
      example
          .figures(false)
          .violation(1, violation)
          .forEach(side -> diagrams.add(side.figure().diagram()));
    }
    return diagrams;
  }

  @ParameterizedTest
  @CsvSource({
    "store-atomicity/write-skew.stoat, weak",
    "store-atomicity/parallel-observations.stoat, weak",
    "store-atomicity/partial-rollback.stoat, weak",
    "store-atomicity/rules-are-not-enough.stoat, sc",
    "classic/IRIW+fences.stoat, weak",
    "classic/2+2W.stoat, sc",
    "classic/counter.stoat, weak",
    "opacity/aborted-write.stoat, weak",
    "aarch64/cas-winner.litmus, armv8"
  })
  void theBuiltInLayoutKeepsEdgesOffNodesAndLetters(String file, String table) {
    for (Diagram diagram : diagrams(file, table)) {
      Drawing drawing = new GridLayout(() -> false).place(diagram);
      assertColumns(drawing);
      List<Rect> obstacles = textAndBoxes(drawing);
      for (int i = 0; i < drawing.routes().size(); i++) {
        Arc arc = drawing.diagram().arcs().get(i);
        Curve curve = drawing.routes().get(i).curve();
        assertThat(drawing.node(arc.from()).grown(1).contains(curve.start())).isTrue();
        assertThat(drawing.node(arc.to()).grown(1).contains(curve.end())).isTrue();
        assertThat(
                curve.samples(2).stream()
                    .filter(p -> obstacles.stream().anyMatch(rect -> rect.grown(-1).contains(p)))
                    .findAny())
            .as("%s", arc.edge())
            .isEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "store-atomicity/write-skew.stoat, weak",
    "classic/IRIW+fences.stoat, weak",
    "classic/counter.stoat, weak",
    "riscv/try-lock.litmus, rvwmo"
  })
  void graphvizKeepsTheColumnsAndNoLabelLiesOnAnother(String file, String table)
      throws IOException {
    Optional<Path> dot = Tools.find("dot");
    assumeTrue(dot.isPresent(), "Graphviz is not installed");
    for (Diagram diagram : diagrams(file, table)) {
      Drawing drawing =
          new GraphvizLayout(new Dot(dot.get().toString(), () -> false)).place(diagram);
      assertColumns(drawing);
      textAndBoxes(drawing);
    }
  }

  @Test
  void aLayoutStopsWhenItIsLate() {
    Diagram diagram = diagrams("classic/SB.stoat", "sc").get(0);
    assertThatThrownBy(() -> new GridLayout(() -> true).place(diagram))
        .isInstanceOf(OutOfTime.class);
  }

  /** The places of the headings, boxes and labels, no two of which may overlap. */
  private static List<Rect> textAndBoxes(Drawing drawing) {
    List<Rect> places = new ArrayList<>(drawing.headings());
    drawing.diagram().vertices().forEach(box -> places.add(drawing.node(box.id())));
    for (int i = 0; i < drawing.routes().size(); i++) {
      Arc arc = drawing.diagram().arcs().get(i);
      if (!arc.label().isEmpty()) {
        Rect label = arc.labelBox(drawing.routes().get(i).label());
        assertThat(places).as("%s", arc.edge()).noneMatch(label::overlaps);
        places.add(label);
      }
    }
    return places;
  }

  private static void assertColumns(Drawing drawing) {
    assertThat(drawing.headings().stream().map(Rect::left).toList()).isSorted();
    for (int thread = 0; thread < drawing.headings().size(); thread++) {
      Rect above = drawing.headings().get(thread);
      for (Box vertex : drawing.diagram().column(thread)) {
        Rect rect = drawing.node(vertex.node().id());
        assertThat(Math.abs(rect.centre().x() - above.centre().x())).isLessThan(1);
        assertThat(rect.top()).isGreaterThan(above.bottom());
        above = rect;
      }
    }
  }
}
