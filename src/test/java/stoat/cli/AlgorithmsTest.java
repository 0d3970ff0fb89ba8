package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands say of loops that spin, failed assertions, hangs and symmetry. */
class AlgorithmsTest {
  private static final String COUNTS_ITS_SPINS =
      "thread A { while (!load(f)) { spins++ } }\nthread B { store f, 1 }\nexists A:spins = 99";

  private static final String SLOW_WRITER =
      "thread A { while (i < 5) { i++ }; store f, 1 }\nthread B { %s; r = 1 }\nexists B:r = 1";

  private static String example(String name) {
    return "litmus/algorithms/" + name + ".stoat";
  }

  private static Map<String, Object> json(String text, String... options) {
    String words = "run - --format json " + String.join(" ", options);
    return Cli.piped(text, words.strip().split(" ")).record();
  }

  @Test
  void everyExampleDoesWhatItsExpectLinesSay() {
    Cli test = Cli.run("test", "--unroll", "auto", "litmus/algorithms");

    assertThat(test.out()).endsWith(" passed, 0 failed\n").doesNotContain("none ", "does not say");
    assertThat(test.status()).isZero();
  }

  @Test
  void aFailedAssertionFailsTheRunAndAHangDoesNot() {
    Cli fails = Cli.run("run", "--table", "pso", example("test-and-test-and-set"));
    Cli hangs = Cli.run("run", example("lock-order"), "--table", "sc");

    assertThat(fails.out()).contains("on line 8: assert load(owner) == id");
    assertThat(fails.status()).isEqualTo(1);
    assertThat(hangs.out())
        .contains("the claim holds, but it can hang", "(in both, called on line 13); q stays 1");
    assertThat(hangs.status()).isZero();
  }

  @Test
  void aFailureIsFoundThoughTheOthersThenWaitInVain() {
    Map<String, Object> record =
        json("thread A { assert load(x)\n store f, 1 }\nthread B { await load(f) }");

    assertThat(record)
        .containsEntry("failed", List.of(1L))
        .containsEntry("hangs", false)
        .containsEntry("graphs", 0L);
  }

  @Test
  void soIsAFault() {
    String text =
        "proc f(d) { return 1 / d }\nthread A { store f, f(load(x)) }\nthread B { await load(f) }";

    assertThat(Cli.piped(text, "run", "-").err())
        .contains(":1:22: in an allowed execution, this divides by zero (in f, called on line 2)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "await load(f) | bounded",
        "assume load(f) | complete",
        "while (!load(f)) { } | bounded"
      })
  void waitingForAThreadThatWasCutSettlesNothing(String wait, String status) {
    String text = SLOW_WRITER.formatted(wait);

    assertThat(json(text)).containsEntry("settled", false).containsEntry("status", status);
    assertThat(Cli.piped(text, "run", "-").out())
        .contains(
            "not seen so far", "in A, on line 1: while (i < 5)", "register i", "--unroll auto");
    assertThat(json(text, "--unroll auto"))
        .containsEntry("settled", true)
        .containsEntry("status", "complete")
        .containsEntry("observation", "always");
  }

  @Test
  void aLoopThatCountsItsSpinsIsNamedAndGetsNoVainAdvice() {
    for (String bound : List.of("2", "auto")) {
      assertThat(Cli.piped(COUNTS_ITS_SPINS, "run", "-", "--unroll", bound).out())
          .contains("not seen so far", "no bound is enough", "line 1", "register spins")
          .doesNotContain("auto");
    }
  }

  @Test
  void autoGivesUpAtItsLimit() {
    Cli run = Cli.piped("thread A { while (true) { store x, 1 } }", "run", "-", "--unroll", "auto");

    assertThat(run.out()).contains("more than 64 iterations", "it makes a Store on line 1");
    assertThat(run.status()).isZero();
  }

  @Test
  void underANumericBoundAPlainLoopKeepsItsGraphsAndIsSettled() {
    String text =
        "thread A { store d, 1; store f, 1 }\nthread B { while (!w) { w = load f }; r = load d }\nexists B:r = 0";

    assertThat(json(text, "--table sc"))
        .containsEntry("status", "bounded")
        .containsEntry("graphs", 2L)
        .containsEntry("settled", true);
    assertThat(Cli.piped(text, "run", "-", "--table", "sc").out()).contains(": never under sc");
    assertThat(Cli.piped(text, "explain", "-", "--table", "sc").out())
        .contains(": forbidden under");
  }

  /** A plain Store may fall inside the swap, which then writes back a value that is gone. */
  @Test
  void aWriteBackIsNotIdleWhereTransactionsLetPlainStoresIn() {
    String text = "init l = 1\nthread A { await !swap(l, 1) }\nthread B { store l, 0 }";

    assertThat(json(text, "--table sc"))
        .containsEntry("settled", true)
        .containsEntry("hangs", false);
    assertThat(json(text, "--table sc --semantics sgla")).containsEntry("settled", false);
  }

