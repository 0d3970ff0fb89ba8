package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompareCommandTest {
  @Test
  void testsGoDownAndModelsAcross() {
    Cli run =
        Cli.run(
            "compare", "--model", "sc", "--model", "tso/rules", Samples.SB, "absent", Samples.MP);
    assertThat(run.out())
        .isEqualTo(
            """
            test    sc         tso/rules
            SB      never (3)  sometimes (4)
            absent  error      error
            MP      never (3)  never (3)
            """);
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void oneTestGetsTheStatesOnWhichTheModelsDiffer() {
    assertThat(Cli.run("compare", "--model", "sc", "--model", "tso", Samples.SB).out())
        .endsWith("state            sc  tso\nA:r1=0 B:r2=0 *  -   1\n");
    assertThat(Cli.run("compare", "--model", "sc", "--model", "tso", Samples.MP).out())
        .contains("the same final states.");
  }

  @Test
  void jsonHasTheModelsAndTheirDifferences() {
    Map<String, Object> record =
        Cli.run("compare", "--format", "json", "--model", "sc", "--model", "tso", Samples.SB)
            .record();
    assertThat((List<?>) record.get("models"))
        .extracting(model -> (Object) ((Map<?, ?>) model).get("observation"))
        .containsExactly("never", "sometimes");
    assertThat(record.get("differences"))
        .isEqualTo(
            List.of(
                Map.of(
                    "state",
                    Map.of("A:r1", 0L, "B:r2", 0L),
                    "satisfies",
                    true,
                    "graphs",
                    List.of(0L, 1L))));
  }

  @Test
  void csvHoldsNoFormula() {
    Cli run =
        Cli.piped(
            "test =SUM(1,2)\n" + Samples.ring(2),
            "compare",
            "--format",
            "csv",
            "--model",
            "sc",
            "--model",
            "tso",
            "-");
    assertThat(run.out().lines().skip(1))
        .containsExactly("\"'=SUM(1,2)\",'-,never,3,complete,,sometimes,4,complete,T0:r=0 T1:r=0");
  }

  @Test
  void markdownEscapesWhatWouldBreakTheTable() {
    assertThat(
            Cli.piped(
                    "test a|b\n" + Samples.ring(2),
                    "compare",
                    "--format",
                    "markdown",
                    "--model",
                    "sc",
                    "-")
                .out())
        .isEqualTo("| test | sc        |\n|------|-----------|\n| a\\|b | never (3) |\n");
  }

  @Test
  void aBoundedCellIsNotNever() {
    assertThat(Cli.piped(Samples.LOOP, "compare", "-").out())
        .contains("not seen so far (2+)", "under sc, tso, pso, weak: Runs that need")
        .doesNotContain("never");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "csv", "markdown", "json"})
  void differingKeepsTheRowsOnWhichTheModelsDisagree(String format) {
    Cli run =
        Cli.run(
            "compare",
            "-m",
            "sc,tso",
            "--differing",
            "-f",
            format,
            Samples.SB,
            Samples.MP,
            "absent");
    assertThat(run.out()).contains("SB", "absent").doesNotContain("MP");
    assertThat(run.err()).contains("Left out 1 of 3 tests");
  }

  @Test
  void aRowThatWasCutShortIsNotKnownToAgree() {
    assertThat(
            Cli.piped(
                    Samples.endless(),
                    "compare",
                    "-m",
                    "sc",
                    "--differing",
                    "--timeout",
                    "0.01",
                    "-")
                .out())
        .contains("not seen so far");
  }
}
