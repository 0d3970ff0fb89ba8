package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The text, the JSON and the exit status of {@code stoat explain} and {@code run --races}. */
class ExplainCommandTest {
  private static final String PETERSON = "litmus/algorithms/peterson.stoat";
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
  void petersonIsForbiddenInEightyLinesThatStartWithItsFlags() {
    List<String> lines = Cli.run("explain", "--table", "sc", PETERSON).out().lines().toList();
    assertThat(lines).hasSizeLessThanOrEqualTo(80);
    assertThat(lines.stream().filter(line -> line.startsWith("Cause ")).findFirst().orElseThrow())
        .contains("reads init.flagA", "reads init.flagB");
    assertThat(lines.stream().filter(line -> line.contains("no sane machine"))).hasSize(1);
    assertThat(lines).noneMatch(line -> line.contains("final.count reads init.count"));
  }

  @Test
  void petersonIsAllowedInFortyFiveLinesWithOneReordering() {
    List<String> lines = Cli.run("explain", "--table", "tso", PETERSON).out().lines().toList();
    assertThat(lines).hasSizeLessThanOrEqualTo(45);
    assertThat(lines.stream().filter(line -> line.contains("runs before"))).hasSize(1);
    assertThat(lines.stream().filter(line -> line.matches(".*│ (reads|writes) .*"))).hasSize(12);
  }

  @Test
  void anAtomicInstructionIsOneRow() {
    String ticket = "litmus/algorithms/ticket.stoat";
    assertThat(Cli.run("explain", "--table", "pso", ticket).out().lines())
        .filteredOn(line -> line.contains("fetch_add"))
        .hasSize(3)
        .allMatch(line -> line.matches(".*│ reads next = ., writes . .*"));
  }

  @Test
  void theWitnessIsAShortestOne() {
    String detour =
        """
        thread A { if (load(x) == 0) { store z, 1; store z, 2 }; store y, 1 }
        thread B { store x, 1; r = load y }
        exists B:r = 1
        """;
    for (String text : List.of(detour, detour.replace("==", "!="))) {
      assertThat(Cli.piped(text, "explain", "-").out())
          .contains("A shortest execution")
          .doesNotContain("writes z");
    }
  }

  /** The search meets the thousands of ways in which C misses its own Stores first, or last. */
  @Test
  void variantsOfOneCauseCannotCrowdOutAnother() {
    String crowd = "thread C { store z, 1; store z, 2; c = load z" + "; load(z)".repeat(8) + " }\n";
    String buffering = "thread A { store x, 1; a = load y }\nthread B { store y, 1; b = load x }\n";
    String question = "exists C:c = 1 \\/ A:a = 0 /\\ B:b = 0";
    for (String text : List.of(crowd + buffering + question, buffering + crowd + question)) {
      Cli json =
          Cli.piped(text, "explain", "--table", "sc", "--limit", "1", "--format", "json", "-");
      assertThat((List<?>) json.record().get("violations"))
          .singleElement()
          .extracting("blame")
          .isEqualTo(Map.of("A.2", "init.y", "B.2", "init.x"));
    }
  }

  @Test
  void theJsonKeepsEveryViolationInTheOrderOfTheCauses() {
    Map<String, Object> record =
        Cli.run("explain", "--table", "sc", "--format", "json", PETERSON).record();
    List<Map<?, ?>> causes = maps(record.get("causes"));
    assertThat(causes.stream().<Object>map(cause -> cause.get("basis")).distinct())
        .containsExactly("table", "atomicity", "thread");
    assertThat(maps(record.get("violations"))).hasSize(105);
    assertThat(
            maps(record.get("violations")).stream().<Object>map(it -> it.get("blame")).distinct())
        .containsExactlyElementsOf(causes.stream().<Object>map(it -> it.get("blame")).toList());
    assertThat(((Map<?, ?>) record.get("nodes")).get("A.enter@14.2"))
        .isEqualTo(Map.of("thread", "A", "line", 7L, "text", "store turn, other"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sc", "pso"})
  void eachAlgorithmIsToldBrieflyAndEachNamedNodeHasItsLine(String table) {
    Pattern node = Pattern.compile("\\b(?!init|final)[A-Za-z]+\\d?\\.[\\w@#.:]*\\w");
    for (String file : new File("litmus/algorithms").list()) {
      String out = Cli.run("explain", "--table", table, "litmus/algorithms/" + file).out();
      assertThat(out.lines()).as(file).hasSizeLessThanOrEqualTo(80);
      for (String name : node.matcher(out).results().map(MatchResult::group).toList()) {
        assertThat(out.lines())
            .as("%s in %s", name, file)
            .anyMatch(line -> line.contains(name + " ") && line.matches(".*line \\d.*"));
      }
    }
  }

  private static List<Map<?, ?>> maps(Object array) {
    return ((List<?>) array).stream().<Map<?, ?>>map(element -> (Map<?, ?>) element).toList();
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
