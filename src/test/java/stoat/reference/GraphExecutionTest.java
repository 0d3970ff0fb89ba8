package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import stoat.base.Kind;
import stoat.program.Program;
import stoat.program.Source;
import stoat.syntax.StoatReader;
import stoat.table.Cell;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.text.Sources;

/** Where the procedure of section 4.1 does and does not do what the paper says. */
class GraphExecutionTest {
  /** Ly can read 1 only if Lx is resolved after Lp, yet serialized before their transaction. */
  private static final Program LEAVES_AND_RETURNS =
      StoatReader.read(
          new Source(
              "leaves-and-returns.stoat",
              """
              init p = &x, x = 1
              thread A {
                atomic { Lp: r1 = load p; Ly: r2 = load y }
                Lx: r3 = load [r1]
                store z, r3
              }
              thread B { r4 = load z; store y, r4 }
              exists A:r2 = 1
              """));

  @Test
  void oneTransactionAtATimeLosesALoadThatWaitsForItsOwnTransaction() {
    Table alpha = withoutTransRow(Tables.named("alpha"));
    Answer serializable = Reference.of(LEAVES_AND_RETURNS).run(alpha);
    List<String> others =
        serializable.graphs().stream()
            .filter(graph -> !graph.satisfies())
            .map(Behaviour::identity)
            .toList();

    assertThat(serializable.positive()).isEqualTo(1);
    assertThat(GraphExecution.asPublished(LEAVES_AND_RETURNS, alpha).identities())
        .containsExactlyInAnyOrderElementsOf(others);
    assertThat(GraphExecution.speculating(LEAVES_AND_RETURNS, alpha).identities())
        .containsExactlyInAnyOrderElementsOf(serializable.identities());
  }

  @Test
  void thatNeedsBothAnUnorderedDependencyAndATransThatHoldsNothingBack() {
    Reference reference = Reference.of(LEAVES_AND_RETURNS);

    assertThat(reference.run(Tables.named("alpha")).positive()).isZero();
    assertThat(reference.run(withoutTransRow(Tables.named("weak"))).positive()).isZero();
  }

  private static Table withoutTransRow(Table table) {
    List<Cell> cells =
        table.cells().stream().filter(cell -> cell.row().kind() != Kind.TRANS).toList();
    return new Table(table.name(), "", table.rows(), table.columns(), cells);
  }

  @Test
  void eachOrderOfTwoLoadsReachesTheSameBehaviours() {
    Program sb = StoatReader.read(Sources.read(Path.of("litmus/classic/SB.stoat"), "SB"));
    GraphExecution procedure = GraphExecution.asPublished(sb, Tables.named("weak"));

    assertThat(procedure.identities()).hasSize(4).doesNotHaveDuplicates();
    assertThat(procedure.duplicates()).isEqualTo(4);
  }
}
