package stoat.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.program.Program;
import stoat.reference.Sample;
import stoat.table.Tables;
import stoat.work.Progress;

/** Programs on which a search that ignores values meets exponentially many dead ends. */
class DeadEndsTest {
  private static final int THREADS = 6;

  /** {@code #} is the thread's number. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          720 | r = cas.acquire lock, 0, 1; assume r == 0; c = load n; store n, c + 1; store.release lock, 0
          720 | t = fetch_add next, 1; r = load.acquire owner; assume r == t; store.release owner, t + 1
          720 | t = fetch_add next, 1; r = load.acquire owner; assume r == t; c = load n; t = fetch_add owner, 1
          720 | t = load top; store n#, t; r = cas.release top, t, &n#; assume r == t
          720 | t = fetch_add n, 1; if (t == 5) { store go, 1 } else { r = load go; assume r == 1 }
          1   | r = cas x, # + 1, # + 2
          6   | r = cas x, 0, # + 1
          1   | r = load x; if (r == # + 1) { store x, # + 2 }
          1   | r = load turn; assume r == 5 - #; store turn, 6 - #
          """)
  void thereIsAtMostOneForEachGraph(long graphs, String body) {
    String text = program(THREADS, body);
    for (String table : List.of("sc", "tso", "rvwmo", "armv8")) {
      Progress progress = new Progress();

      Result result =
          new Enumerator(new Sample(text).program(), Tables.named(table), Options.DEFAULT, progress)
              .run();

      assertThat(result.graphs()).as(table).isEqualTo(graphs);
      assertThat(progress.deadEnds()).as(table).isLessThanOrEqualTo(graphs);
      assertThat(progress.visits()).as(table).isBetween(graphs, 4 * THREADS * graphs);
    }
  }

  /**
   * With a bound of 2, some thread of each loop can be cut. The counts are those of the plain
   * search.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          14400 | COMPLETE | t = load x; r = cas x, t, t + 1; if (r != t) { t = r; r = cas x, t, t + 1; assume r == t }
          73920 | BOUNDED  | do { t = load x; r = cas x, t, t + 1 } while (r != t)
          73920 | BOUNDED  | do { t = load top; store n#, t; r = cas top, t, &n# } while (r != t)
          """)
  void aRetryCostsFewVisits(long graphs, Status status, String body) {
    Progress progress = new Progress();
    Program program = new Sample(program(5, body)).program();
    Result result = new Enumerator(program, Tables.named("sc"), Options.DEFAULT, progress).run();

    assertThat(result.graphs()).isEqualTo(graphs).isEqualTo(progress.graphs());
    assertThat(result.status()).isEqualTo(status);
    assertThat(progress.deadEnds()).isLessThan(2 * graphs);
    assertThat(progress.visits()).isLessThan(6 * graphs);
  }

  /** On Arm, the update that unlocks may take the one that locked from its thread's buffer. */
  @Test
  void pairsThatForwardStillContend() {
    String text =
        "atomics pair\n"
            + program(
                THREADS, "r = cas.acquire x, 0, 9; assume r == 0; t = fetch_add.release x, -9");
    Progress progress = new Progress();

    Result result =
        new Enumerator(new Sample(text).program(), Tables.named("armv8"), Options.DEFAULT, progress)
            .run();

    assertThat(result.graphs()).isEqualTo(720);
    assertThat(progress.deadEnds()).isZero();
  }

  /** Each thread has many ways to a later update, and few or none of them can be taken. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sc  | transaction | t = swap y, 1; r = cas x, t + 1, 0; if (r != t) { r = cas x, t, t; r = cas x, t + 1, 0; r = cas x, t, 1 }
          wmo | transaction | r = cas x, 1, 0; if (r != 0) { r = cas x, 2, 1; r = cas x, 0, r + 1; r = cas x, 0, 0; r = cas x, 0, r }
          wmo | pair        | r = cas x, 1, 1; if (r < 0) { r = cas x, 0, 0; r = cas x, 1, 0; r = cas x, 0, 1; r = cas x, 1, r }
          """)
  void retriesCostLittleMoreThanThePlainSearch(String table, String atomics, String body) {
    Program program = new Sample("atomics " + atomics + "\n" + program(3, body)).program();
    Progress pruned = new Progress();
    Progress plain = new Progress();

    Result result = new Enumerator(program, Tables.named(table), Options.DEFAULT, pruned).run();

    assertThat(result.graphs())
        .isEqualTo(
            new Enumerator(program, Tables.named(table), Options.DEFAULT, plain)
                .withoutPruning()
                .run()
                .graphs());
    assertThat(pruned.visits()).isLessThan(4 * plain.visits());
  }

  /**
   * Thread F faults only if T3 wins first, which is tried last, and thread L is cut in every
   * execution.
   */
  @Test
  void aFaultIsFoundAmongManyCutExecutions() {
    String text =
        program(
                4,
                "do { t = load x; store n#, t; r = cas x, t, t + 1 } while (r != t); if (t == 0) { store first, # }")
            + "thread L { do { r = swap y, 0; store z, 1 } while (r == 0) }\n"
            + "thread F { r = load first; if (r == 3) { store [r], 1 } }\n";
    Enumerator enumerator =
        new Enumerator(new Sample(text).program(), Tables.named("sc"), Options.DEFAULT);

    assertThatThrownBy(enumerator::run).hasMessageContaining("which is not an address");
  }

  /** B's Load is an update on both sides of its Branch, and on one only after a further Branch. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "if (r == 1) { store x, 1 } else { t = load y; if (t == 0) { store x, 2 } }",
        "store x, 2; if (r == 1) { t = load y; if (t == 0) { store x, 1 } }"
      })
  void eachWayToOneUpdateIsTried(String rest) {
    String other =
        rest.startsWith("if") ? "r = cas x, 0, 0" : "atomic { r = load x; " + rest + " }";
    String text = "thread A { " + other + " }\nthread B { atomic { r = load x; " + rest + " } }\n";
    Enumerator enumerator =
        new Enumerator(new Sample(text).program(), Tables.named("sc"), Options.DEFAULT);

    assertThat(enumerator.run().graphs()).isEqualTo(2);
  }

  private static String program(int threads, String body) {
    return IntStream.range(0, threads)
        .mapToObj(i -> "thread T" + i + " { " + body.replace("#", "" + i) + " }\n")
        .collect(Collectors.joining());
  }
}
