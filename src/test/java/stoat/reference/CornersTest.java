package stoat.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.base.Kind;
import stoat.engine.Enumerator;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Semantics;
import stoat.program.Program;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.table.Word;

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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "r = load x; store y, r | s = load y; store x, s",
        "r = load x; store y, r + 1 | s = load y; store x, s - 1",
        "r = load x; store y, r ^ r | s = load y; store x, s",
        "r = load x; store y, r | s = load y; t = s; store z, t; u = load z; store x, u",
        "r = load x; store x, r | store x, 1",
        "r = load x; if (r) { store y, 1 } | s = load y; if (s) { store x, 1 }",
        "r = load x; store [&y + (r ^ r)], 1 | s = load y; store x, s"
      })
  void noValueComesOutOfThinAirEvenIfNoCellOrdersDependencies(String threads) {
    String text = threads(threads) + "locations A:r";
    Table weak = Tables.named("weak");

    agree(text, new Table("empty", "", weak.rows(), weak.columns(), List.of()));
    agree(text, "tso");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // A reads a transaction that has not ended yet.
        "r = load x | atomic { store x, 1; s = load y; if (s) { abort } } | store y, 1; t = load z",
        "r = load x; if (r) { store y, 1 } | atomic { store x, 1; s = load y; if (!s) { abort } }",
        "r = load x; if (r) { store y, 1 } | atomic { store x, 1; s = load y; if (s) { abort } }",
        // Only an execution in which A reads the transaction runs into the loop bound.
        "r = load x; while (r) { r = 1 } | atomic { store x, 1 }",
        "atomic { store x, 1; r = load x; while (r) { r = 1 } } | store y, 1",
        // The transaction's Store counts for A's Load only once the Commit is generated.
        "s = load y; fence; r = load x | atomic { store x, 1; t = load z; if (t) { abort } }; store y, 1",
        "store x, 1; atomic { r = load x; s = load x; t = load y } | store y, 1; fence; u = load x"
      })
  void transactionsThatEndLateOrNever(String threads) {
    for (String table : List.of("weak", "tso")) {
      agree(threads(threads) + "locations A:r", table);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t = load p; store [t], 1; r = load x; s = load z | store z, 1; fence; u = load x",
        "t = load p; store x, 1; store [t], 2; r = load x | store x, 3; store p, &y",
        "t = load p; s = load [t]; r = load x | store x, 1; store p, &y",
        "t = load p; s = load x; store [t], 2; r = load x | store x, 1; store p, &y",
        "r = load x; store p, &y | t = load p; store [t], 1",
        "r = load y; if (r) { store p, &y } | t = load p; store [t], 1",
        "t = load p; store [t], 1; r = load y | s = load x; if (!s) { store p, &y }"
      })
  void addressesThatAreKnownLate(String threads) {
    for (String table : List.of("tso", "rvwmo", "weak")) {
      agree("init p = &x\n" + threads(threads) + "locations A:r, x", table);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "r = load x | r = load y; if (r) { r = 2 } else { store x, 1 } | store y, 1",
        "r = load x; if (r) { s = 1 } else { r = 5 } | store x, 1"
      })
  void whatOnlyTheOtherSideOfABranchDoes(String threads) {
    agree(threads(threads) + "locations A:r", "weak");
  }

  /**
   * The Load of y gives more predecessors to a node that is already settled, and the last Load then
   * closes a cycle through that node. Unused locations move the thread across a word of bits.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "r = load x; s = load y; store z, s; t = load x; store v, t",
        "r = load x; s = load y; store z, s; store w, r; t = load w; store v, t | store w, 2"
      })
  void aCycleThroughANodeThatTheSearchHasLeftBehind(String last) {
    String text =
        threads("r = load z; fence; store x, 1 | r = load v; fence; store y, 1 | " + last)
            + "locations C:t";
    Table table = Tables.named("rvwmo");
    Program program = new Sample(text).program();
    Agreement.check(program, Reference.of(program), table, Semantics.STRICT);
    Result expected = new Enumerator(program, table, Options.DEFAULT).run();

    // The reference tries every order of the initial Stores, so it cannot take the larger programs.
    for (int unused = 40; unused <= 64; unused++) {
      Program moved = new Sample(Sample.unusedLocations(unused) + text).program();
      assertThat(new Enumerator(moved, table, Options.DEFAULT).run()).isEqualTo(expected);
    }
  }

  /** Threads A, B and so on, from their bodies with bars between them. */
  private static String threads(String bodies) {
    StringBuilder text = new StringBuilder();
    char name = 'A';
    for (String body : bodies.split("\\|")) {
      text.append("thread ").append(name++).append(" { ").append(body).append(" }\n");
    }
    return text.toString();
  }

  @Test
  void anAbortedStoreDoesNotLieBetweenTwoLoadsOutsideIt() {
    String text =
        """
        thread A { r = load x; atomic { store x, 2; abort }; s = load x }
        thread B { store x, 1 }
        exists A:r = 1 /\\ A:s = 0
        """;

    assertThat(Reference.of(new Sample(text).program()).run(Tables.named("rvwmo")).positive())
        .isZero();
    agree(text, "rvwmo");
  }

  @Test
  void anAbortedStoreDoesNotSplitAPair() {
    Program program =
        new Sample(
                """
                thread A { atomic { r = load x; store x, 1; abort } }
                thread B { t = load.reserves x; store.conditional x, 2 }
                exists A:r = 0 /\\ x = 2
                """)
            .program();
    Reference reference = Reference.of(program);

    assertThat(reference.run(Tables.named("sc")).positive()).isEqualTo(1);
    Agreement.check(program, reference, Tables.named("sc"), Semantics.STRICT);
  }

  /** The cas is taken to succeed before its test is known, and B copies with no order at all. */
  @Test
  void aStoreBehindABranchCannotDecideThatBranchThroughAnUnorderedDependency() {
    Table loose =
        Tables.named("weak")
            .with(
                new Cell(
                    new Heading(Kind.LOAD, null),
                    new Heading(Kind.STORE, null),
                    Set.of(Word.ALIAS)));

    agree(
        """
        thread A { t = load y; r = cas x, t - 1, 1; assume r == t - 1 }
        thread B { s = load x; store y, s }
        thread C { q = cas x, 7, 8 }
        """,
        loose);
  }
}
