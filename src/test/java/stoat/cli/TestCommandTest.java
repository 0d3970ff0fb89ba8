package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestCommandTest {
  private static final String SB = Samples.ring(2);

  @TempDir Path folder;

  @Test
  void everyExampleMeetsItsExpectLines() {
    Cli run = Cli.run("test", "litmus");
    assertThat(run.out()).contains(" passed, 0 failed");
    assertThat(run.status()).isZero();
  }

  @Test
  void aWrongVerdictOrCountFails() {
    Cli run =
        Cli.piped(SB + "expect sc never 3\nexpect tso never\nexpect sc never 4\n", "test", "-");
    assertThat(run.out())
        .contains(
            "FAIL  -",
            "line 5, tso: expected never; found sometimes with 4 graphs",
            "line 6, sc: expected never with 4 graphs; found never with 3 graphs")
        .endsWith("1 passed, 2 failed\n");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void jsonHasEachCheck() {
    Cli run =
        Cli.piped(SB + "expect sc never 3\nexpect tso never\n", "test", "--format", "json", "-");
    assertThat((List<?>) run.record().get("checks"))
        .extracting(check -> (Object) ((Map<?, ?>) check).get("result"))
        .containsExactly("passed", "failed");
  }

  @Test
  void aTimeoutIsNotAPass() {
    Cli run = Cli.piped(Samples.endless() + "expect sc never\n", "test", "--timeout", "0.05", "-");
    assertThat(run.out()).contains("0 passed, 0 failed, 1 undecided");
    assertThat(run.status()).isEqualTo(3);
  }

  @Test
  void aPassWithinTheLoopBoundSaysSo() {
    assertThat(Cli.piped(Samples.LOOP + "expect sc never\n", "test", "-").out())
        .contains("ok", "never, as expected, within the loop bound", "were not explored")
        .doesNotContain("found");
    assertThat(
            Cli.piped(
                    "thread A { r = load x; assume r == 1 }\nexists A:r = 1\nexpect sc never",
                    "test",
                    "-")
                .out())
        .contains("ok", "never, as expected, but only for want of any execution");
  }

  @Test
  void checkingNothingIsNotASuccess() {
    Cli run = Cli.piped(SB, "test", "-");
    assertThat(run.err()).contains("nothing was checked");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void aTableFileIsFoundBesideTheTest() throws IOException {
    Samples.write(folder, "mine.table", Files.readString(Path.of("reorder-tables/tso.table")));
    String file = Samples.write(folder, "t.stoat", SB + "expect mine.table/rules sometimes 4\n");
    assertThat(Cli.run("test", file).out()).endsWith("1 passed, 0 failed\n");
  }

  @Test
  void anUnknownModelIsAnErrorAtItsLine() {
    Cli run = Cli.piped(SB + "expect tos never\n", "test", "-");
    assertThat(run.err()).startsWith("-:4:1: ").contains("'tso'");
    assertThat(run.status()).isEqualTo(2);
  }
}
