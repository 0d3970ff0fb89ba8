package stoat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoat.audit.Bound;
import stoat.audit.Conformance;
import stoat.audit.Coverage;
import stoat.audit.DirectedSuite;
import stoat.audit.Example;
import stoat.audit.Inference;
import stoat.audit.Inference.Evidence;
import stoat.audit.Inference.Reordering;
import stoat.base.InputException;
import stoat.execution.Observation;
import stoat.execution.Options;

class StoatTableTest {
  private static final String SB =
      """
      RISCV SB
      { 0:x5=1; 0:x6=x; 0:x8=y; 1:x5=1; 1:x6=y; 1:x8=x; }
       P0          | P1          ;
       sw x5,0(x6) | sw x5,0(x6) ;
       lw x7,0(x8) | lw x7,0(x8) ;
      exists (0:x7=0 /\\ 1:x7=0)
      """;
  private static final String MP =
      """
      RISCV MP
      { 0:x5=1; 0:x6=x; 0:x8=y; 1:x6=y; 1:x8=x; }
       P0          | P1          ;
       sw x5,0(x6) | lw x5,0(x6) ;
       sw x5,0(x8) | lw x7,0(x8) ;
      exists (1:x5=1 /\\ 1:x7=0)
      """;
  private static final String SB_LOG =
      "Test SB Allow\nHistogram (2 states)\n7 *> 0:x7=0; 1:x7=0;\n93 :> 0:x7=0; 1:x7=1;\nOk\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static StoatTable edited(String base, String lines) {
    return StoatTable.parse("mine", "extends " + base + "\n" + lines.replace("; ", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "RISCV   | rvwmo | Store / Op: -                 | Store / Op: indep | sc.w | 9: address",
        "RISCV   | rvwmo | Store.acquire / Load: -       | Store.acquire / Load: never | .aq | 5: nothing",
        "RISCV   | rvwmo | Load / Load: coherent         | Load / Load: indep | ld x5 | 9: address",
        "RISCV   | rvwmo | Store.atomic / Load: -        | Store.atomic / Load: observed | amoswap | 3:",
        "RISCV   | rvwmo | Fence.sr / Load: -; Fence.pw / Load: never | Fence.sr / Load: never | fence r,r | 4:",
        "AArch64 | armv8 | Load / Fence.isb: address     | Load / Fence.isb: picked | CSEL | Instruction",
        "AArch64 | armv8 | Store.atomic / Load.acquirepc: - | Store.atomic / Load.acquirepc: paired | LDAPR | reads a pair",
        "AArch64 | armv8 | Load / Load: indep coherent   | Load / Load: hazard | Variant=mixed | overlap",
        // Only a Load without a Store and without a result shows this.
        "AArch64 | armv8 | Load / Fence.pr: -; Load.returns / Fence.pr: never | Load / Fence.pr: never | CAS WZR | DMB SY",
        "AArch64 | armv8 | Load / Store: indep alias address picked | Load / Store: picked+ | CAS | Pick-",
        "AArch64 | armv8 | Load / Store: indep alias address; Op / Store: never; Load.returns / Store: picked+ | Load / Store: picked+ | CAS WZR | Pick-",
        "AArch64 | armv8 | Load / Store: indep address picked+; Load.returns / Store: alias | Load / Store: alias | WZR | Local write",
        "AArch64 | armv8 | Load / Store: indep address picked+; Load.returns / Store: alias; Load / Fence.pw: never | Load / Store: alias | CASL WZR | Local write",
        "X86_64  | tso   | Store / Store: alias          | Store / Store: never | movl | ''"
      })
  void namesTheWordThatATableLacks(
      String architecture, String base, String edit, String word, String code, String comment)
      throws IOException {
    Conformance answer = edited(base, edit).conforms(architecture);
    assertThat(answer.conforms()).isFalse();
    assertThat(answer.slack()).isEmpty();
    assertThat(answer.breaches()).hasSize(1);
    List<Conformance.Lack> lacking = answer.breaches().get(0).lacking();
    assertThat(lacking).singleElement().extracting(Conformance.Lack::word).hasToString(word);
    assertThat(String.join("\n", lacking.get(0).comments())).contains(comment);
    String text = answer.witness().orElseThrow().text();
    assertThat(text).startsWith(architecture + " ").contains(code);
    Stoat witness = Stoat.parse("witness", text);
    Path table = file("mine.table", "extends " + base + "\n" + edit.replace("; ", "\n"));
    assertThat(witness.enumerate().observation()).isEqualTo(Observation.NEVER);
    assertThat(witness.withTable(table).enumerate().observation()).isNotEqualTo(Observation.NEVER);
  }

