package stoat.report.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.execution.Execution;
import stoat.execution.Semantics;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Box;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Figures;
import stoat.report.diagram.Stroke;

/** What a reviewer of a design looks for: why two accesses keep their order, and little else. */
class ReviewTest {
  private static String labels(Diagram diagram, Stroke stroke) {
    return diagram.arcs().stream()
        .filter(arc -> arc.stroke() == stroke)
        .map(Arc::label)
        .collect(Collectors.joining(" | "));
  }

  private static Figure first(Examples example) {
    return example.figures(false).graph(1, example.executions(1).get(0));
  }

  private static List<String> legend(Figure figure) {
    return new Legend(List.of(figure), 400)
        .lines().stream().flatMap(List::stream).map(Legend.Entry::meaning).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "'store x, 1; fence; store y, 1', weak, fence",
    "'r = load x; store y, r + 1', weak, data",
    "'r = load p; s = load [r]', weak, addr",
    "'r = load p; store [r], 1', weak, addr",
    "'r = load x; if (r == 0) { store y, 1 }', weak, ctrl",
    "'store x, 1; store x, 2', weak, same addr",
    "'r = load.acquire x; s = load y', armv8, acquire",
    "'r = load x; s = load y', sc, ''"
  })
  void aLocalEdgeSaysWhatOrdersIt(String code, String table, String label) {
    Diagram diagram =
        first(Examples.parse("init p = &z\nthread A { " + code + " }", table)).diagram();
    assertThat(diagram.arcs()).anyMatch(arc -> arc.stroke() == Stroke.LOCAL);
    assertThat(labels(diagram, Stroke.LOCAL)).isEqualTo(label);
  }

  @Test
  void aLitmusFileGetsHerdsNames() {
    Figure figure = Examples.of("riscv/address-dependency.litmus", "rvwmo").firstViolation().get(0);
    assertThat(labels(figure.diagram(), Stroke.LOCAL)).isEqualTo("fence w,w | addr");
    assertThat(labels(figure.diagram(), Stroke.SOURCE)).isEqualTo("rf | rf");
    assertThat(labels(figure.diagram(), Stroke.RULE)).isEqualTo("fr");
    assertThat(legend(figure))
        .contains("rf: reads from", "fr: from-read")
        .noneMatch(e -> e.startsWith("co"));
  }

  @ParameterizedTest
  @CsvSource({"classic/cas-winner.stoat, weak", "aarch64/cas-winner.litmus, armv8"})
  void anAtomicInstructionIsOneBoxAndItsCycleStaysClosed(String file, String table) {
    Examples example = Examples.of(file, table);
    Diagram diagram = example.firstViolation().get(0).diagram();
    assertThat(diagram.column(0)).singleElement().extracting(Box::head).isEqualTo("RMW");
    assertThat(diagram.transactions()).isEmpty();
    List<Arc> cycle = diagram.arcs().stream().filter(Arc::onCycle).toList();
    assertThat(cycle)
        .hasSize(2)
        .extracting(Arc::from)
        .containsExactlyInAnyOrderElementsOf(cycle.stream().map(Arc::to).toList());
    assertThat(example.figures(true).graph(1, example.executions(1).get(0)).diagram().vertices())
        .noneMatch(box -> box.head().equals("RMW"));
  }

  @Test
  void anInstructionThatIsNotAtomicOrThatReadsItselfIsNotOneBox() {
    String plain = "X86 inc\n{ x=0; }\n P0 ;\n INC [x] ;\nexists (x=1)";
    assertThat(first(Examples.parse(plain, "tso")).diagram().column(0)).hasSize(2);
    Examples selfish = Examples.parse("thread A { r = swap x, 1 }\nexists A:r = 1", "weak");
    Diagram diagram = selfish.firstViolation().get(0).diagram();
    assertThat(diagram.column(0)).hasSize(4);
    assertThat(diagram.arcs()).filteredOn(Arc::onCycle).hasSizeGreaterThan(1);
  }

  @Test
  void edgesFromInitThatSayNothingAreLeftOut() {
    Examples example =
        Examples.parse("thread A { r = load x; s = load y }\nthread B { store y, 1 }", "weak");
    Execution execution = example.executions(1).get(0);
    assertThat(Figures.Init.values())
        .extracting(
            init -> example.figures(false, init).graph(1, execution).diagram().column(-1).size())
        .containsExactly(2, 1, 0);
    assertThat(legend(first(example))).contains("no source drawn: reads init");
  }

  @Test
  void aLoadWithSeveralSourcesSaysWhichBytesComeFromEach() {
    String test =
        """
        AArch64 halves
        { uint64_t x; 0:X1=x; 1:X1=x; }
         P0          | P1          ;
         MOV W0,#1   | LDR X0,[X1] ;
         STR W0,[X1] |             ;
        exists (1:X0=1)
        """;
    Examples example = Examples.parse(test, "armv8");
    assertThat(labels(example.satisfying(false), Stroke.SOURCE))
        .isEqualTo("rf bytes 0-3 | rf bytes 4-7");
    assertThat(labels(first(example).diagram(), Stroke.SOURCE)).isEqualTo("rf");
  }

  @Test
  void likeThreadsKeepLikeLocalEdges() {
    // B's Store can come between A's two accesses, which then implies A's local edge.
    Examples example =
        Examples.parse(
            "thread A { store x, 1; fence; r = load y }\nthread B { r = load x; fence; store y, 1 }",
            "weak");
    assertThat(example.executions(9))
        .hasSize(4)
        .extracting(e -> labels(example.figures(false).graph(1, e).diagram(), Stroke.LOCAL))
        .containsOnly("fence | fence");
  }

  @Test
  void marksShowOnlyWhereTheyMatterAndACommitHasItsOwnName() {
    String file = "selective/privatization.stoat";
    List<Box> marked = first(Examples.of(file, "weak", Semantics.SFS)).diagram().vertices();
    assertThat(marked).extracting(Box::detail).contains("acquiring");
    List<Box> boxes = first(Examples.of(file, "weak")).diagram().vertices();
    assertThat(boxes).extracting(Box::detail).containsOnly("");
    assertThat(boxes)
        .extracting(Box::prefix)
        .filteredOn(name -> !name.isEmpty())
        .doesNotHaveDuplicates();
  }

  @Test
  void theLegendListsWhatIsThereAndExplainsTheSymbols() {
    assertThat(legend(Examples.of("classic/SB.stoat", "sc").firstViolation().get(0)))
        .containsExactly(
            "local order ≺",
            "source",
            "Store Atomicity rule b",
            "red: the cycle",
            "≺: kept in order by the table",
            "⊏: before, by a path of arrows");
    assertThat(legend(first(Examples.parse("thread A { store x, 1 }", "weak")))).isEmpty();
  }
}
