package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import stoat.base.Kind;
import stoat.execution.Semantics;
import stoat.program.Program;
import stoat.table.Cell;
import stoat.table.Table;
import stoat.table.Tables;

/** Cases that random programs reach too seldom, under every semantics. */
class CornersTest {
  private static void agree(String text, String table) {
    agree(text, Tables.named(table));
  }

  private static void agree(String text, Table table) {
    Program program = new Sample(text).program();
    Reference reference = Reference.of(program);
    for (Semantics semantics : Semantics.values()) {
      Agreement.check(program, reference, table, semantics);
    }
  }

  @Test
  void aTransactionCutByTheLoopBoundShowsItsStoresOnlyUnderSgla() {
    String text =
        """
        init p = &x
        thread A { atomic { store p, 5; while (i < 3) { i = i + 1 }; store p, &x } }
        thread B { r = load p; s = load [r] }
        """;
    Reference reference = Reference.of(new Sample(text).program());

    assertThat(reference.run(Tables.named("sc"))).isEqualTo(new Answer(List.of(), 0, true, false));
    assertThat(reference.run(Tables.named("sc"), Semantics.SGLA).faults()).isTrue();
    agree(text, "sc");
  }

  @Test
  void aBoundHidesNothingInATransactionThatHasAlreadyFailed() {
    String text =
        """
        thread A { store x, 2 }
        thread B { atomic { store x, 1; while (w != 1) { w = load x } } }
        """;
    Reference reference = Reference.of(new Sample(text).program());

    assertThat(reference.run(Tables.named("sc"), Semantics.RELAXED).bounded()).isFalse();
    agree(text, "sc");
  }

  @Test
  void aTransactionThatFaultsShowsItsStoresOnlyUnderSgla() {
    agree(
        """
        thread A { store x, &y }
        thread B { r = load x; atomic { store x, 1; store x, r + 1 } }
        thread C { s = load x; assume s == 1 }
        """,
        "sc");
  }

  @Test
  void anAbortedTransactionReadsItsOwnStoreEvenIfNoCellOrdersThem() {
    Table weak = Tables.named("weak");
    List<Cell> cells =
        weak.cells().stream()
            .filter(cell -> cell.row().kind() != Kind.STORE || !cell.column().kind().isAccess())
            .toList();
    Table loose = new Table("loose", "", weak.rows(), weak.columns(), cells);
    String text =
        """
        thread A { atomic { store x, 1; store x, 2; store y, 3; r = load x; abort } }
        thread B { store x, 4 }
        """;

    assertThat(Reference.of(new Sample(text).program()).run(loose).graphs()).hasSize(1);
    agree(text, loose);
  }
}