  /**
   * The last Load could take its value from the swap's buffered Store, ahead of the swap's Load.
   */
  @ParameterizedTest
  @CsvSource({"swap, armv8, false", "swap.acquire, armv8, true", "swap, tso, true"})
  void norWhereItsOwnThreadMayReadItEarly(String swap, String table, boolean settled) {
    String text =
        "init l = 1\nthread A { while (!load(f)) { %s(l, 1) }; r = load l }\nthread B { store f, 1 }";

    assertThat(json(text.formatted(swap), "--table " + table)).containsEntry("settled", settled);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          atomic { r = load x; await load(x) == r } | false
          atomic { await load(x) == 1 }             | false
          atomic { await load(x) == 2 }             | true
          """)
  void aTransactionWaitsOnWhatItHasRead(String code, boolean hangs) {
    assertThat(json("thread A { " + code + " }\nthread B { store x, 1 }", "--table sc"))
        .containsEntry("hangs", hangs);
  }

  @Test
  void aHangInsideATransactionIsExplained() {
    assertThat(
            Cli.piped(
                    "thread A { atomic { await load(x) } }\nthread B { store y, 1 }",
                    "explain",
                    "-")
                .out())
        .contains("A can wait for ever on line 1: await load(x); x stays 0", "reads x = 0");
  }

  @Test
  void aLoopIsBoundedThoughAnotherThreadAwaitsItsEnd() {
    String text =
        "thread A { while (!load(f)) { }; store g, 1 }\nthread B { store f, 1; await load(g) }";

    assertThat(json(text)).containsEntry("status", "bounded").containsEntry("settled", true);
  }

  @Test
  void aBreakCommitsTheTransactionThatItLeaves() {
    String text = "thread A { while (true) { atomic { store x, 1; break } } }\nforall x = 1";

    assertThat(json(text)).containsEntry("observation", "always").containsEntry("graphs", 1L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lr.w t0,(a0); addi t0,t0,1; sc.w t1,t0,(a0); bnez t1,L                | false
          lr.w t0,(a0); bnez t0,L; sc.w t1,a1,(a0); bnez t1,L                   | true
          lr.w t0,(a0); sc.w t1,a1,(a0); bnez t1,L; bnez t0,L                   | true
          lw t0,(a0); bnez t0,L; amoswap.w.aq t0,a1,(a0); bnez t0,L; sw x0,(a0) | false
          amoswap.w.aq t0,a1,(a0); bnez t0,L                                    | true
          """)
  void theBackwardJumpsOfALitmusFileSettle(String code, boolean hangs) {
    StringBuilder text =
        new StringBuilder("RISCV t\n{0:a0=x; 1:a0=x; 0:a1=1; 1:a1=1;}\nP0|P1;\nL:|L:;\n");
    for (String line : code.split("; ", -1)) {
      text.append(line + "|" + line + ";\n");
    }
    text.append("exists x=7");

    assertThat(json(text.toString()))
        .containsEntry("status", "bounded")
        .containsEntry("settled", true)
        .containsEntry("hangs", hangs);
    assertThat(json(text.toString(), "--unroll auto")).containsEntry("status", "complete");
    assertThat(Cli.piped(text.toString(), "run", "-", "--format", "herd").out()).contains("Loop ");
  }

  @Test
  void explainListsTheShortestWayThereInTheOrderInWhichItTookEffect() {
    String text =
        """
        thread A { store d, 1
          store f, 1; store other, 1 }
        thread B { await load(f)
          assert load(d) }
        thread C { store z, 1 }
        """;

    assertThat(
            Cli.piped(text, "explain", "-", "--table", "pso")
                .out()
                .lines()
                .filter(line -> line.contains(" line ")))
        .map(line -> line.substring(line.indexOf("line ")))
        .containsExactly(
            "line 4: assert load(d)",
            "line 2: store f, 1",
            "line 3: load(f)",
            "line 4: load(d)",
            "line 1: store d, 1");
    assertThat(Cli.piped(text, "explain", "-", "--table", "pso", "--format", "json").record())
        .extractingByKey("mishaps")
        .asString()
        .contains("cause=assertion", "node=B.2, thread=B, line=4");
  }

  @ParameterizedTest
  @CsvSource({"hangs,0", "~hangs,1", "never 0 hangs ~fails,0", "fails,1", "never,0"})
  void anExpectLineCanStateAHang(String line, int status) {
    assertThat(Cli.piped("thread A { await load(f) }\nexpect sc " + line, "test", "-").status())
        .isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"fails|0", "fails 1|0", "fails 2|1", "fails 1, 2|1", "!fails|1", "never|0"})
  void anExpectLineCanStateAFailure(String line, int status) {
    assertThat(
            Cli.piped("thread A { assert 0\nassert 0 }\nexpect sc " + line, "test", "-").status())
        .isEqualTo(status);
  }

  @Test
  void symmetryLeavesATicketLockOneGraph() {
    Cli run = Cli.run("run", "--table", "tso", "-DN=12", "--symmetry", example("ticket"));

    assertThat(run.out()).contains("always under tso: 1 graph,", "By symmetry", "count=12");
  }

  @Test
  void theStatesAreClosedUnderExchangingThreads() {
    String text = "thread T[3] { r = fetch_add x, 1 }\nexists T2:r = 0";

    assertThat(json(text, "--symmetry"))
        .containsEntry("graphs", 1L)
        .containsEntry("observation", "sometimes")
        .containsEntry("states", json(text).get("states"));
  }

  @Test
  void aDefinitionNeedsSomeInputThatDeclaresIt() {
    Cli slip = Cli.run("run", "-D", "FENCE=1", example("ticket"), example("peterson"));

    assertThat(slip.err()).contains("no input declares 'const FENCE'; did you mean FENCED?");
    assertThat(slip.status()).isEqualTo(2);
    assertThat(Cli.run("run", "-D", "N=two", example("ticket")).status()).isEqualTo(2);
    assertThat(
            Cli.run("run", "-D", "FENCED=1", "-t", "tso", example("ticket"), example("peterson"))
                .out())
        .contains("ticket: always", "peterson: always");
  }
}
