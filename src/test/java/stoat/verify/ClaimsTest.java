package stoat.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import stoat.Stoat;
import stoat.TmRuntime;
import stoat.execution.Options;
import stoat.input.Programs;
import stoat.program.Program;
import stoat.table.Tables;
import stoat.text.Sources;
import stoat.verification.Verification;
import stoat.verification.Verification.Verdict;
import stoat.work.Progress;

/** Keeps the manual's matrix of the papers' claims true. */
class ClaimsTest {
  private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");
  private static final Map<String, Program> CLIENTS = clients();

  /** A row of the matrix, for one of its runtimes. */
  record Row(String runtime, String promise, List<String> brokenBy, boolean spear) {}

  static List<Row> rows() throws IOException {
    List<Row> rows = new ArrayList<>();
    String page = Files.readString(Path.of("docs/runtime-claims.md"));
    for (String line : page.lines().filter(each -> each.matches("\\| [^|]*\\| `.*")).toList()) {
      String[] cells = line.split("\\|", -1);
      for (String runtime : quoted(cells[2])) {
        for (String promise : quoted(cells[3])) {
          boolean spear = promise.matches("ss|sss|sfs");
          rows.add(new Row(runtime, promise, quoted(cells[4]), spear));
        }
      }
    }
    return rows;
  }

  @ParameterizedTest
  @MethodSource("rows")
  void exactlyTheClientsListedBreakThePromise(Row row) {
    assertThat(brokenBy(row, "sc")).containsExactlyInAnyOrderElementsOf(row.brokenBy());
    if (row.spear()) {
      assertThat(brokenBy(row, "tso")).containsExactlyInAnyOrderElementsOf(row.brokenBy());
      Verifier onPso = verifier(row.runtime(), row.promise(), "pso");
      assertThat(CLIENTS.keySet().stream().anyMatch(name -> isBroken(onPso, name))).isTrue();
    }
  }

  @Test
  void everyShippedRuntimeHasANameAndARow() throws IOException {
    assertThat(new File("runtimes").list((folder, name) -> name.endsWith(Runtimes.ENDING)))
        .extracting(name -> name.replace(Runtimes.ENDING, ""))
        .containsExactlyInAnyOrderElementsOf(Runtimes.names());
    assertThat(rows()).map(Row::runtime).containsAll(Runtimes.names());
  }

  @ParameterizedTest
  @CsvSource({
    "Load / Load, read-read",
    "Store / Load, write-read",
    "Load / Store, read-write",
    "Store / Store, write-write"
  })
  void theoremOneHoldsInEachClassAlone(String cell, String client, @TempDir Path folder)
      throws IOException {
    Path base = Path.of("runtimes/outside-all.table").toAbsolutePath();
    Path table = folder.resolve("one.table");
    Files.copy(base, folder.resolve("base.table"));
    Files.writeString(table, "extends base.table\n" + cell + ": never\n");
    assertThat(isBroken(verifier("global-lock", table + "/opacity", "sc"), client)).isTrue();
  }

  @Test
  void theoremTwoNeedsTheCas() throws IOException {
    String text = Files.readString(Path.of("runtimes/global-lock.runtime"));
    String stores = text.replace("cas(x, old[x], new[x])", "store x, new[x]");
    Verification result =
        TmRuntime.parse("runtimes/stores.runtime", stores)
            .verify(Stoat.read(Path.of("litmus/clients/lost-store.stoat")));
    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void theoremSixHoldsForEachRuntimeThatIsOpaque() throws IOException {
    for (Row row : rows()) {
      if (row.promise().endsWith("/opacity") && row.brokenBy().isEmpty()) {
        String weaker = row.promise().replace("/opacity", "/sgla");
        assertThat(brokenBy(new Row(row.runtime(), weaker, List.of(), false), "sc")).isEmpty();
      }
    }
  }

  private static List<String> brokenBy(Row row, String table) {
    Verifier verifier = verifier(row.runtime(), row.promise(), table);
    return CLIENTS.keySet().stream().filter(name -> isBroken(verifier, name)).toList();
  }

  private static boolean isBroken(Verifier verifier, String client) {
    Verification result = verifier.judge(CLIENTS.get(client));
    assertThat(result.settled()).isTrue();
    assertThat(result.hangs() && !verifier.table().name().equals("pso")).isFalse();
    return result.verdict() == Verdict.VIOLATED;
  }

  private static Verifier verifier(String runtime, String promise, String table) {
    String name =
        Runtimes.names().contains(runtime) ? runtime : "docs/models/" + runtime + Runtimes.ENDING;
    return new Verifier(
        Runtimes.load(name).code(),
        Runtimes.promise(promise),
        Tables.named(table),
        Options.DEFAULT,
        new Progress());
  }

  private static List<String> quoted(String cell) {
    return QUOTED.matcher(cell).results().map(found -> found.group(1)).toList();
  }

  private static Map<String, Program> clients() {
    Map<String, Program> clients = new TreeMap<>();
    for (File file : Objects.requireNonNull(new File("litmus/clients").listFiles())) {
      Program client = Programs.read(Sources.read(file.toPath(), file.getPath()));
      clients.put(client.name(), client);
    }
    return clients;
  }
}
