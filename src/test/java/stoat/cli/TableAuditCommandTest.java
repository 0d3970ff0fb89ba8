package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that speak an architecture: their JSON, files and exit statuses. */
class TableAuditCommandTest {
  private static final String NO_STATUS = "extends rvwmo\nStore / Op: -\n";

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static Cli table(String words) {
    return Cli.run(("table " + words).split(" "));
  }

  @Test
  void conformsFailsWithAWitness() throws IOException {
    Cli cli = table("conforms " + file("a.table", NO_STATUS) + " --arch RISCV -f json");
    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.record()).containsEntry("verdict", "violates").containsKey("bound");
    assertThat(cli.record().get("witness")).asInstanceOf(STRING).startsWith("RISCV ");
    Cli legal = table("conforms sc --arch X86_64 --to pso -f json");
    assertThat(legal.status()).isZero();
    assertThat(legal.record()).containsEntry("verdict", "conforms").containsEntry("witness", null);
    assertThat(legal.record().get("slack"))
        .asInstanceOf(LIST)
        .contains(Map.of("row", "Op", "column", "Op", "word", "never"));
  }

  @Test
  void aDiffSaysTheSameOnlyOfWhatItExamined() throws IOException {
    String mine = file("a.table", NO_STATUS);
    assertThat(table("diff rvwmo " + mine).out().lines().findFirst().orElseThrow())
        .doesNotContain("the same")
        .contains("not examined");
    Path out = folder.resolve("out");
    Map<String, Object> diff =
        table("diff rvwmo " + mine + " --arch RISCV -f json --out " + out).record();
    assertThat(diff).containsEntry("relation", "stronger").containsEntry("untagged", "same");
    assertThat(diff.get("unexamined")).asInstanceOf(LIST).isEmpty();
    assertThat(out.resolve("@all")).hasContent("only-second.litmus\nStore-Op-only-second.litmus");
  }

  @Test
  void aDiffUsesNoInstructionThatTheArchitectureLacks() throws IOException {
    String mine = file("a.table", "extends tso\nStore / Load.release: never");
    assertThat(table("diff tso " + mine).out()).contains("load.release");
    assertThat(table("diff tso " + mine + " --arch AArch64").out()).contains(" is the same as ");
  }

  @Test
  void whereOnlyLoadsKeepTheirOrderItTakesFourThreads() throws IOException {
    String bare =
        "extends alpha\nLoad / Fence: -\nStore / Fence: -\nLoad / Op: -\nLoad / Branch: -\nLoad / Store: alias\n";
    String tables = file("a.table", bare + "Load / Load: never") + " " + file("b.table", bare);
    String diff = "diff " + tables + " --arch AArch64 -f json --threads ";
    assertThat(table(diff + 4).record()).containsEntry("untagged", "stronger");
    assertThat(table(diff + 3).record()).containsEntry("untagged", "same");
  }

  @Test
  void aSuiteLeadsToCoverageAndToALog() throws IOException {
    Path out = folder.resolve("suite");
    assertThat(table("suite pso --arch X86_64 --out " + out).status()).isZero();
    assertThat(out.resolve("pso_Store-Fence-never.litmus")).exists();
    Cli suite = table("suite sc --arch X86_64 -f json --out " + out);
    assertThat(suite.record().get("words"))
        .asInstanceOf(LIST)
        .filteredOn(word -> ((Map<?, ?>) word).get("test") != null)
        .extracting(word -> out.resolve((String) ((Map<?, ?>) word).get("test")))
        .hasSize(4)
        .allMatch(Files::exists);
    assertThat(out.resolve("pso_Store-Fence-never.litmus")).doesNotExist();
    String all = out.resolve("@all").toString();
    assertThat(table("coverage sc " + all).out()).startsWith("4 tests catch 4 of the 47 words");
    assertThat(table("coverage sc -j 1 " + all)).isEqualTo(table("coverage sc -j 3 " + all));
    String log = file("a.log", Cli.run("run", all, "--format", "herd", "--table", "sc").out());
    Cli infer = table("infer " + all + " -f json --against " + log);
    assertThat(infer.status()).isZero();
    assertThat(infer.record().get("unexplained")).asInstanceOf(LIST).isEmpty();
    assertThat(infer.record().get("cells"))
        .asInstanceOf(LIST)
        .first(MAP)
        .containsEntry("status", "never-seen");
    String inferred = file("b.table", (String) infer.record().get("table"));
    assertThat(table("diff sc " + inferred + " --arch X86_64").out()).contains(" is the same as ");
  }

  @Test
  void aFileThatFailsLeavesTheOthersCounted() throws IOException {
    Cli cli =
        table(
            "coverage sc -f json " + file("bad.litmus", "RISCV bad") + " litmus/classic/SB.stoat");
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.records().get(0)).containsEntry("status", "error");
    assertThat(cli.records().get(1).get("tests")).hasToString("1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",Load,Store,Fence\nLoad,Y,N,N\nStore,Y,Y,N\nFence,N,N,N",
        ",Load,Store\nLoad,never,never\nStore,,never\nAMO,never,never",
        "| | Load | Store | LR/SC |\n| Load | yes | no | no |"
      })
  void anArchitectsSpreadsheetGetsOneError(String sheet) throws IOException {
    Cli check = table("check " + file("sheet.csv", sheet) + " -f json");
    assertThat(check.status()).isEqualTo(1);
    assertThat(check.record().get("errors"))
        .asInstanceOf(LIST)
        .singleElement(MAP)
        .extractingByKey("message", STRING)
        .contains("'never'", "blank", "'alias'", "extends rvwmo");
  }

  @Test
  void checkAdvisesTheCellsOfHardwareTransactions() throws IOException {
    String advice = table("check rvwmo").out().replaceAll("\\s+", " ");
    assertThat(advice).doesNotContain("It takes never in Trans / ");
    StringBuilder mended = new StringBuilder("extends rvwmo\n");
    for (String kind : new String[] {"Load", "Store"}) {
      assertThat(advice).contains(kind + " / Trans.htm", "Commit.htm / " + kind);
      mended.append(kind + " / Trans.htm: never\nCommit.htm / " + kind + ": never\n");
    }
    String table = file("htm.table", mended.toString());
    assertThat(table("check " + table).out()).contains("0 errors, 0 warnings");
    assertThat(table("diff rvwmo " + table + " --arch RISCV").out()).contains(" is the same as ");
  }

  @ParameterizedTest
  @CsvSource({
    "conforms rvwmo, 'expected --arch with RISCV, AArch64 or X86_64'",
    "conforms rvwmo --arch PPC, PPC",
    "conforms - --arch RISCV --to -, only one table",
    "suite rvwmo --arch RISCV, needs --out",
    "coverage rvwmo, expected a PATH",
    "coverage - -, only once",
    "infer litmus/x86, needs --against",
    "infer litmus/x86 --against no-such.log, no-such.log"
  })
  void refusesBadUsage(String words, String message) {
    Cli cli = table(words);
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(message);
  }
}
