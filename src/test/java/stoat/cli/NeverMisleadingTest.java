package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An answer that rests on less than every execution says so. */
class NeverMisleadingTest {
  private static final String TWO_VALUES = "thread A { r = load x }\nthread B { store x, 1 }\n";

  @TempDir Path folder;

  @Test
  void aLoopBoundThatHidesTheOutcomeIsNotNever() {
    Cli run = Cli.piped(Samples.LOOP, "run", "-");
    assertThat(run.out())
        .contains("not seen so far", "more than 2 iterations", "--unroll")
        .doesNotContain("never");
    assertThat(run.status()).isZero();
    assertThat(Cli.piped(Samples.LOOP, "run", "--format", "json", "-").record())
        .containsEntry("status", "bounded");
    assertThat(Cli.piped(Samples.LOOP, "run", "--unroll", "3", "-").out()).contains("sometimes");
  }

  @Test
  void aLoopBoundThatHidesACounterexampleIsNotAlways() {
    assertThat(Cli.piped(Samples.LOOP, "run", "--outcome", "A:n != 3", "-").out())
        .contains("holds so far")
        .doesNotContain("always");
  }

  @Test
  void aRetryLoopEnds() {
    String thread = " { while (done == 0) { v = load x; w = cas x, v, v + 1; done = v == w } }\n";
    assertThat(
            Cli.piped(
                    "thread A" + thread + "thread B" + thread + "forall x = 2",
                    "run",
                    "--table",
                    "sc",
                    "-")
                .out())
        .contains(": always under sc");
  }

