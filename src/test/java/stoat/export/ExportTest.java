package stoat.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.Stoat;
import stoat.base.Atomics;
import stoat.cli.Cli;
import stoat.execution.Observation;
import stoat.execution.export.Export;
import stoat.execution.fix.Repair;

/** What {@code stoat export} writes, warns of and refuses. */
class ExportTest {
  private static final Map<String, String> TABLES =
      Map.of("X86_64", "tso", "RISCV", "rvwmo", "AArch64", "armv8");

  @ParameterizedTest
  @ValueSource(strings = {"peterson", "dekker", "ticket", "clh", "test-and-set", "seqlock"})
  void aMendedLockIsRightOnItsMachineAndABrokenOneIsNot(String lock) {
    TABLES.forEach(
        (architecture, table) -> {
          Stoat test = Stoat.read(Path.of("litmus/algorithms", lock + ".stoat")).withTable(table);
          Repair.Mend best = test.fix().best();
          Stoat mended = best == null ? test : Stoat.parse(lock, best.program());
          assertThat(verdict(mended, architecture)).as(table).isEqualTo(Observation.ALWAYS);
          if (best != null) {
            assertThat(verdict(test, architecture)).as(table).isEqualTo(Observation.SOMETIMES);
          }
        });
  }

  private static Observation verdict(Stoat test, String architecture) {
    return Stoat.parse("back", test.export(architecture).text()).enumerate().observation();
  }

  /** Load buffering, which each of these must forbid; without a dependency it is allowed. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "store @, (r ^ r) + 1",
        "store [&@ + (r ^ r)], 1",
        "store @, r * 0 + 1",
        "store @, (r == 5) | 1",
        "store @, 1 || r",
        "if (r >= 0) { store @, 1 }",
        "k = 1; if (k || r) { store @, 1 }"
      })
  void aDependencySurvives(String store) {
    String text =
        "thread A { r = load x; %s }\nthread B { r = load y; fence; store x, 1 }\nexists A:r = 1 /\\ B:r = 1";
    for (String architecture : List.of("RISCV", "AArch64")) {
      assertThat(verdict(Stoat.parse("lb", text.formatted(store.replace("@", "y"))), architecture))
          .isEqualTo(Observation.NEVER);
      assertThat(verdict(Stoat.parse("lb", text.formatted("store y, 1")), architecture))
          .isEqualTo(Observation.SOMETIMES);
    }
  }

  @Test
  void aValueInPassingOutlivesACountedLoop() {
    String text =
        """
        init x = 5
        proc f(v) { for (i = 0; i < 3; i++) { s = s + v + load(y) }; store y, load(y) + 1; return s + v }
        thread A { r = f(load(x)) + load(y) }
        locations A:r
        """;
    Stoat test = Stoat.parse("t", text);
    for (String architecture : TABLES.keySet()) {
      assertThat(ExportPropertiesTest.readBack(test.export(architecture)))
          .isEqualTo(ExportPropertiesTest.states(test.withTable(TABLES.get(architecture))));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "X86_64, 'cas x, 0, 1', lock cmpxchgq, false",
    "X86_64, 'swap x, 1', xchgq, false",
    "RISCV, 'swap.acquire x, 1', amoswap.d.aq, false",
    "RISCV, 'fetch_add x, 1', amoadd.d, false",
    "RISCV, 'cas x, 0, 1', lr.d, true",
    "AArch64, 'cas.acquire x, 0, 1', CASA, true",
    "AArch64, 'fetch_add.release x, 1', LDADDL, true"
  })
  void anAtomicIsTheMachinesOwnAndAWeakerOneIsSaidToBe(
      String architecture, String statement, String instruction, boolean weaker) {
    Stoat test = Stoat.parse("t", "thread A { r = " + statement + " }");
    Export export = test.export(architecture);
    assertThat(export.text()).contains(" " + instruction + " ");
    assertThat(export.notes().stream().anyMatch(Export.Note::weaker)).isEqualTo(weaker);
    assertThat(test.withAtomics(Atomics.PAIR).export("AArch64").notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "RISCV, 'atomic { store x, 1 }', '1:12: RISCV has no transaction'",
    "X86_64, r = load_linked x, X86_64 has no load-reserved",
    "AArch64, fence.pr.sr, AArch64 has no fence.pr.sr",
    "RISCV, fence.isb, RISCV has no fence.isb",
    "RISCV, r = load.acquirepc x, RISCV has no RCpc acquiring Load",
    "RISCV, r = load(x) / 3, RISCV has no division",
    "AArch64, r = load.mine x, AArch64 has no access that is .mine"
  })
  void whatAnArchitectureLacksIsRefusedByName(String architecture, String code, String message) {
    Cli refused = Cli.piped("thread A { " + code + " }", "export", "--arch", architecture, "-");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).contains(message);
  }

  @Test
  void aLocationThatHerdWouldMisreadIsRenamed() {
    String text = "thread A { store lock, 1; store v_lock, 2 }\nexists lock = 1 /\\ v_lock = 2";
    Map<String, Object> record =
        Cli.piped(text, "export", "--arch", "X86_64", "--format", "json", "-").record();
    assertThat(record).containsEntry("places", Map.of("lock", "v_v_lock", "v_lock", "v_lock"));
  }

  @Test
  void aFolderOfExportsHasAnIndex(@TempDir Path folder) {
    String out = folder.resolve("tests").toString();
    String mp = "litmus/classic/MP.stoat";
    assertThat(Cli.run("export", "--arch", "RISCV", "--out", out, mp, mp).status()).isZero();
    assertThat(Cli.run("run", "--format", "json", out + "/@all").records()).hasSize(2);
    assertThat(Cli.run("export", mp).err()).contains("needs --arch");
  }
}
