package stoat.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.Stoat;
import stoat.base.Atomics;
import stoat.cli.Cli;
import stoat.execution.Options;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.execution.fix.Repair;
import stoat.execution.fix.Repair.Change;
import stoat.execution.fix.Repair.Flaw;
import stoat.execution.fix.Repair.Prognosis;
import stoat.execution.fix.Repair.Symptom;

/** What {@code stoat fix} changes, what it keeps, and what it says when it cannot help. */
class FixTest {
  private static final String PASSING = "exists B:r = 1 /\\ B:s = 0\n";

  private static Stoat algorithm(String name) {
    return Stoat.read(Path.of("litmus/algorithms", name + ".stoat"));
  }

  private static List<String> texts(Repair.Mend mend) {
    return mend.changes().stream().map(Change::text).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "peterson, 5, 11, 7",
    "dekker, 5, 8, 6",
    "bakery, 10, 14, 12",
    "ticket, 0, 4, 4",
    "test-and-set, 0, 4, 4",
    "test-and-test-and-set, 0, 4, 4",
    "clh, 0, 6, 6",
    "mcs, 0, 8, 8"
  })
  void eachLockIsMendedForEachArchitecture(String lock, int tso, int rvwmo, int armv8) {
    Map.of("tso", tso, "rvwmo", rvwmo, "armv8", armv8)
        .forEach(
            (table, cost) -> {
              Stoat test = algorithm(lock).withTable(table);
              Repair repair = test.fix();
              assertThat(repair.isWhole() && repair.settled()).as(table).isTrue();
              assertThat(repair.best() == null ? 0 : repair.best().cost())
                  .as(table)
                  .isEqualTo(cost);
              Stoat mended = cost == 0 ? test : Stoat.parse(lock, repair.best().program());
              Atomics atomics = table.equals("armv8") ? Atomics.PAIR : Atomics.TRANSACTION;
              Result result = mended.withTable(table).withAtomics(atomics).enumerate();
              assertThat(result.positive()).isPositive();
              assertThat(result.negative()).isZero();
              assertThat(result.stops()).isEmpty();
            });
  }

  @Test
  void aFenceInAProcedureCountsOnceAndTheOutputRuns() {
    Cli fixed = Cli.run("fix", "--table", "tso", "litmus/algorithms/peterson.stoat");
    assertThat(fixed.status()).isZero();
    assertThat(fixed.out()).contains("  store turn, other\n  fence\n", "by 1 change");
    assertThat(Cli.piped(fixed.out(), "run", "--table", "tso", "-").out())
        .contains("the claim holds");
  }

  @Test
  void commentsAndLayoutSurvive() {
    String text =
        """
        thread A {
        \tstore x, 1  # the data
        \t/* then */ store y, 1
        }
        thread B { r = load y /* flag */; s = load x } // the reader
        """;
    assertThat(Stoat.parse("mp", text + PASSING).fix().best().program())
        .isEqualTo(
            text.replace("data\n", "data\n\tfence\n").replace("flag */", "flag */; fence")
                + PASSING);
  }

  @Test
  void tagsAndLightFencesComeBeforeFullOnes() {
    String text = "thread A { store x, 1; store y, 1 }\nthread B { r = load y; s = load x }\n";
    Repair repair = Stoat.parse("mp", text + PASSING).withTable("rvwmo").fix();
    assertThat(texts(repair.best())).containsExactly("store.release", "load.acquire");
    assertThat(repair.alternatives().stream().map(FixTest::texts))
        .contains(List.of("fence.pw.sw", "fence.pr.sr"));
  }

  @Test
  void aHangAndAnAssertionAreMended() {
    assertThat(algorithm("lost-wakeup").withTable("tso").fix().flaws())
        .containsExactly(new Flaw(Symptom.HANG, 0, Prognosis.CURABLE));
    Repair seqlock = algorithm("seqlock").withTable("pso").fix();
    assertThat(seqlock.flaws()).containsExactly(new Flaw(Symptom.ASSERTION, 21, Prognosis.CURABLE));
    assertThat(Stoat.parse("s", seqlock.best().program()).withTable("pso").enumerate().failed())
        .isEmpty();
  }

  @Test
  void aFaultThatReorderingCausesIsMended() {
    String text =
        "thread A { store p, &x; store f, 1 }\nthread B { if (load(f)) { r = load [load(p)] } }";
    Repair repair = Stoat.parse("null", text).withTable("pso").fix();
    assertThat(repair.flaws()).containsExactly(new Flaw(Symptom.FAULT, 0, Prognosis.CURABLE));
    assertThat(repair.best().program()).contains("store p, &x; fence; store f, 1");
  }

  @Test
  void whatNoFenceCanHelpIsSaidAndTheRestIsMended() {
    Cli aba = Cli.run("fix", "--table", "tso", "litmus/algorithms/aba.stoat");
    assertThat(aba.status()).isEqualTo(1);
    assertThat(aba.out()).contains("even sc allows it").doesNotContain("Mended");
    Repair partly = algorithm("lock-order").withTable("rvwmo").fix();
    assertThat(partly.flaws())
        .containsExactly(
            new Flaw(Symptom.OUTCOME, 0, Prognosis.CURABLE),
            new Flaw(Symptom.HANG, 0, Prognosis.HOPELESS));
    assertThat(partly.best()).isNotNull();
  }

  @Test
  void twoAccessesInOneStatementAreOutOfReachOfAFence() {
    String text =
        "thread A { store x, 1; store y, 1 }\nthread B { r = load(y) - load(x) }\nexists B:r = 1";
    assertThat(Stoat.parse("one", text).fix().flaws())
        .containsExactly(new Flaw(Symptom.OUTCOME, 0, Prognosis.OUT_OF_REACH));
  }

  @Test
  void aResultWithinALoopBoundSaysSo() {
    String text =
        "thread A { store x, 1; store y, 1 }\n"
            + "thread B { while (!load(y)) { n++ }; s = load x }\nexists B:s = 0 /\\ B:n >= 0";
    assertThat(Cli.piped(text, "fix", "--table", "pso", "-").out())
        .contains("Mended", "holds only within the loop bound of 2");
  }

  @Test
  void aTimeoutClaimsNothing() {
    Repair repair =
        algorithm("mcs").withOptions(Options.DEFAULT.withTimeout(Duration.ofNanos(1))).fix();
    assertThat(repair.status()).isEqualTo(Status.TIMEOUT);
    assertThat(repair.isWhole() || repair.settled() || repair.best() != null).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "x86/store-buffering, MFENCE      | MFENCE      ;",
    "riscv/control-dependency, '| fence r,r        ;'",
    "aarch64/select-dependency, '| LDAR W0,[X2]     ;'"
  })
  void aLitmusFileGetsItsArchitecturesInstructions(String file, String row) {
    Cli fixed = Cli.run("fix", "litmus/" + file + ".litmus");
    assertThat(fixed.out()).contains(row);
    assertThat(Cli.piped(fixed.out(), "run", "--format", "json", "-").record())
        .containsEntry("observation", "never");
  }

  @Test
  void anAmoIsAnnotatedAndARowsCommentStaysWithIt() {
    String text =
        """
        RISCV amo
        { 0:a0=x; 0:a1=y; 0:t0=1; 1:a0=x; 1:a1=y; }
         P0                   | P1          ;
         sw t0,0(a0)          | lw t1,0(a1) ; (* flag *)
         amoswap.w x0,t0,(a1) | lw t2,0(a0) ;
        exists (1:t1=1 /\\ 1:t2=0)
        """;
    assertThat(Stoat.parse("amo", text).fix().best().program())
        .contains("(* flag *)\n                      | fence r,r   ;\n amoswap.w.rl x0");
  }

  @Test
  void theJsonHasTheProgramAndItsChanges() {
    Map<String, Object> record =
        Cli.run("fix", "--table", "pso", "--format", "json", "litmus/classic/MP.stoat").record();
    assertThat(record)
        .containsEntry("whole", true)
        .containsEntry("cost", 5L)
        .containsEntry("flaws", List.of(Map.of("symptom", "outcome", "prognosis", "curable")));
    assertThat((String) record.get("program")).contains("store x, 1\n  fence\n");
  }
}
