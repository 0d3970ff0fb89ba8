package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.Stoat;
import stoat.base.Atomics;
import stoat.execution.Attempt;
import stoat.execution.Observation;

/** Hardware transactions and pairs, as a user meets them. */
class AttemptsTest {
  private static final String SWAPS =
      """
      thread A { swap.acquire(x, 1); a = load y }
      thread B { swap.acquire(y, 1); b = load x }
      exists A:a = 0 /\\ B:b = 0
      """;

  private static Map<String, Object> json(String text, String options) {
    return Cli.piped(text, ("run - --format json " + options).strip().split(" ")).record();
  }

  /** One thread of machine code, whose instructions a slash parts. */
  private static String litmus(String architecture, String code) {
    return architecture + " t\n{ }\nP0;\n" + code.replace("/", ";\n") + ";\nexists (x=1)\n";
  }

  @Test
  void everyExampleDoesWhatItsExpectLinesSay() {
    assertThat(Cli.run("test", "litmus/htm").out()).contains("22 passed, 0 failed");
    assertThat(Cli.run("test", "--atomics", "transaction", "litmus/htm/locks").out())
        .endsWith("12 passed, 0 failed\n");
  }

  @Test
  void aSwapIsATransactionUntilSomebodySaysOtherwise() {
    assertThat(json(SWAPS, "--table armv8")).containsEntry("observation", "never");
    assertThat(json(SWAPS, "--table armv8 --atomics pair"))
        .containsEntry("observation", "sometimes")
        .doesNotContainKey("warnings");
    assertThat(json("atomics pair\n" + SWAPS, "--table armv8 --atomics transaction"))
        .containsEntry("observation", "never")
        .doesNotContainKey("warnings");
    assertThat(
            Stoat.parse("t", SWAPS)
                .withTable("armv8")
                .withAtomics(Atomics.PAIR)
                .enumerate()
                .observation())
        .isEqualTo(Observation.SOMETIMES);
  }