  @Test
  void aTestThatTimesOutKeepsItsPlace() throws IOException {
    String slow = Samples.write(folder, "slow.stoat", Samples.endless());
    Cli json = Cli.run("run", "--timeout", "0.5", "--format", "json", slow, Samples.SB);
    assertThat(json.status()).isEqualTo(3);
    assertThat(json.records())
        .extracting(record -> record.get("file"))
        .containsExactly(slow, Samples.SB);
    assertThat(json.records().get(0))
        .containsEntry("status", "timeout")
        .containsKeys("graphs", "states");
    Cli text = Cli.run("run", "--timeout", "0.05", slow);
    assertThat(text.out()).contains("not seen so far", "Time ran out").doesNotContain("never");
    assertThat(text.status()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "--summary,The filter removes every execution (2 found)",
    "--first,No execution passes the filter"
  })
  void aFilterThatRemovesEverythingIsSaidOutright(String option, String words) {
    assertThat(Cli.piped(TWO_VALUES + "filter A:r = 5\nforall A:r = 1", "run", option, "-").out())
        .contains("no execution under", words)
        .doesNotContain("never", "always");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--summary", "--first"})
  void anAssumeThatRemovesEverythingIsSaidOutright(String option) {
    assertThat(
            Cli.piped("thread A { r = load x; assume r == 5 }\nexists A:r = 5", "run", option, "-")
                .out())
        .contains("no execution under", "An assume removes every execution")
        .doesNotContain("never");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exists A:r = 1 | sometimes under weak: stopped at the first execution that satisfies
          exists A:r != 5 | always under weak: stopped at the first execution that satisfies
          exists A:r = 5 | never under weak: found no execution that satisfies
          forall A:r = 1 | sometimes under weak: stopped at the first execution that breaks
          forall A:r = 5 | never under weak: stopped at the first execution that breaks
          forall A:r != 5 | always under weak: found no execution that breaks
          """)
  void firstGivesNoCounts(String question, String words) {
    assertThat(Cli.piped(TWO_VALUES + question, "run", "--first", "-").out())
        .contains(words)
        .doesNotContain("graph");
  }

  @Test
  void firstDoesNotTakeOneExecutionForAll() {
    String program = Samples.endless().replace("T0:r = 7", "T0:r != 7");
    assertThat(Cli.piped(program, "run", "--first", "-").out())
        .contains(": at least sometimes under");
    assertThat(Cli.piped(program, "run", "--first", "--format", "json", "-").record())
        .containsEntry("first", true)
        .containsEntry("positive", 1L)
        .containsEntry("observation", null);
  }

  @Test
  void graphsWithoutASerializationArePointedOut() {
    assertThat(
            Cli.run(
                    "run",
                    "--semantics",
                    "relaxed",
                    "--table",
                    "sc",
                    "litmus/store-atomicity/write-skew.stoat")
                .out())
        .contains("under sc/relaxed", "1 graph has no serialization");
  }

  @Test
  void whatIsNotAProgramGetsALineAndTheRestStillRuns() throws IOException {
    String empty = Files.createDirectory(folder.resolve("folder")).toString();
    String binary =
        Files.write(folder.resolve("a.out"), new byte[] {127, 69, 76, 70, 2, 1, 1, 0, 0, 0})
            .toString();
    String blank = Samples.write(folder, "blank.stoat", " \n");
    Cli run =
        Cli.run(
            "run",
            "--format",
            "json",
            empty,
            "absent.stoat",
            binary,
            blank,
            "reorder-tables/tso.table",
            Samples.SB);
    assertThat(run.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith(empty).contains("no .stoat or .litmus files"),
            line -> assertThat(line).isEqualTo("absent.stoat: no such file"),
            line -> assertThat(line).startsWith(binary).contains("binary"),
            line -> assertThat(line).startsWith(blank).contains("empty"),
            line -> assertThat(line).contains("a reordering table, not a program"));
    assertThat(run.records())
        .extracting(record -> record.get("status"))
        .containsExactly("error", "error", "error", "error", "error", "complete");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void aPlaceThatDoesNotExistIsAnErrorOrInHerdsFormatAWarning() {
    Cli own = Cli.piped(TWO_VALUES + "exists A:q = 1", "run", "-");
    assertThat(own.err()).startsWith("-:3:").contains("^");
    assertThat(own.out()).isEmpty();
    Cli herd = Cli.piped("X86 t\n{ }\n P0 ;\n MOV EAX,[x] ;\nexists (0:EBX=1)\n", "run", "-");
    assertThat(herd.err()).startsWith("warning: -:5:").contains("EBX");
    assertThat(herd.status()).isZero();
  }

  @Test
  void aFaultThatOnlyAForbiddenExecutionReachesIsNoError() {
    String program =
        """
        thread A { store p, &x; store flag, 1 }
        thread B { f = load flag; q = load p; if (f == 1) { r = load [q] } }
        """;
    assertThat(Cli.piped(program, "run", "--table", "sc", "-").status()).isZero();
    assertThat(Cli.piped(program, "run", "--table", "weak", "-").err()).startsWith("-:2:");
  }

  @Test
  void aFaultAmongStreamedGraphsLeavesWholeJson() {
    String program = "init p = &x\nthread A { q = load p\n r = load [q] }\nthread B { store p, 3 }";
    assertThat(Cli.piped(program, "run", "--graphs", "--format", "json", "-").record())
        .containsEntry("status", "error")
        .containsEntry("line", 3L)
        .doesNotContainKey("observation");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          forall A:r = 0                  | fails          | fails    | ! A:r=1
          forall A:r != 5                 | holds          | holds    | A:r=0
          ~exists A:r = 1                 | fails          | fails    | * A:r=1
          ~exists A:r = 5                 | holds          | holds    | A:r=0
          filter A:r = 5 forall A:r = 0   | was not tested | untested |
          """)
  void aClaimIsJudgedAndItsCounterexampleLeads(
      String question, String words, String field, String firstState) {
    String program = TWO_VALUES + question.replace(" forall", "\nforall");
    Cli run = Cli.piped(program, "run", "-");
    assertThat(run.out().lines().findFirst().orElseThrow()).endsWith("; the claim " + words);
    assertThat(run.out().lines().filter(line -> line.contains("A:r=")).findFirst())
        .map(line -> line.replace("1 graph", "").strip())
        .isEqualTo(Optional.ofNullable(firstState));
    assertThat(run.status()).isZero();
    assertThat(Cli.piped(program, "run", "--format", "json", "-").record())
        .containsEntry("claim", field);
  }

  @Test
  void everyCommandShowsThatAForallFails() {
    String program = TWO_VALUES + "forall A:r = 0";
    assertThat(Cli.piped(program, "run", "--graphs", "-").out())
        .contains(": A:r=1 !\n")
        .doesNotContain("*");
    assertThat(Cli.piped(program, "run", "--summary", "-").out())
        .contains("broken in 1; the claim fails");
    assertThat(Cli.piped(program, "run", "--first", "-").out()).contains("the claim fails");
    assertThat(Cli.piped(program, "explain", "-").out()).contains("the claim fails");
    assertThat(Cli.piped(program, "compare", "-").out()).contains("claim fails");
  }

  @Test
  void aClaimThatTheLoopBoundProtectsIsNotSettled() {
    assertThat(Cli.piped(Samples.LOOP, "run", "--outcome", "forall A:n != 3", "-").out())
        .contains("the claim is not settled");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run --first", "explain"})
  void aSearchThatCanMissAFaultSaysSo(String command) {
    String program =
        "init p = &x\nthread A { q = load p\n r = load [q] }\nthread B { store p, 3 }\n"
            + Samples.ring(8).replace("T0:r = 0", "A:q = &x");
    assertThat(Cli.piped(program, "run", "--summary", "-").status()).isEqualTo(2);
    assertThat(Cli.piped(program, (command + " -").split(" ")).out())
        .contains("The rest was not looked at");
    assertThat(Cli.piped(program, (command + " --format json -").split(" ")).record())
        .containsEntry("exhaustive", false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run --table", "explain --table", "compare --model"})
  void aTableWithAnErrorGetsOneWarning(String command) throws IOException {
    String table = Samples.write(folder, "b.table", "extends tso\nStore / Load: -");
    List<String> words = new ArrayList<>(List.of(command.split(" ")));
    words.addAll(List.of(table, "--format", "json", Samples.SB, Samples.MP));
    Cli run = Cli.run(words.toArray(new String[0]));
    assertThat(run.err())
        .contains("'stoat table check' finds an error", "not sequential")
        .hasLineCount(1);
    assertThat(run.records())
        .hasSize(2)
        .allSatisfy(record -> assertThat(record).containsKey("warnings"));
    assertThat(run.status()).isZero();
    assertThat(Cli.run("run", "--table", "reorder-tables/weak.table", Samples.SB).err()).isEmpty();
  }

  @Test
  void aCellThatSaysAlwaysIsNotToldToSayAlias() {
    assertThat(Cli.piped("extends tso\nLoad / Load: always", "table", "show", "-").err())
        .contains("write never if", "leave the cell empty")
        .doesNotContain("alias");
  }

  @Test
  void theSizeLimitBlamesLoopsOnlyIfThereAreAny() {
    String body = "store x, r + 1; if (r == 1) { store y, r + 2 }\n".repeat(20_000);
    assertThat(Cli.piped("thread A { r = load x\n" + body + "}", "run", "-").err())
        .contains("more than 100000")
        .doesNotContain("loop");
    assertThat(Cli.piped("thread A { r = load x; while (r) {\n" + body + "} }", "run", "-").err())
        .contains("with its loops unrolled 2 times");
  }
}
