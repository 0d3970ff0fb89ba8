package stoat.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import stoat.base.Kind;
import stoat.program.Source;
import stoat.text.Sources;

class TableReaderTest {
  private static final Table WEAK = Tables.named("weak");
  private static final String GRID = TableFormat.GRID.write(WEAK);
  private static final String CSV = TableFormat.CSV.write(WEAK);
  private static final Heading LOAD = Heading.plain(Kind.LOAD);
  private static final Heading STORE = Heading.plain(Kind.STORE);

  private static Table read(String text) {
    return Tables.read(new Source("t.table", text));
  }

  private static List<String> problems(String text) {
    return Tables.problems(new Source("t", text)).stream().map(Throwable::getMessage).toList();
  }

  private static void assertIsWeak(Table table) {
    assertThat(table.cells()).containsExactlyInAnyOrderElementsOf(WEAK.cells());
  }

  @Test
  void readsFigureOne() {
    assertThat(WEAK.description()).startsWith("Maessen and Arvind 2007, Figure 1");
    assertThat(WEAK.cells()).hasSize(24);
    assertThat(WEAK.words(LOAD, LOAD)).containsExactly(Word.INDEP);
    assertThat(WEAK.words(STORE, LOAD)).containsExactly(Word.DISTINCT);
    assertThat(WEAK.words(Heading.plain(Kind.BRANCH), STORE)).containsExactly(Word.NEVER);
    assertThat(WEAK.words(STORE, Heading.plain(Kind.BRANCH))).isEmpty();
  }

