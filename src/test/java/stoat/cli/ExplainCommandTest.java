package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The text, the JSON and the exit status of {@code stoat explain} and {@code run --races}. */
class ExplainCommandTest {
  private static final String WRITE_SKEW = "litmus/store-atomicity/write-skew.stoat";

  /** Store buffering beside nine Loads that have nothing to do with it. */
  private static final String ONE_CAUSE =
      """
      thread A { store x, 1; a = load y }
      thread B { store y, 1; b = load x }
      thread W { store z, 1 }
      exists A:a = 0 /\\ B:b = 0
      """
          + IntStream.range(0, 9)
              .mapToObj(i -> "thread R" + i + " { r = load z }\n")
              .collect(Collectors.joining());

  @Test
  void manyViolationsWithOneCauseAreToldOnce() {
    String out = Cli.piped(ONE_CAUSE, "explain", "--table", "sc", "-").out();

    assertThat(out)
        .contains("512 violations, with 1 cause.")
        .containsOnlyOnce("Cycle:")
        .containsOnlyOnce("Minimal rollback sets:");
  }

  @Test
  void theLimitIsStatedAndAJudgementPastItIsNotFinal() {
    Cli cut =
        Cli.piped(ONE_CAUSE, "explain", "--table", "sc", "--limit", "5", "--rollback", "A.2", "-");

    assertThat(cut.out()).contains("the list stops at 5", "the others were not checked");
    assertThat(cut.status()).isEqualTo(3);
  }

  @Test
  void aRollbackThatIsNotEnoughFails() {
    Cli partial = Cli.run("explain", "--rollback", "L3", WRITE_SKEW);

    assertThat(partial.status()).isEqualTo(1);
    assertThat(partial.out())
        .contains("not enough", "Left behind, though dependent on what is erased: TA.commit.");
    assertThat(Cli.run("explain", "--rollback", "L3,TA.commit", WRITE_SKEW).status()).isZero();
    assertThat(Cli.run("explain", "--rollback", "L9", WRITE_SKEW).status()).isEqualTo(2);
  }

  @Test
  void valuesThatNoExecutionProducesAreSaidPlainly() {
    assertThat(Cli.run("explain", "--outcome", "A:r1 = 7", WRITE_SKEW).out())
        .contains("No execution produces these values at all");
  }

  @Test
  void aLoopBoundIsNotCalledForbidden() {
    String counting =
        "thread A { while (i < 5) { i = i + 1 }; store x, 1 }\nthread B { r = load x }\nexists B:r = 1";

    assertThat(Cli.piped(counting, "explain", "-").out())
        .contains("not seen so far", "--unroll")
        .doesNotContain("forbidden");
    assertThat(Cli.piped(counting, "explain", "--format", "json", "-").record())
        .containsEntry("status", "bounded")
        .containsEntry("allowed", null);
  }

  @Test
  void jsonListsTheFencesOfAnAllowedOutcome() {
    assertThat(Cli.run("explain", "--format", "json", "litmus/classic/SB.stoat").record())
        .containsEntry("allowed", true)
        .containsEntry("violations", List.of())
        .containsEntry("fences", List.of(List.of("A.1", "B.1")));
  }

  @Test
  void racesNeedASemanticsThatDefinesThem() {
    String file = "litmus/selective/privatization-unmarked.stoat";

    assertThat(Cli.run("run", "--races", file).status()).isEqualTo(2);
    assertThat(Cli.run("run", "--races", "--semantics", "sss", "--format", "json", file).record())
        .containsEntry("races", List.of(List.of("A.3", "B.3"), List.of("A.4", "B.3")));
  }
}
