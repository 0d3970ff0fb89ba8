package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoat.table.Tables;

class TableCommandTest {
  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void listsTheBuiltInTables() {
    assertThat(Cli.run("table", "list").out()).contains("tso     Total store order");
    assertThat(Cli.run("table", "list", "--format", "json").records())
        .extracting(record -> record.get("table"))
        .isEqualTo(Tables.names());
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "grid", "markdown", "csv", "tsv"})
  void whatShowPrintsReadsBack(String format) {
    String shown = Cli.run("table", "show", "armv8", "--format", format).out();
    assertThat(Cli.piped(shown, "table", "show", "-").out())
        .contains("Load.acquire")
        .isEqualTo(Cli.run("table", "show", "armv8").out());
  }

  @Test
  void optionsMayComeBeforeTheSubcommand() {
    assertThat(Cli.run("table", "--format", "csv", "show", "tso"))
        .isEqualTo(Cli.run("table", "show", "tso", "--format", "csv"))
        .isEqualTo(Cli.run("table", "--format=csv", "--", "show", "tso"))
        .extracting(Cli::status)
        .isEqualTo(0);
  }

  @Test
  void checkGivesClassesAndWitnessesAsJson() {
    Cli check = Cli.run("table", "check", "weak", "--format", "json");
    assertThat(check.status()).isZero();
    assertThat(check.record())
        .containsEntry("schema", 1L)
        .containsEntry("errors", List.of())
        .containsEntry("classes", List.of("Mrr-d", "Mrw-c", "Mrw-d"));
    Map<?, ?> warning = (Map<?, ?>) ((List<?>) check.record().get("warnings")).get(0);
    assertThat(Cli.piped((String) warning.get("witness"), "run", "-", "--format", "json").record())
        .containsEntry("observation", "sometimes");
  }

  @Test
  void anErrorInATableIsStatusOneForCheckAndTwoElsewhere() throws IOException {
    String slips = file("slips.table", "extends tso\nStore / Load: forwrd\nLod / Load: never\n");
    Cli check = Cli.run("table", "check", slips);
    assertThat(check.status()).isEqualTo(1);
    assertThat(check.out()).contains("2 errors", ":2:15:", "'forward'?", ":3:1:", "'Load'?");
    assertThat(Cli.run("table", "check", slips, "--format", "json").out())
        .contains("\"line\":2,\"column\":15", "\"warnings\":[],\"classes\":[]");
    Cli diff = Cli.run("table", "diff", "tso", slips, "--format", "json");
    assertThat(diff.status()).isEqualTo(2);
    assertThat(diff.record()).containsEntry("status", "error");
    Cli broken = Cli.run("table", "check", file("b.table", "extends tso\nStore / Load: -"));
    assertThat(broken.status()).isEqualTo(1);
    assertThat(broken.out()).contains("One thread alone is not sequential", "exists A:r1 = 0");
    assertThat(Cli.run("table", "check", "no-such.table").status()).isEqualTo(2);
  }

  @Test
  void diffGivesTheRelationWithItsBound() {
    Map<String, Object> diff =
        Cli.run("table", "diff", "ibm370", "tso", "--format", "json").record();
    assertThat(diff).containsEntry("relation", "stronger").containsEntry("onlyFirst", null);
    assertThat((String) diff.get("onlySecond")).startsWith("test ");
    assertThat(Cli.run("table", "diff", "tso", "pso", "--accesses", "3").out())
        .startsWith("tso is the same as pso, on programs of up to 3 accesses and 4 threads.");
  }

  @Test
  void theSuitePassesAndFollowsTheTable() throws IOException {
    String mine = file("my table.csv", "extends tso\nStore / Store: x!=y\nStore / Load: never");
    Path suite = folder.resolve("suite");
    assertThat(Cli.run("table", "diff", "tso", mine, "--out", suite.toString()).status()).isZero();
    assertThat(suite.resolve("Store-Store-only-second.stoat")).exists();
    assertThat(suite.resolve("Store-Load-only-first.stoat"))
        .content()
        .contains("expect tso sometimes");
    assertThat(Cli.run("test", suite.toString()).status()).isZero();
    Cli.run("table", "diff", "tso", "pso", "--out", suite.toString());
    assertThat(suite.resolve("Store-Load-only-first.stoat")).doesNotExist();
    assertThat(Cli.run("test", suite.toString()).status()).isZero();
  }

  @Test
  void theSuiteOverwritesNoFileOfTheUsers() throws IOException {
    String mine = file("second.table", "extends pso");
    Cli diff = Cli.run("table", "diff", "tso", mine, "--out", folder.toString());
    assertThat(diff.status()).isEqualTo(2);
    assertThat(Path.of(mine)).hasContent("extends pso");
  }

  @ParameterizedTest
  @CsvSource({
    "table, 'needs one of list, show, check'",
    "table chek tso, did you mean check?",
    "table diff tso, takes FIRST and SECOND",
    "table diff - -, only one table",
    "table show tso --out x, unknown option --out",
    "table check tso --format csv, takes text or json",
    "table diff sc tso --accesses 1, from 2 to 12",
    "table show tos, built-in table 'tso'"
  })
  void refusesBadUsage(String line, String message) {
    Cli cli = Cli.run(line.split(" "));
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(message);
  }
}
