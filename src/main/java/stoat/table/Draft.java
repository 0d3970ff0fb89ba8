package stoat.table;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.program.Source;

/** A table while it is being read: the headings and cells so far, and what was wrong with them. */
final class Draft {
  /** The most rows, and the most columns, that a table may have. */
  static final int HEADINGS = 128;

  private static final int PROBLEMS = 50;

  private final Source source;
  private final List<InputException> problems = new ArrayList<>();
  private final List<String> comments = new ArrayList<>();
  private final Set<Heading> rows = new LinkedHashSet<>();
  private final Set<Heading> columns = new LinkedHashSet<>();
  private final List<Cell> cells = new ArrayList<>();
  private final Map<String, Integer> lineOfCell = new HashMap<>();
  private @Nullable Table base;
  private boolean foreign;

  Draft(Source source) {
    this.source = source;
  }

  List<InputException> problems() {
    return problems;
  }

  void problem(Position position, String problem) {
    if (!foreign && problems.size() < PROBLEMS) {
      problems.add(source.error(position, problem));
    }
  }

  /** Puts a {@link ForeignSheet}'s advice, if there is some, in place of all other problems. */
  private void advise(Position position, @Nullable String advice) {
    if (advice != null && !foreign) {
      problems.clear();
      problem(position, advice);
      foreign = true;
    }
  }

  void comment(String text) {
    if (!text.isEmpty()) {
      comments.add(text);
    }
  }

  void extend(Table table) {
    base = table;
    rows.addAll(table.rows());
    columns.addAll(table.columns());
    cells.addAll(table.cells());
  }

  /** Adds the row that {@code text} names; null after a problem. */
  @Nullable Heading row(String text, Position position) {
    return heading("row", rows, text, position);
  }

  /** Adds the column that {@code text} names; null after a problem. */
  @Nullable Heading column(String text, Position position) {
    return heading("column", columns, text, position);
  }

  private @Nullable Heading heading(String what, Set<Heading> known, String text, Position at) {
    Heading heading = Vocabulary.heading(text);
    if (heading == null) {
      advise(at, ForeignSheet.ofHeading(text));
      problem(at, Vocabulary.unknownHeading(what, text));
    } else if (known.size() == HEADINGS && !known.contains(heading)) {
      problem(at, "a table can have at most " + HEADINGS + " " + what + "s");
      return null;
    } else {
      known.add(heading);
    }
    return heading;
  }

  void cell(Heading row, Heading column, String text, Position position) {
    Cell empty = new Cell(row, column, Set.of());
    Integer earlier = lineOfCell.put(empty.place(), position.line());
    if (earlier != null) {
      problem(position, "repeated cell " + empty.place() + ": it is also on line " + earlier);
    }
    if (text.isEmpty() && base != null && !base.words(row, column).isEmpty()) {
      String words = base.cell(row, column).text();
      problem(
          position,
          empty.place()
              + " is blank here and '"
              + words
              + "' in "
              + base.name()
              + ": write - to empty the cell, or "
              + words
              + " to keep it");
    }
    Set<Word> words = EnumSet.noneOf(Word.class);
    for (String written : Vocabulary.split(text)) {
      Word word = Vocabulary.word(written);
      if (word == null) {
        advise(position, ForeignSheet.ofCell(text));
        problem(position, Vocabulary.unknownWord(written, empty));
      } else if (!word.fits(row.kind(), column.kind())) {
        problem(
            position,
            "'" + word + "' means nothing in " + empty.place() + ": it belongs " + word.home());
      } else if (!words.add(word)) {
        problem(position, "repeated word '" + word + "' in " + empty.place());
      }
    }
    if (words.contains(Word.NOT_APPLICABLE) && words.size() > 1) {
      problem(position, "'N/A' must stand alone in " + empty.place());
    }
    cells.add(new Cell(row, column, words));
  }

  /** Reports each of the seven kinds that has no plain row or column. */
  void requireKinds(Position header) {
    for (Kind kind : Kind.values()) {
      if (!columns.contains(Heading.plain(kind))) {
        problem(
            header, "missing column '" + kind + "': a table needs one for each of the seven kinds");
      }
      if (!rows.contains(Heading.plain(kind))) {
        problem(
            header, "missing row '" + kind + "': a table needs one for each of the seven kinds");
      }
    }
  }

  Table table(String name) {
    if (comments.isEmpty()) {
      String description = base == null ? "" : "Based on " + base.name() + ".";
      return new Table(name, description, comments, rows, columns, cells);
    }
    List<String> notes = comments.subList(1, comments.size());
    return new Table(name, comments.get(0), notes, rows, columns, cells);
  }
}