  @Test
  void theBuiltInTablesAreTheFilesOfTheFolder() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("reorder-tables"))) {
      assertThat(files.map(file -> file.getFileName().toString().replace(".table", "")))
          .containsExactlyInAnyOrderElementsOf(Tables.names());
    }
  }

  @ParameterizedTest
  @EnumSource(TableFormat.class)
  void whatIsWrittenReadsBack(TableFormat format) {
    List<Table> tables = new ArrayList<>(Tables.names().stream().map(Tables::named).toList());
    tables.add(read("# a, \"b\"; c | Load | Store\n# extends x\nextends sc\nLoad.a / Op: - # why"));
    for (Table table : tables) {
      Table again = read(format.write(table));
      assertThat(again.cells()).isEqualTo(table.cells());
      assertThat(again.rows()).isEqualTo(table.rows());
      assertThat(again.columns()).isEqualTo(table.columns());
      assertThat(again.description()).isEqualTo(table.description());
      assertThat(again.notes()).isEqualTo(table.notes());
    }
  }

  @Test
  void readsWhatASpreadsheetSaves() {
    String grid = CSV.substring(CSV.indexOf('\n') + 1);
    assertIsWeak(read("sep=;\n" + grid.replace(',', ';').toUpperCase(Locale.ROOT)));
    assertIsWeak(read(grid.replace(",", ",,").replace("\n", ",,\n,,,\n,").replaceFirst("", ",")));
    assertIsWeak(read(grid.replace("x!=y", "≠")));
    assertIsWeak(read(grid.replaceAll(",+\n", "\n").replace("N/A", "#N/A")));
    assertIsWeak(read(grid.replace("first \\ second", "\"first\nsecond\"")));
    assertIsWeak(read(grid.replace("first \\ second", "").replace(',', '\t')));
    Table titled = read("\"Load, Store and Fence\",,,\n,,,\n" + grid);
    assertIsWeak(titled);
    assertThat(titled.description()).isEqualTo("Load, Store and Fence");
    String unicode = grid.replace("x!=y", "x ≠ y").replace(',', '\t').replace("\n", "\r\n");
    assertIsWeak(Tables.read(Sources.decode("t", unicode.getBytes(StandardCharsets.UTF_16))));
  }

  @Test
  void readsRowsInAnyOrder() {
    List<String> lines = new ArrayList<>(GRID.lines().toList());
    Collections.reverse(lines.subList(3, lines.size()));
    assertIsWeak(read(String.join("\n", lines)));
  }

  @Test
  void readsMarkdown() {
    String marked = GRID.replace("| Load ", "| **Load** ").replace("x!=y", "`x != y`");
    assertIsWeak(read(marked.replace("|--", "|:-")));
    assertIsWeak(Tables.read(new Source("t.md", "# Title\n\nText.\n\n" + marked + "\nMore text.")));
    assertIsWeak(read(GRID.replaceAll("(?m)^\\||\\|$", "")));
  }

  @Test
  void readsThePapersHeadings() {
    assertIsWeak(
        read(
            """
            2nd instr,"+, etc.",Branch,L y,"S y, j",Fence,Trans,Commit
            "+, etc.",indep,indep,indep,indep,,,
            Branch,,never,,never,,,
            L x,indep,indep,indep,x≠y,never,,never
            "S x, i",,,x≠y,x≠y,never,,never
            Fence,,,never,never,,,
            Trans,,,never,never,,N/A,never
            Commit,,,,,,never,N/A
            """));
  }

  @Test
  void readsTagsAndSeveralWords() {
    Table table = read(GRID + "| LOAD.Acquire | | | never | alias, picked+ address | | | | # why");
    Heading acquire = new Heading(Kind.LOAD, "acquire");
    assertThat(table.words(acquire, STORE))
        .containsExactly(Word.ALIAS, Word.ADDRESS, Word.PICKED_ONWARD);
    assertThat(table.columns()).doesNotContain(acquire);
    assertThat(table.notes()).containsExactly("Load.acquire: why");
    assertThat(table.matching(Kind.LOAD, Set.of("acquire"), Kind.LOAD, Set.of())).hasSize(2);
    assertThat(table.matching(Kind.LOAD, Set.of(), Kind.LOAD, Set.of())).hasSize(1);
  }

  @Test
  void extendsATableByLinesOrByAGrid() {
    List<Cell> pso = Tables.named("pso").cells();
    assertThat(read("extends tso\nStore / Store: x!=y").cells()).isEqualTo(pso);
    assertThat(read("Extends TSO\n| | Store |\n| Store | x!=y |").cells()).isEqualTo(pso);
    assertThat(read("Mine,\nextends,tso\n,Store\nStore,x!=y").cells()).isEqualTo(pso);
    assertThat(read("extends rmo\nOp/Load: -\nLoad/Load: alias").cells())
        .isEqualTo(Tables.named("alpha").cells());
  }

  @Test
  void extendsAFileBesideItself(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a b.table"), "extends rmo\nLoad / Load: indep");
    Path top = Files.writeString(folder.resolve("top.table"), "extends a b.table");
    assertIsWeak(Tables.load(top.toString()));
    Files.writeString(folder.resolve("a b.table"), "extends top.table");
    assertThatThrownBy(() -> Tables.load(top.toString())).hasMessageContaining("in a circle");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      value = {
        "Store / Load: forwrd ~ t:2:15: unknown word 'forwrd' in Store / Load; did you mean 'forward'?",
        "Stor / Load: never ~ t:2:1: unknown row 'Stor'; did you mean 'Store'?",
        "Store / Lod.a: never ~ t:2:9: unknown column 'Lod.a'; did you mean 'Load.a'?",
        "Fence.a.b / Load: never ~ t:2:1: unknown row 'Fence.a.b': a heading has one tag",
        "Load / Load: forward ~ t:2:14: 'forward' means nothing in Load / Load",
        "Store / Load: picked ~ t:2:15: 'picked' means nothing in Store / Load",
        "Load / Load: N/A ~ t:2:14: 'N/A' means nothing",
        "Trans / Trans: N/A never ~ t:2:16: 'N/A' must stand alone",
        "Load / Load: alias alias ~ t:2:14: repeated word 'alias'",
        "Load / Load: x?y ~ t:2:14: unknown word 'x?y' in Load / Load: the file was saved",
        "Load / Load never ~ t:2:1: expected a row of the grid, a cell such as",
        "extends sc ~ t:2:1: a table can extend only one other"
      })
  void namesAMistakeAndItsPlace(String line, String message) {
    assertThat(problems("extends weak\n" + line)).singleElement().asString().startsWith(message);
  }

  @Test
  void listsEveryMistakeOfAGrid() {
    assertThat(
            problems(GRID.replace("| Fence          |", "| Load |").replace("| Trans |", "| Op |")))
        .containsExactly(
            "t:2:61: repeated column 'Op'",
            "t:8:3: repeated row 'Load': it is also on line 6",
            "t:2:1: missing row 'Fence': a table needs one for each of the seven kinds",
            "t:2:1: missing column 'Trans': a table needs one for each of the seven kinds");
  }

  @Test
  void refusesWhatCouldBeMisread() {
    assertThat(problems(GRID.replace("| Branch         |       |", "| Branch |")))
        .containsExactly("t:5:3: row 'Branch' has 6 cells, and the header has 7");
    assertThat(problems(CSV + "Load.a,,,,,,,,never"))
        .containsExactly("t:10:15: 'never' is in a column without a heading");
    assertThat(problems("extends tso\n| | Load | Store |\n| Store | | x!=y |"))
        .singleElement()
        .asString()
        .contains("Store / Load is blank here and 'forward' in tso");
    assertThat(problems(GRID + "Load / Load: never"))
        .containsExactly("t:11:14: repeated cell Load / Load: it is also on line 6");
  }

  @Test
  void suggestsABuiltInName() {
    assertThatThrownBy(() -> Tables.load("tos")).hasMessageContaining("built-in table 'tso'");
    assertThat(problems("extends waek")).singleElement().asString().contains("'weak'");
  }

  @Test
  void tellsATableFromAProgram() {
    Source program = new Source("p", "thread A { store x, 1; fence; r = load y; fence }\n");
    assertThat(Tables.looksLikeTable(program)).isFalse();
    assertThatThrownBy(() -> Tables.read(program)).hasMessageContaining("not a reordering table");
    assertThat(Tables.looksLikeTable(new Source("t", CSV))).isTrue();
    assertThat(Tables.looksLikeTable(new Source("t", "# mine\nextends tso"))).isTrue();
  }

  @Test
  void refusesATablePastTheLimits() {
    assertThatThrownBy(() -> read(GRID + "\n".repeat(TableReader.LENGTH)))
        .hasMessageContaining("too long for a table");
    StringBuilder many = new StringBuilder("extends sc\n");
    for (int i = 0; i < Draft.HEADINGS; i++) {
      many.append("Load.t").append(i).append(" / Load: never\n");
    }
    assertThatThrownBy(() -> read(many.toString())).hasMessageContaining("at most 128 rows");
  }
}
