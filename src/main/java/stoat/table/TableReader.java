package stoat.table;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.program.Source;

/**
 * Reads a table file: comments and a title, an {@code extends} line, a grid, and lines of the form
 * {@code Store / Load: forward}. It goes on after a mistake, so that all of them can be listed.
 */
final class TableReader {
  /** The longest table file, in characters. */
  static final int LENGTH = 512 << 10;

  /** The most lines in a table file: a line for every cell, and each takes memory. */
  private static final int LINES = 20_000;

  private static final String EXTENDS = "extends";
  private static final String PADDING = " \t:,;|\"";

  private final Source source;
  private final int depth;
  private final Sheet sheet;
  private final Draft draft;

  private TableReader(Source source, int depth) {
    this.source = source;
    this.depth = depth;
    this.sheet = Sheet.of(source.text());
    this.draft = new Draft(source);
  }

  /**
   * @param depth how many files extend this one
   * @throws InputException if the text is no table at all
   */
  static Draft read(Source source, int depth) {
    if (isTooLong(source.text())) {
      throw new InputException(
          source.name(),
          "too long for a table: the limit is " + LENGTH + " characters or " + LINES + " lines");
    }
    TableReader reader = new TableReader(source, depth);
    reader.read();
    return reader.draft;
  }

  static boolean recognizes(Source source) {
    if (isTooLong(source.text())) {
      return false;
    }
    Sheet sheet = Sheet.of(source.text());
    return sheet.headings() > Kind.values().length / 2 || extendsRow(sheet) >= 0;
  }

  private static boolean isTooLong(String text) {
    int lines = 0;
    for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      lines++;
    }
    return text.length() > LENGTH || lines > LINES;
  }

  private void read() {
    List<Row> rows = sheet.rows();
    int extendsRow = extendsRow(sheet);
    int header = sheet.header();
    if (extendsRow < 0 && sheet.headings() < 2) {
      throw new InputException(
          source.name(),
          "not a reordering table: expected a header such as"
              + " '| first \\ second | Op | Branch | Load | ...', or 'extends NAME'"
              + ForeignSheet.ofText(source.text()));
    }
    if (extendsRow >= 0 && !extend(rows.get(extendsRow))) {
      return;
    }
    GridReader grid = null;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (row.fields().isEmpty() || i == extendsRow) {
        draft.comment(row.comment());
      } else if (isCellLine(row.text())) {
        cellLine(row);
      } else if (i == header) {
        grid = new GridReader(draft, row, margin(), sheet.piped());
      } else if (grid != null && (row.width() > 1 || Vocabulary.heading(row.text()) != null)) {
        grid.row(row);
      } else {
        prose(row, i < (extendsRow < 0 ? header : extendsRow));
      }
    }
    if (extendsRow < 0) {
      draft.requireKinds(rows.get(header).position());
    }
  }

  /** Text outside the grid. Anything that may be a mistyped cell or row must not pass as prose. */
  private void prose(Row row, boolean title) {
    Row.Field start = row.fields().get(0);
    String name = source.name().toLowerCase(Locale.ROOT);
    boolean markdown = name.endsWith(".md") || name.endsWith(".markdown");
    int slash = row.text().indexOf('/');
    boolean cell = slash > 0 && Vocabulary.heading(row.text().substring(0, slash)) != null;
    if (row.fields().size() > 1 && sheet.piped() && Vocabulary.heading(start.text()) != null) {
      draft.problem(start.position(), "a row must come after the header");
    } else if (baseName(row) != null) {
      draft.problem(start.position(), "a table can extend only one other");
    } else if (title || (markdown && row.width() == 1 && !cell)) {
      // Excel's hint about the separator is no title.
      draft.comment(row.text().startsWith("sep=") ? "" : row.text());
    } else {
      draft.problem(
          start.position(),
          "expected a row of the grid, a cell such as 'Store / Load: forward', or a # comment");
    }
  }

  /** The index of the field that names the rows: the first that the rows under the header use. */
  private int margin() {
    for (Row row : sheet.rows().subList(sheet.header() + 1, sheet.rows().size())) {
      for (Row.Field field : row.fields()) {
        if (Vocabulary.heading(field.text()) != null) {
          return field.index();
        }
      }
    }
    return 0;
  }

  private boolean extend(Row row) {
    try {
      draft.extend(Tables.base(Objects.requireNonNull(baseName(row)), source, depth + 1));
      return true;
    } catch (InputException e) {
      if (e.position().isPresent()) {
        draft.problems().add(e);
      } else {
        draft.problem(row.position(), "cannot extend " + e.getMessage());
      }
      return false;
    }
  }

  private static int extendsRow(Sheet sheet) {
    for (int i = 0; i < sheet.rows().size(); i++) {
      if (baseName(sheet.rows().get(i)) != null) {
        return i;
      }
    }
    return -1;
  }

  /** The name in {@code extends NAME}, which a spreadsheet may have put in two cells. */
  private static @Nullable String baseName(Row row) {
    String text = row.text();
    int from = EXTENDS.length();
    if (!text.regionMatches(true, 0, EXTENDS, 0, from)) {
      return null;
    }
    int to = text.length();
    while (from < to && PADDING.indexOf(text.charAt(from)) >= 0) {
      from++;
    }
    while (to > from && PADDING.indexOf(text.charAt(to - 1)) >= 0) {
      to--;
    }
    if (from == EXTENDS.length() || from == to || text.charAt(from) == '=') {
      return null;
    }
    return text.substring(from, to);
  }

  /** Whether a line starts as {@code ROW / COLUMN:} does, with one word on each side. */
  private static boolean isCellLine(String text) {
    int slash = text.indexOf('/');
    int colon = text.indexOf(':');
    return slash > 0
        && colon > slash
        && isName(text.substring(0, slash).strip())
        && isName(text.substring(slash + 1, colon).strip());
  }

  private static boolean isName(String text) {
    return Vocabulary.heading(text) != null
        || (!text.isEmpty() && text.indexOf(' ') < 0 && text.indexOf('/') < 0);
  }

  private void cellLine(Row row) {
    String text = row.text();
    int slash = text.indexOf('/');
    int colon = text.indexOf(':');
    Heading first = draft.row(text.substring(0, slash).strip(), within(row, 0));
    Heading second = draft.column(text.substring(slash + 1, colon).strip(), within(row, slash + 1));
    if (first != null && second != null) {
      String words = text.substring(colon + 1).strip();
      draft.cell(first, second, words.isEmpty() ? "-" : words, within(row, colon + 1));
      if (!row.comment().isEmpty()) {
        draft.comment(first + " / " + second + ": " + row.comment());
      }
    }
  }

  /** The position of the first character that is not blank, from an offset in the row's text. */
  private static Position within(Row row, int offset) {
    int at = offset;
    while (at < row.text().length() && row.text().charAt(at) == ' ') {
      at++;
    }
    Position start = row.fields().get(0).position();
    return new Position(start.line(), start.column() + at);
  }
}
