package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code stoat verify}, as a script sees it. */
class VerifyCommandTest {
  private static final String PRIVATIZATION = "litmus/clients/privatization.stoat";
  private static final String COUNTER = "litmus/clients/counter.stoat";

  @TempDir Path folder;

  @Test
  void aViolationHasItsStatesAndAWitness() {
    Cli run = Cli.run("verify", "tl2", PRIVATIZATION, "--format", "json");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.record())
        .containsEntry("runtime", "tl2")
        .containsEntry("table", "sc")
        .containsEntry("promise", "sfs")
        .containsEntry("status", "complete")
        .containsEntry("verdict", "violated")
        .containsEntry("hangs", false);
    assertThat(run.out())
        .contains("\"violating\":[{\"A:r1\":0,\"B:p\":0,\"private\":1,\"x\":1}]")
        .contains(
            "{\"thread\":\"A\",\"clientLine\":6,\"hook\":null,\"step\":null,\"file\":null,"
                + "\"line\":null,\"kind\":\"load\",\"address\":\"x\",\"value\":0,\"source\":0}")
        .containsPattern(
            "\\{\"thread\":\"B\",\"clientLine\":10,\"hook\":\"commit\",\"step\":\"commit\","
                + "\"file\":\"runtimes/parts/base.runtime\",\"line\":\\d+,\"kind\":\"store\","
                + "\"address\":\"x\",\"value\":1}");
  }

  @Test
  void theWitnessHasNoFailureIfSomeViolatingStateHasNone() {
    String text =
        Cli.run("verify", "tl2", "--table", "pso", "litmus/clients/take-a-node.stoat").out();
    assertThat(text).contains(":failed=").containsPattern("Witness:(?!.*failed)");
  }

  @Test
  void anAccessThatWasOvertakenIsMarked() {
    assertThat(Cli.run("verify", "tl2", "--table", "pso", COUNTER).out())
        .containsPattern("commit: writes x = 1 \\(late\\)");
  }

  @Test
  void anErrorInOnePairLeavesTheOthers() throws IOException {
    String bad = Samples.write(folder, "bad.runtime", "promise ss\non write(x, v) { store v, 1 }");
    Cli json = Cli.run("verify", bad, "sla", COUNTER, "missing.stoat", "--format", "json");
    assertThat(json.status()).isEqualTo(2);
    assertThat(json.records())
        .map(record -> record.get("status"))
        .containsExactly("error", "complete", "error");
    assertThat(json.err()).contains(bad + ":2:24: v stands for a value");
    assertThat(
            Cli.run("verify", bad, "sla", COUNTER, "missing.stoat", "--format", "csv")
                .out()
                .lines())
        .containsExactly(
            "client,file,bad,sla",
            "counter," + COUNTER + ",error,holds",
            "missing.stoat,missing.stoat,error,error");
  }

  @Test
  void aMatrixKeepsNamesAsText() throws IOException {
    String client = Samples.write(folder, "c.stoat", "test =a|b\nthread A { atomic { } }");
    assertThat(Cli.run("verify", "tl2", client, "--format", "csv").out()).contains("\n'=a|b,");
    assertThat(Cli.run("verify", "tl2", client, "--format", "markdown").out())
        .contains("| =a\\|b  | holds |");
  }

  @Test
  void aFolderStandsForTheRuntimesInIt() {
    assertThat(Cli.run("verify", "runtimes", COUNTER, "--format", "json").records())
        .hasSameSizeAs(Cli.run("verify", "all", COUNTER, "--format", "json").records())
        .hasSize(19);
  }

  @Test
  void aTimeoutWithNoViolationGivesNoVerdict() {
    String client = "thread T[5] { r = fetch_add x, 1 }";
    Cli run = Cli.piped(client, "verify", "sss-pl", "-", "--timeout", "0.1", "--format", "json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.record()).containsEntry("status", "timeout").doesNotContainKey("verdict");
  }

  @Test
  void anEmittedProgramRunsWithoutAWarning() {
    Cli emitted = Cli.run("verify", "--emit", "sss-fc", "litmus/clients/take-a-node.stoat");
    Cli run = Cli.piped(emitted.out(), "run", "--table", "sc", "-");
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).startsWith("take-a-node+sss-fc: never under sc");
  }

  @Test
  void anEmittedProgramShowsARegisterThatAFailureLeavesUnassigned() throws IOException {
    String runtime = Samples.write(folder, "r.runtime", "on commit { fail }");
    Cli emitted = Cli.piped("thread A { atomic { }; r = 1 }", "verify", "--emit", runtime, "-");
    assertThat(Cli.piped(emitted.out(), "run", "-").out()).contains("A:r=0 A:failed=1");
  }

  @Test
  void aTagThatTheTableLacksIsReportedInTheRuntime() throws IOException {
    String runtime = Samples.write(folder, "r.runtime", "promise ss\non begin { fence.lwsync }");
    assertThat(Cli.run("verify", runtime, COUNTER).err()).contains(runtime + ":2:18: ");
  }

  @Test
  void aSearchSaysHowFarItGot() {
    Cli run = Cli.run("verify", "records", "--size", "1", "--format", "json");
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("\"verdict\":\"holds\",\"tried\":6,\"cleared\":1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          verify tl3 litmus/clients                  | did you mean tl2?
          verify litmus/clients/counter.stoat        | the runtime comes first
          verify litmus/clients tl2                  | this folder has no .runtime files
          verify tl2 --emit                          | need a client
          verify tl2 litmus/clients --size 3         | so give none
          verify tl2 litmus/clients --promise sc/sgl | did you mean sgla?
          verify tl2 litmus/clients --promise sc/sss | sss uses no table
          """)
  void badUsageIsNamed(String line, String message) {
    Cli run = Cli.run(line.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}