  @Test
  void aPiecewiseLoadIsIllegalOnRiscV() {
    Conformance answer = edited("rvwmo", "Store / Load: indep forward piecewise").conforms("RISCV");
    assertThat(answer.witness().orElseThrow().text()).contains("Variant=mixed");
    assertThat(answer.breaches().get(0).lacking()).isEmpty();
  }

  @Test
  void listsEveryBreachFromTheSmallest() {
    StoatTable table = edited("rvwmo", "Store / Op: -; Load / Load: indep");
    assertThat(table.conforms("RISCV").breaches())
        .extracting(breach -> breach.lacking().get(0).word() + " " + breach.witness().accesses())
        .containsExactly("Load / Load: coherent 3", "Store / Op: indep 5");
    assertThat(table.withBound(new Bound(4, 4, 3)).conforms("RISCV").breaches()).hasSize(1);
    assertThat(table.withBound(new Bound(10, 1, 3)).conforms("RISCV").conforms()).isTrue();
  }

  @Test
  void aLegalTableHasSlack() {
    Conformance answer = edited("rvwmo", "Load / Load: never").conforms("riscv");
    assertThat(answer.conforms()).isTrue();
    assertThat(answer.slack())
        .map(Object::toString)
        .contains("Load.acquire / Load: never")
        .doesNotContain("Load / Load: never", "Load.acquire / Store: never");
    assertThat(StoatTable.named("sc").conforms("X86_64").slack())
        .map(Object::toString)
        .doesNotContain("Store / Store: never");
  }

  @Test
  void aReferenceWithoutFencesIsObservedThroughItsOtherLinks() {
    String bare = "Load / Fence: -; Store / Fence: -; Load / Op: -; Load / Branch: -";
    StoatTable reference = edited("alpha", bare + "; Load / Load: never");
    Conformance answer = edited("alpha", bare).conforms("AArch64", reference);
    assertThat(answer.breaches().get(0).lacking().get(0).word()).hasToString("Load / Load: never");
    assertThat(answer.witness().orElseThrow().text()).doesNotContain("DMB");
  }

  @ParameterizedTest
  @CsvSource({
    "RISCV, rvwmo, 30, Load/Branch Store/Branch Store/Load Load.rcsc/Load.rcsc Load.rcsc/Store.rcsc Store.rcsc/Store.rcsc",
    "AArch64, armv8, 37, Load/Load Store/Load"
  })
  void aSuiteCatchesEachWordThatItNames(String architecture, String name, int size, String implied)
      throws IOException {
    StoatTable table = StoatTable.named(name);
    DirectedSuite suite = table.suite(architecture);
    assertThat(suite.tests()).hasSize(size);
    Stream<String> untested =
        suite.words().stream().filter(it -> it.test() == null).map(it -> it.word().place());
    assertThat(untested.map(it -> it.replace(" ", "")).collect(Collectors.joining(" ")))
        .isEqualTo(implied);
    List<Path> files = new ArrayList<>();
    for (Example test : suite.tests()) {
      files.add(file(test.name() + ".litmus", test.text()));
      assertThat(Stoat.parse("test", test.text()).enumerate().positive()).isZero();
    }
    Coverage coverage = table.coverage(files, Options.DEFAULT);
    for (DirectedSuite.Target target : suite.words()) {
      Coverage.Catch word =
          coverage.words().stream().filter(it -> it.word().equals(target.word())).findAny().get();
      assertThat(word.caught() > 0).isEqualTo(target.test() != null).isNotEqualTo(word.implied());
      if (target.test() != null) {
        assertThat(target.test().text()).contains(target.word().toString());
      }
    }
  }

