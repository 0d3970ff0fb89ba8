package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code run --format herd} and {@code run --against}. */
final class HerdLogTest {
  private static final String SB = "litmus/x86/store-buffering.litmus";
  private static final String SPIN =
      "RISCV spin\n{0:a0=x; 1:a0=x;}\nP0|P1;\nli t0,1|L: lw t0,(a0);\nsw t0,(a0)|addi t1,t1,1;\n|beqz t0,L;\nexists 1:t1=9";

  @TempDir Path folder;

  private static String log(String test) {
    return Cli.piped(test, "run", "--format", "herd", "-")
        .out()
        .replaceAll("(Time \\S+) \\d+\\.\\d\\d", "$1 T");
  }

  private String save(String text) throws IOException {
    return Files.writeString(folder.resolve("run.log"), text).toString();
  }

  @Test
  void writesAnEntry() {
    assertThat(
            log(
                "RISCV t\n{0:a0=x; 1:a0=x; uint64_t 0:t0; p=x;}\nP0|P1;\nli t0,-1|lw t1,(a0);\nsw t0,(a0)|;\nlocations [p; 0:t0]\n~exists 1:t1=0xffffffff \\/ 1:t1=-1"))
        .isEqualTo(
            """
            Test t Forbidden
            States 2
            0:x5=18446744073709551615; 1:x6=0; [p]=x;
            0:x5=18446744073709551615; 1:x6=-1; [p]=x;
            No
            Witnesses
            Positive: 1 Negative: 1
            Condition ~exists (1:x6=4294967295 \\/ 1:x6=-1)
            Observation t Sometimes 1 1
            Time t T

            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exists ((x=1 /\\ (x=2)) \\/ ~x=3) /\\ true | Allowed  | Ok | exists (([x]=1 /\\ [x]=2 \\/ not ([x]=3)) /\\ true)
          forall x=0 /\\ (x=0 => x=1 => false)       | Required | Ok | forall ([x]=0 /\\ ([x]=0 => [x]=1 => false))
          forall (x=1 => x=0) => x!=0                | Required | No | forall (([x]=1 => [x]=0) => not ([x]=0))
          locations [x]                              | Required | Ok | forall (true)
          """)
  void echoesTheQuestion(String question, String kind, String holds, String echoed) {
    assertThat(log("X86 t\n{x=0}\nP0;\n" + question).lines())
        .contains("Test t " + kind, holds, "Condition " + echoed);
  }

  @Test
  void swapsPositiveAndNegativeForANegatedQuestion() {
    assertThat(Cli.run("run", "--format", "herd", "litmus/x86/store-buffering-fenced.litmus").out())
        .contains("Ok\nWitnesses\nPositive: 3 Negative: 0\n", " Never 0 3\n");
  }

  @Test
  void writesAStoatTestAsHerdsToolsReadIt() {
    assertThat(log("test two=words\n" + Samples.ring(2)).lines())
        .contains("Test two_words Allowed", "0:r=0; 1:r=1;", "Condition exists (0:r=0 /\\ 1:r=0)");
  }

  @Test
  void saysWhenALoopBoundWasHit() {
    assertThat(log(SPIN)).contains("\nLoop No\n");
  }

  @Test
  void agreesWithItsOwnLog() throws IOException {
    String own = save(Cli.run("run", "--format", "herd", "litmus/riscv", "litmus/aarch64").out());
    Cli again = Cli.run("run", "--against", own, "litmus/riscv", "litmus/aarch64");
    assertThat(again.out())
        .endsWith("8 tests: 8 with the same states, 0 with forbidden states in the log\n");
    assertThat(again.status()).isZero();
  }

  @Test
  void failsOnAStateThatTheModelForbids() {
    Cli run =
        Cli.run(
            "run", "--against", "litmus/x86/made-up.log", "--table", "sc", "--format", "json", SB);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.record().get("against"))
        .hasToString(
            "{outcome=forbidden, line=4, onlyInLog=[{0:EAX=0, 1:EAX=0}], onlyInModel=[{0:EAX=1, 1:EAX=1}], log=litmus/x86/made-up.log, entries=1}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          States 1,1:EAX=0x1; 0:eax=0;,Ok,Condition exists (1:EAX=0 /\\ (0:EAX=0)) | 0 | the log has 1 of 4 allowed states
          Histogram (1 states),7:> 0:EAX=2; 1:EAX=0;,Ok         | 1 | forbidden, in the log:   0:EAX=2; 1:EAX=0;
          States 1,0:EAX=2; [x]=1;,Ok                           | 0 | different tests: the log shows 0:EAX x and the file 0:EAX 1:EAX
          States 1,0:X0=2; 1:X0=2;,Ok                           | 0 | different tests: the log shows 0:X0 1:X0
          States 1,0:EAX=2; 1:EAX=0;,Condition exists (0:EAX=1) | 0 | different tests: the log's condition is exists (0:EAX=1)
          States 2,0:EAX=0; 1:EAX=0;                            | 2 | run.log:2: this entry announces 2 states and has 1
          States 1,0:EAX=0; 1:EAX=                              | 2 | line 3 is not a whole state: expected a number
          States,0:EAX=0; 1:EAX=0; # seen once,Ok               | 0 | the log has 1 of 4 allowed states
          Generated assembler,Histogram,3:> 0:EAX=2; 1:EAX=0;,No | 1 | forbidden, in the log:   0:EAX=2; 1:EAX=0;
          States,0:EAX=0; 1:EAX=0;                              | 2 | run.log:2: this entry is cut short
          States 2,0:EAX=0; 1:EAX=0;,1:EAX=1;,Ok                | 2 | line 4 is not a whole state: it shows 1:EAX
          States 2,0:EAX=0; 1:EAX=0;,[ 1.5] oops,0:EAX=2; 1:EAX=0;,Ok | 1 | forbidden, in the log:   0:EAX=2; 1:EAX=0;
          is no log                                             | 2 | is not a log of herd7 or litmus7
          """)
  void readsAnEntry(String lines, int status, String said) throws IOException {
    Cli run =
        Cli.run(
            "run",
            "--against",
            save("Test store-buffering Allow\r\n" + lines.replace(",", "\r\n")),
            SB);
    assertThat(run.out() + run.err()).contains(said);
    assertThat(run.status()).isEqualTo(status);
  }

  @Test
  void joinsRunsOfOneProgramAndSaysWhenThereAreTwo() throws IOException {
    String entry =
        "Test store-buffering Allow\nHistogram (1 states)\n5:> 0:EAX=%; 1:EAX=0;\nOk\nHash=";
    String twoRuns = entry.replace("%", "0") + "a\n" + entry.replace("%", "1") + "a\n";
    assertThat(Cli.run("run", "--against", save(twoRuns), SB).out()).contains("the log has 2 of 4");
    Cli run = Cli.run("run", "--against", save(entry.replace("%", "7") + "b\n" + twoRuns), SB);
    assertThat(run.err()).contains("3 entries, of 2 different tests,", "cannot be told apart");
    assertThat(run.out()).contains("forbidden, in the log:   0:EAX=7; 1:EAX=0;");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void aStateBeyondTheLoopBoundIsNotCalledForbidden() throws IOException {
    String log = save("Test spin Allow\nHistogram (1 states)\n1*> 1:x6=9;\nOk\n");
    Cli run = Cli.piped(SPIN, "run", "--against", log, "-");
    assertThat(run.out()).contains("undecided", "not reached, in the log: 1:x6=9;");
    assertThat(run.status()).isEqualTo(3);
    assertThat(Cli.piped(SPIN, "run", "--against", log, "--unroll", "8", "-").status()).isZero();
  }

  @Test
  void comparingNothingIsAnError() {
    Cli run = Cli.run("run", "--against", "litmus/x86/made-up.log", "litmus/riscv");
    assertThat(run.err()).contains("nothing was compared");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void theClaimOfEveryExampleHolds() {
    List<String> lines =
        Cli.run("run", "--format", "herd", "litmus/x86", "litmus/riscv", "litmus/aarch64")
            .out()
            .lines()
            .toList();
    assertThat(Collections.frequency(lines, "Ok"))
        .isEqualTo(Collections.frequency(lines, "Witnesses"))
        .isGreaterThan(10);
  }
}
