package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
  @TempDir Path folder;

  @Test
  void textOpensWithTheAnswerAndMarksTheStatesThatSatisfy() {
    Cli run = Cli.run("run", "--table", "tso", Samples.SB);
    assertThat(run.out()).startsWith("SB: sometimes under tso: 4 graphs, 4 final states\n");
    assertThat(run.out().lines().filter(line -> line.startsWith("  * ")))
        .containsExactly("  * A:r1=0 B:r2=0  1 graph");
    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
  }

  @Test
  void jsonHasThePromisedFields() {
    Map<String, Object> record =
        Cli.run("run", Samples.SB, "--table=tso", "--format=json").record();
    assertThat(record)
        .containsAllEntriesOf(
            Map.of(
                "schema",
                1L,
                "test",
                "SB",
                "file",
                Samples.SB,
                "table",
                "tso",
                "semantics",
                "strict",
                "status",
                "complete"))
        .containsAllEntriesOf(
            Map.of(
                "graphs",
                4L,
                "unserializable",
                0L,
                "observation",
                "sometimes",
                "positive",
                1L,
                "negative",
                3L));
    assertThat((List<?>) record.get("states"))
        .hasSize(4)
        .first()
        .isEqualTo(Map.of("A:r1", 0L, "B:r2", 0L));
  }

  @Test
  void summaryLeavesTheStatesOut() {
    assertThat(Cli.run("run", "--summary", "--format", "json", Samples.SB).record())
        .containsEntry("graphs", 4L)
        .doesNotContainKey("states");
  }

  @Test
  void graphsAreListedWithTheirReasons() {
    String file = "litmus/store-atomicity/overwritten-store.stoat";
    Cli json = Cli.run("run", "--graphs", "--format", "json", file);
    assertThat((long) ((List<?>) json.record().get("executions")).size())
        .isEqualTo(json.record().get("graphs"));
    assertThat(json.out())
        .contains("\"L5\":\"S3\"", "{\"from\":\"S2\",\"to\":\"S3\",\"why\":\"a\"}");
    assertThat(Cli.run("run", "--graphs", file).out()).contains("L5 reads S3", "S2 ⊏ S3 by a");
  }

  @Test
  void aLongListOfGraphsStartsBeforeTheAnswerIsKnown() {
    List<String> lines =
        Cli.piped(Samples.ring(10), "run", "--graphs", "--summary", "-").out().lines().toList();
    assertThat(lines.get(0))
        .endsWith("under weak: more than 1,000 graphs; the answer follows them");
    assertThat(lines).filteredOn(line -> line.startsWith("  graph ")).hasSize(1024);
    assertThat(lines.get(lines.size() - 2)).contains("sometimes under weak: 1,024 graphs");
  }

  @Test
  void outcomeReplacesTheQuestionAndShowsItsPlaces() {
    assertThat(Cli.run("run", "--outcome", "x = 1", Samples.SB).out())
        .startsWith("SB: always under weak")
        .contains("exists x = 1", "A:r1=0 B:r2=0 x=1");
    Cli slip = Cli.run("run", "--outcome", "A:r7 = 1", Samples.SB);
    assertThat(slip.status()).isEqualTo(2);
    assertThat(slip.err()).contains(Samples.SB, "--outcome:1:", "r7");
  }

  @Test
  void theLanguageIsToldByContentAndPicksTheTable() throws IOException {
    String file =
        Samples.write(
            folder, "misnamed.stoat", "X86 one\n{ }\n P0 ;\n MOV EAX,[x] ;\nexists (0:EAX=1)\n");
    assertThat(Cli.run("run", file).out()).startsWith("one: never under tso");
    assertThat(Cli.run("run", "--outcome", "0:EAX=0", file).out())
        .startsWith("one: always under tso");
  }

  @Test
  void anEditedTableDoesNotAnswerUnderTheOriginalsName() throws IOException {
    String table =
        Samples.write(folder, "sc.table", Files.readString(Path.of("reorder-tables/tso.table")));
    assertThat(Cli.run("run", "--table", table, Samples.SB).out())
        .startsWith("SB: sometimes under " + table);
  }

  @Test
  void aTagThatTheTableLacksIsReported() {
    String program = "thread A { r = load.aquire x }\n";
    Cli run = Cli.piped(program, "run", "--table", "armv8", "--format", "json", "-");
    assertThat(run.err()).contains("warning: -:1:", "Load.aquire", "did you mean acquire?");
    assertThat((List<?>) run.record().get("warnings")).hasSize(1);
    assertThat(run.status()).isZero();
    assertThat(Cli.piped(program.replace("aq", "acq"), "run", "--table", "armv8", "-").err())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json"})
  void theBytesAreTheSameForAnyNumberOfJobs(String format) throws IOException {
    // The second copy has more to say than may be held back.
    String large = Samples.write(folder, "ring.stoat", Samples.wordy(6));
    Function<String, Cli> run =
        jobs ->
            Cli.run(
                "run",
                "--graphs",
                "--format",
                format,
                "--jobs",
                jobs,
                large,
                large,
                "absent",
                "litmus/classic");
    assertThat(run.apply("5").equals(run.apply("1"))).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          run - --jobs 0 | --jobs takes a whole number from 1
          run - --jobs two | not 'two'
          run - --unroll -1 | --unroll takes a whole number from 0 to 1000
          run - --unroll 99999999999 | --unroll takes a whole number
          run - --timeout 0 | seconds above 0
          run - --timeout NaN | seconds above 0
          run - --timeout 5s | seconds above 0
          run - --timeout | --timeout needs a value
          run - --table --first | --table needs a value
          run - --table sc --table tso | --table is given twice
          run - --table tsoo | 'tso'
          run - --semantics stricter | --semantics takes strict, rules
          run - --format xml | --format takes text
          run - --summary=no | --summary takes no value
          run - --sumary | did you mean --summary?
          run - - | - is given twice
          run | expected a PATH
          rnu - | did you mean run?
          test - --table sc | unknown option --table
          compare - --model sc/strikt | no such semantics
          """)
  void badUsageIsRefused(String line, String message) {
    Cli run = Cli.run(line.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }
}
