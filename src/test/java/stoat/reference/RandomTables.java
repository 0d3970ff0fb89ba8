package stoat.reference;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;
import stoat.base.Kind;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.table.Word;

/** Generates tables: the built-in ones, ones with some cells changed, and wholly random ones. */
public final class RandomTables {
  private static final List<String> CLASSIC =
      List.of("weak", "sc", "ibm370", "tso", "pso", "rmo", "alpha");
  private static final List<Heading> PLAIN =
      Stream.of(Kind.values()).map(kind -> new Heading(kind, null)).toList();
  private static final List<Heading> TAGGED =
      List.of(
          new Heading(Kind.LOAD, "acquire"),
          new Heading(Kind.STORE, "release"),
          new Heading(Kind.STORE, Sample.CONDITIONAL),
          new Heading(Kind.FENCE, "pr"),
          new Heading(Kind.FENCE, "pw"),
          new Heading(Kind.FENCE, "sr"),
          new Heading(Kind.FENCE, "sw"));

  /** A generated table, which prints as its text when a property fails. */
  public record Drawn(Table table, String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  private RandomTables() {}

  /** The seven tables without tags. */
  public static Arbitrary<Drawn> classic() {
    return Arbitraries.of(CLASSIC).map(name -> new Drawn(Tables.named(name), name));
  }

  /** Tables over the seven kinds, with any word that fits its cell. */
  public static Arbitrary<Drawn> plain() {
    return over(PLAIN);
  }

  /** As {@link #plain}, with rows and columns for the tags of {@link RandomPrograms} too. */
  public static Arbitrary<Drawn> tagged() {
    return over(Stream.concat(PLAIN.stream(), TAGGED.stream()).toList());
  }

  /** The tables without tags, each with one cell emptied that orders an access or a dependency. */
  static Arbitrary<Drawn> loosened() {
    Arbitrary<Kind> kind =
        Arbitraries.of(Kind.LOAD, Kind.STORE, Kind.LOAD, Kind.STORE, Kind.OP, Kind.BRANCH);
    return Combinators.combine(Arbitraries.of(CLASSIC), kind, kind)
        .as(RandomTables::without)
        .withoutEdgeCases();
  }

  /** A built-in table without tags, with one cell emptied. */
  static Drawn without(String base, Kind first, Kind second) {
    Cell empty = new Cell(new Heading(first, null), new Heading(second, null), Set.of());
    return changed(base, PLAIN, List.of(empty));
  }

  private static Arbitrary<Drawn> over(List<Heading> headings) {
    // Most of a model's character lies in its cells between accesses.
    Arbitrary<Heading> heading =
        Arbitraries.oneOf(
            Arbitraries.of(headings),
            Arbitraries.of(headings.stream().filter(h -> h.kind().isAccess()).toList()));
    Arbitrary<Cell> cell = Combinators.combine(heading, heading).flatAs(RandomTables::cell);
    Arbitrary<String> base =
        Arbitraries.frequencyOf(
            Tuple.of(2, Arbitraries.of(CLASSIC)), Tuple.of(1, Arbitraries.just("")));
    return Combinators.combine(base, cell.list().ofMaxSize(20))
        .as((name, cells) -> changed(name, headings, cells))
        .withoutEdgeCases();
  }

  private static Arbitrary<Cell> cell(Heading row, Heading column) {
    List<Word> fitting =
        Stream.of(Word.values())
            .filter(word -> word.fits(row.kind(), column.kind()))
            .filter(
                word ->
                    !Set.of(Word.PICKED, Word.PICKED_ONWARD, Word.NOT_APPLICABLE).contains(word))
            .toList();
    return Arbitraries.of(fitting)
        .set()
        .ofMaxSize(Math.min(2, fitting.size()))
        .map(words -> new Cell(row, column, words));
  }

  private static Drawn changed(String base, List<Heading> headings, List<Cell> changes) {
    Map<String, Cell> cells = new LinkedHashMap<>();
    List<Cell> inherited = base.isEmpty() ? List.of() : Tables.named(base).cells();
    Stream.concat(inherited.stream(), changes.stream())
        .forEach(cell -> cells.put(name(cell), cell));
    Table table = new Table("random", "", headings, headings, List.copyOf(cells.values()));
    String text =
        changes.stream()
            .map(cell -> name(cell) + "=" + new TreeSet<>(cell.words()))
            .collect(Collectors.joining(" "));
    return new Drawn(table, (base.isEmpty() ? "no cells" : base) + " and then " + text);
  }

  private static String name(Cell cell) {
    return cell.row() + "/" + cell.column();
  }
}
