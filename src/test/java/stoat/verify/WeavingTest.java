package stoat.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import stoat.Stoat;
import stoat.TmRuntime;
import stoat.execution.Options;
import stoat.execution.Status;
import stoat.report.output.Words;
import stoat.verification.Act;
import stoat.verification.Stall;
import stoat.verification.Verification;
import stoat.verification.Verification.Verdict;

/** What the steps of a runtime mean, seen in the final states of small clients. */
class WeavingTest {
  private static final String PROMISE = "promise sc/opacity\n";

  @Test
  void stepsShareTheirRegistersWithEachOtherAndNotWithTheClient() {
    String runtime = "on begin { n += 10 }\non read(x) { n++; result = n }";
    assertThat(states(runtime, "thread A { n = 5; atomic { a = load x }; atomic { b = load x } }"))
        .containsExactly("A:n=5 A:a=11 A:b=22 x=0");
  }

  @Test
  void sharedMemoryIsNeverTheClients() {
    String runtime = "shared g\non begin { store g, 7 }\non read(x) { result = load(g) + load(x) }";
    assertThat(states(runtime, "init g = 1\nthread A { atomic { r = load g } }"))
        .containsExactly("A:r=8 g=1");
  }

  @Test
  void aFurtherPartAddsToTheEndUnderItsOwnNames() {
    String runtime =
        "on plain_write(x, v) { w = v * 2 }\non plain_write(v, x) { store v, w * 10 + x }";
    assertThat(states(runtime, "thread A { store y, 3 }")).containsExactly("y=63");
  }

  @Test
  void anArgumentIsPutInForItsParameter() {
    String runtime =
        """
        shared lock[location]
        on bump(word, into, by) { n = 2; into = fetch_add(word, by) + by }
        on twice(v) { return v + v }
        on plain_read(x) { bump(lock[x], got[x], n * 3); result = twice(got[x] + load(lock[x])) }
        """;
    assertThat(states(runtime, "thread A { r = load x }")).containsExactly("A:r=24 x=0");
  }

  @Test
  void forGoesThroughLocationsByNameAndThreadsInOrder() {
    String runtime =
        """
        on commit {
          for x in locations { n++; if (n == 2) { continue }; store x, n; if (n == 3) { break } }
        }
        on plain_read(x) { for t in threads { result = result * 10 + t }; result = result * 10 + me }
        """;
    assertThat(states(runtime, "init d = 0, c = 0, b = 0, a = 0\nthread A { atomic { } }"))
        .containsExactly("d=0 c=3 b=0 a=1");
    assertThat(states(runtime, "thread B { r = load x }\nthread A { r = load x }"))
        .containsExactly("B:r=121 A:r=122 x=0");
  }

  @Test
  void theMarksAreConstantsAndAnUpdateHasBoth() {
    String runtime = "on read(x) { result = acquiring * 10 + releasing }";
    String client =
        "thread A { atomic acquiring { a = load x }; atomic releasing { b = load x }; c = swap y, 0 }";
    assertThat(states(runtime, client)).containsExactly("A:a=10 A:b=1 A:c=11 x=0 y=0");
  }

  @Test
  void aFailureRunsAbortAndEndsTheThread() {
    String runtime =
        "on commit { n++; if (n == 2) { fail } }\non abort { for x in locations { store x, 9 } }";
    String client = "thread A { atomic { a = load x }; b = cas x, 0, 1; c = 1 }";
    assertThat(states(runtime, client)).containsExactly("A:a=0 A:b=0 A:c=0 x=9 A:failed=5");
  }