  @Test
  void onlyTheModelsWithPairsWarn() {
    Cli compare = Cli.piped(SWAPS, "compare", "-", "--model", "rvwmo", "--model", "armv8");

    assertThat(compare.err().lines().filter(line -> line.contains("atomics pair")))
        .singleElement()
        .asString()
        .contains(":1:12:", "the table armv8");
    assertThat(json("thread A { atomic { swap(x, 1) } }", "--table armv8"))
        .doesNotContainKey("warnings");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"s = load [&data + (r ^ r)]", "store z, r; load.acquire(z); s = load data"})
  void aCasThatFailsMayWriteBackWhatALaterLoadTakes(String chain) {
    String test =
        """
        atomics pair
        thread A { store data, 1; fence; store flag, 1 }
        thread B { %s; r = load flag; %s }
        exists B:r = 1 /\\ B:s = 0
        """;

    assertThat(json(test.formatted("cas(flag, 5, 6)", chain), "--table armv8"))
        .containsEntry("observation", "sometimes");
    assertThat(json(test.formatted("load(flag)", chain), "--table armv8"))
        .containsEntry("observation", "never");
  }

  @Test
  void theChoicesOfACasThatChangeNothingAddNoGraphs() {
    String counter = "litmus/algorithms/cas-counter.stoat";
    Cli pairs = Cli.run("run", "-f", "json", "-t", "armv8", "--atomics", "pair", "-DN=3", counter);
    Cli plain = Cli.run("run", "-f", "json", "-t", "sc", "-DN=3", counter);

    assertThat(pairs.record()).containsEntry("graphs", plain.record().get("graphs"));
  }

  @Test
  void aDiffSaysThatItTriedNoAttempts() {
    assertThat(Cli.run("table", "diff", "armv8", "litmus/htm/no-fence.table").out())
        .contains("Not examined: attempts");
  }

  @Test
  void aProcedureKeepsItsName() {
    String calls = "thread A { r = load_linked(2) }\nexists A:r = 3\n";

    assertThat(json(calls + "proc load_linked(n) { return n + 1 }", ""))
        .containsEntry("observation", "always");
  }

  @ParameterizedTest
  @CsvSource({"u32, sometimes", "u64, never"})
  void aStoreConditionalNeedsTheSizeOfItsReservation(String type, String verdict) {
    String code = "r = load_linked u32 x; ok = store_conditional " + type + " x, 1";

    assertThat(json("thread A { " + code + " }\nexists A:ok = 1", ""))
        .containsEntry("observation", verdict);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X86     | NOP/XEND                 | 5 | ends a transaction, and none is open
          X86     | NOP/XBEGIN L/L:/NOP      | 5 | starts a transaction that its thread never ends
          X86     | XBEGIN Nowhere           | 4 | no label
          X86     | XABORT $256              | 4 | 255
          X86     | XACQUIRE LOCK INC [x]    | 4 | lock elision by prefix
          X86     | XSUSLDTRK                | 4 | does not track
          AArch64 | TSTART X0/TCOMMIT        | 5 | ends a transaction, and none is open
          AArch64 | TSTART W0                | 4 | an X register
          AArch64 | TCANCEL #65536           | 4 | 65535
          """)
  void badMachineCodeIsRefusedWithItsLine(String architecture, String code, int line, String why) {
    Cli run = Cli.piped(litmus(architecture, code), "run", "-");

    assertThat(run.err()).contains(":" + line + ":", why);
    assertThat(run.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          thread A { while (0) { } else { } }                 | else does not follow
          thread A { atomic { } else { } else { } }           | else does not follow
          thread A { atomic { } else { abort } }              | abort is outside
          thread A { atomic { atomic { } else { } } else { } } | do not nest
          thread A { store_conditional x, 1 }                 | expected a register
          thread A { atomics pair }                           | belongs at the top level
          atomics pairs                                       | did you mean pair?
          atomics pair; atomics pair                          | already has
          """)
  void aBadProgramIsRefusedWithItsLine(String text, String why) {
    Cli run = Cli.piped("test t\n" + text, "run", "-");

    assertThat(run.err()).contains(":2:", why);
    assertThat(run.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          L:/XBEGIN L/MOV [x],$1/XEND                                   | true  | false
          L:/XBEGIN L/XABORT $1                                         | true  | false
          L:/XBEGIN L/MOV EBX,[x]/XEND/CMP EBX,$0/JE L                  | true  | true
          XBEGIN E/L:/MOV EBX,[x]/CMP EBX,$0/JE L/XEND/E:               | true  | false
          XBEGIN E/L:/XEND/XBEGIN E/JMP L/E:                            | false | false
          """)
  void onlyAnAttemptThatCommitsCanBePartOfAHang(String code, boolean settled, boolean hangs) {
    assertThat(json(litmus("X86", code), ""))
        .containsEntry("settled", settled)
        .containsEntry("hangs", hangs);
  }

  @Test
  void aCancelledAttemptIsNoFence() {
    String test =
        """
        X86 t
        { }
        P0          | P1          ;
        MOV [x],$1  | MOV [y],$1  ;
        XBEGIN F    | MFENCE      ;
        MOV ECX,[y] | MOV EBX,[x] ;
        CMP ECX,$0  |             ;
        JNE C       |             ;
        XABORT $0   |             ;
        C:          |             ;
        XEND        |             ;
        F:          |             ;
        exists (0:EAX=1 /\\ 1:EBX=0)
        """;

    assertThat(json(test, "")).containsEntry("observation", "sometimes");
  }

  @Test
  void anExecutionTellsHowEachAttemptEnded() {
    Stoat test = Stoat.read(Path.of("litmus/htm/elision-tme.litmus"));
    Map<Long, Attempt.Outcome> byStatus =
        Map.of(
            0L, Attempt.Outcome.COMMITTED,
            0x40000L, Attempt.Outcome.FAILED,
            0x1ffffL, Attempt.Outcome.CANCELLED);

    assertThat(
            test.enumerate(
                    execution -> {
                      long status = Long.parseLong(String.valueOf(execution.state().get("1:X9")));
                      assertThat(execution.attempts())
                          .map(Attempt::outcome)
                          .isEqualTo(List.of(byStatus.get(status)));
                      return true;
                    })
                .graphs())
        .isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"atomic { store x, 1 } else { }", "r = load_linked x", "swap(x, 1)"})
  void verifyTakesNeither(String code) {
    String client = "atomics pair\nthread A { " + code + " }\nexists x = 1";

    assertThat(Cli.piped(client, "verify", "global-lock", "-").err())
        .contains(":2:", "no pairs or attempts");
  }
}
