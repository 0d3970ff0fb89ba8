package stoat.analysis.cycle;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import stoat.base.Kind;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Word;

/** What a {@code .stoat} program cannot exercise, and so what no search here can judge. */
final class BlindSpots {
  /** Every Load of a {@code .stoat} program has these tags. */
  static final Set<String> LOAD_TAGS = Set.of("returns");

  private BlindSpots() {}

  /** Whether a program is free to give the heading's tag to an instruction or to leave it off. */
  static boolean optional(Heading heading) {
    String tag = heading.tag();
    return tag != null
        && heading.kind() != Kind.OP
        && heading.kind() != Kind.BRANCH
        && !(heading.kind() == Kind.LOAD && LOAD_TAGS.contains(tag));
  }

  /** Whether a cell may order something in a {@code .litmus} test that a table does not. */
  static boolean hidesDifference(Cell cell, Table other) {
    Set<Word> given = given(other, cell, Set.of());
    // This word takes order away, so the other table's never does not make up for it.
    if (cell.words().contains(Word.PIECEWISE) && !given.contains(Word.PIECEWISE)) {
      return true;
    }
    Set<Word> assumed = given(other, cell, LOAD_TAGS);
    // The other table may have matched this cell only because every Load here has those tags.
    boolean whole = fixedTag(cell) || !assumed.equals(given);
    return !given.contains(Word.NEVER)
        && !given.containsAll(whole ? cell.words() : litmusOnly(cell));
  }

  /** All that a table says of the instructions that a cell's headings name. */
  private static Set<Word> given(Table table, Cell cell, Set<String> loadTags) {
    Set<Word> given = EnumSet.noneOf(Word.class);
    Heading row = cell.row();
    Heading column = cell.column();
    for (Cell match :
        table.matching(row.kind(), tags(row, loadTags), column.kind(), tags(column, loadTags))) {
      given.addAll(match.words());
      given.addAll(litmusOnly(match));
    }
    return given;
  }

  private static boolean fixedTag(Cell cell) {
    return (cell.row().tag() != null && !optional(cell.row()))
        || (cell.column().tag() != null && !optional(cell.column()));
  }

  /**
   * The words that need a pair, a conditional select, mixed sizes, or a Store that produces a
   * register.
   */
  private static Set<Word> litmusOnly(Cell cell) {
    Set<Word> words =
        EnumSet.of(Word.PAIRED, Word.PICKED, Word.PICKED_ONWARD, Word.HAZARD, Word.PIECEWISE);
    words.retainAll(cell.words());
    if (cell.row().kind() == Kind.STORE
        && (cell.words().contains(Word.INDEP) || cell.words().contains(Word.DISTINCT))) {
      words.add(Word.INDEP);
    }
    return words;
  }

  private static Set<String> tags(Heading heading, Set<String> loadTags) {
    Set<String> tags = new HashSet<>(heading.kind() == Kind.LOAD ? loadTags : Set.of());
    if (heading.tag() != null) {
      tags.add(heading.tag());
    }
    return tags;
  }
}