  @Test
  void inALoopAThreadMayHaveFailedAtAnyOneVisit() {
    String client = "thread A { while (n < 3) { n++; atomic { store x, n } } }\nunroll 3";
    String third = "on write(x, v) { if (v == 3) { fail }; store x, v }";
    assertThat(states(third, client)).containsExactly("A:n=3 x=2 A:failed=1");
    assertThat(verify(third, client).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(verify(third, client).warnings()).singleElement().asString().contains("has failed");

    String leaks = "on write(x, v) { store x, v; if (v == 3) { fail } }";
    assertThat(verify(leaks, client).verdict()).isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void aBreakOutOfATransactionCommitsItAndMayFailThere() {
    String client = "thread A { while (1) { atomic { store x, 1; break } }; r = load x }";
    String buffers = "on write(x, v) { w = v }\non commit { for x in locations { store x, w } }";
    assertThat(states(buffers, client)).containsExactly("A:r=1 x=1");
    Verification failing = verify("on write(x, v) { w = v }\non commit { fail }", client);
    assertThat(failing.states()).map(Words::state).containsExactly("A:r=0 x=0 A:failed=2");
    assertThat(failing.verdict()).isEqualTo(Verdict.HOLDS);
  }

  @Test
  void aComputedAddressPicksItsCase() {
    String runtime = "shared n[location]\non plain_read(x) { result = fetch_add(n[x], 1) + 10 }";
    String client = "thread A { p = &y; a = load y; b = load [p]; p = &x; c = load [p] }";
    assertThat(states(runtime, client)).containsExactly("A:p=&x A:a=10 A:b=11 A:c=10 y=0 x=0");
  }

  @Test
  void aHookKeepsTheDependencyOfAComputedAddress() {
    String client =
        """
        thread A { store y, 1; fence; store x, 1 }
        thread B { r1 = load x; r2 = load [&y + (r1 ^ r1)] }
        """;
    TmRuntime runtime = runtime("on plain_read(x) { result = load x }");
    assertThat(runtime.withTable("rmo").verify(client(client)).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(runtime.withTable("alpha").verify(client(client)).verdict())
        .isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void aLockThatIsNotReleasedHangsAndLeavesTheVerdictAlone() {
    String runtime = "shared g\non begin { await cas(g, 0, 1) == 0 }\non commit { store g, 0 }";
    Verification result = verify(runtime, "thread A { atomic { abort } }\nthread B { atomic { } }");
    assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(result.hangs()).isTrue();
    Stall stall = result.stalls().get(0);
    assertThat(List.of(stall.thread(), stall.file(), stall.line(), stall.detail()))
        .containsExactly("B", "r.runtime", 3, "g stays 1");
    assertThat(stall.text()).endsWith("(in begin, called on line 2 of c.stoat)");
    assertThat(stall.acts()).filteredOn(Act::isAccess).map(Act::thread).containsOnly("A");
  }

  @Test
  void aLoopThatIsCutLeavesTheResultOpenUntilTheBoundIsEnough() {
    TmRuntime runtime = runtime("shared g\non begin { while (fetch_add(g, 1) < 3) { } }");
    Stoat client = client("thread A { atomic { store x, 1 } }");
    Verification cut = runtime.verify(client);
    assertThat(cut.status()).isEqualTo(Status.BOUNDED);
    assertThat(cut.settled()).isFalse();
    assertThat(cut.warnings()).singleElement().asString().contains("no state");
    Verification whole =
        runtime.withOptions(Options.DEFAULT.withUnroll(Options.AUTO)).verify(client);
    assertThat(whole.settled()).isTrue();
    assertThat(whole.states()).map(Words::state).containsExactly("x=1");
  }

  @Test
  void anAssertionThatFailsIsReportedWhereItStands() {
    Verification result =
        verify(
            "shared inside\non begin { assert swap(inside, 1) == 0 }\non commit { store inside, 0 }",
            "thread T[2] { atomic { } }");
    assertThat(result.failsAssertion()).isTrue();
    assertThat(result.stalls())
        .map(stall -> stall.file() + ":" + stall.line())
        .containsExactly("r.runtime:3");
  }

  @Test
  void junkInAPromiseMatchesAnyValue() {
    TmRuntime tears = runtime("on plain_write(x, v) { store x, 77; store x, v }");
    Stoat client = client("thread A { store x, 1 }\nthread B { r = load x }");
    assertThat(tears.verify(client).violating()).map(Words::state).containsExactly("B:r=77 x=1");
    assertThat(tears.withPromise("sc/junk").verify(client).verdict()).isEqualTo(Verdict.HOLDS);
  }

  @Test
  void symmetryChangesNoState() {
    Stoat client = client("thread T[2] { r = fetch_add x, 1 }");
    TmRuntime runtime = TmRuntime.named("sss-pl").withTable("pso");
    Verification plain = runtime.verify(client);
    Verification fewer = runtime.withOptions(Options.DEFAULT.withSymmetry(true)).verify(client);
    assertThat(fewer.states()).isEqualTo(plain.states());
    assertThat(fewer.violating()).isEqualTo(plain.violating()).isNotEmpty();
    assertThat(fewer.graphs()).isLessThan(plain.graphs());
    assertThat(fewer.counterexample()).isNotNull();
  }

  private static List<String> states(String runtime, String client) {
    return verify(runtime, client).states().stream().map(Words::state).toList();
  }

  private static Verification verify(String runtime, String client) {
    return runtime(runtime).verify(client(client));
  }

  private static TmRuntime runtime(String text) {
    return TmRuntime.parse("r.runtime", PROMISE + text);
  }

  private static Stoat client(String text) {
    return Stoat.parse("c.stoat", text);
  }
}