  @Test
  void coverageCountsTheTestsThatGainAState() throws IOException {
    List<Path> tests = List.of(file("SB.litmus", SB), file("MP.litmus", MP), file("2.litmus", MP));
    Coverage coverage = StoatTable.named("tso").coverage(tests, Options.DEFAULT);
    assertThat(coverage.words().get(0).caught()).isZero();
    assertThat(coverage.words())
        .filteredOn(word -> word.caught() > 0)
        .extracting(word -> word.word() + " " + word.caught() + " " + word.file())
        .containsExactly(
            "Load / Load: never 2 " + tests.get(1), "Store / Store: never 2 " + tests.get(1));
  }

  @Test
  void infersWhatWasSeenAndKeepsForbiddenStatesApart() throws IOException {
    String fenced =
        MP.replace("RISCV MP", "RISCV MP+fence")
            .replace(" sw x5,0(x8)", " fence w,w | ;\n sw x5,0(x8)");
    String log =
        SB_LOG
            + "Test MP+fence Allow\nHistogram (2 states)\n"
            + "40 :> 1:x5=0; 1:x7=0;\n2 :> 1:x5=5; 1:x7=0;\nNo\n";
    List<Path> tests =
        List.of(
            file("a.litmus", SB),
            file("b.litmus", SB),
            file("c.litmus", fenced),
            file("d.litmus", MP));
    Inference inference = StoatTable.infer(tests, List.of(file("a.log", log)), Options.DEFAULT);
    assertThat(inference.absent()).isEqualTo(1);
    assertThat(cell(inference, "Store / Load: never"))
        .extracting(Reordering::evidence, Reordering::times, Reordering::runs, Reordering::seenIn)
        .containsExactly(Evidence.SEEN, 7L, 100L, "SB");
    assertThat(cell(inference, "Load / Load: never"))
        .extracting(Reordering::evidence, Reordering::runs, Reordering::ruledOut)
        .containsExactly(Evidence.NEVER_SEEN, 42L, true);
    assertThat(cell(inference, "Load / Store: never").evidence()).isEqualTo(Evidence.UNTESTED);
    assertThat(inference.unexplained())
        .extracting(state -> state.test() + " " + state.state() + " " + state.times())
        .containsExactly("MP+fence {1:x5=5, 1:x7=0} 2");
    Path table = file("inferred.table", inference.table());
    assertThat(StoatTable.read(table).conforms("RISCV").conforms()).isTrue();
    assertThat(Stoat.parse("SB", SB).withTable(table).enumerate().positive()).isPositive();
    assertThat(Stoat.parse("MP", MP).withTable(table).enumerate().positive()).isZero();
  }

  @Test
  void aStateThatNeedsOneOfTwoReorderingsKeepsOne() throws IOException {
    Path log = file("a.log", "Test MP Allow\nHistogram (1 states)\n3 *> 1:x5=1; 1:x7=0;\nOk\n");
    List<Path> tests = List.of(file("MP.litmus", MP));
    Inference inference = StoatTable.infer(tests, List.of(log), Options.DEFAULT);
    assertThat(cell(inference, "Load / Load: never").ruledOut()).isTrue();
    assertThat(cell(inference, "Store / Store: never").ruledOut()).isFalse();
    Path table = file("inferred.table", inference.table());
    assertThat(Stoat.parse("MP", MP).withTable(table).enumerate().positive()).isPositive();
    Inference strict = StoatTable.named("tso").inferWithin(tests, List.of(log), Options.DEFAULT);
    assertThat(strict.unexplained()).hasSize(1);
  }

  @Test
  void refusesWhatItCannotAnswer() throws IOException {
    List<Path> logs = List.of(file("a.log", SB_LOG));
    List<Path> tests = List.of(file("MP.litmus", MP));
    assertThatThrownBy(() -> StoatTable.infer(tests, logs, Options.DEFAULT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("none of these tests");
    assertThatThrownBy(() -> StoatTable.named("sc").suite("PPC"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> new Bound(13, 4, 3)).isInstanceOf(IllegalArgumentException.class);
  }

  private static Reordering cell(Inference inference, String word) {
    return inference.cells().stream()
        .filter(cell -> cell.word().toString().equals(word))
        .findFirst()
        .orElseThrow();
  }
}
