package stoat.table;

import java.util.ArrayList;
import java.util.List;
import stoat.base.Kind;
import stoat.base.Position;

/**
 * A table file as rows of fields, under the separator that gives it the best header. The scanning
 * is done here, not by a CSV library, because errors need the line and column of each field.
 */
final class Sheet {
  static final char PIPE = '|';
  private static final String SEPARATORS = "|\t,;";

  private final String text;
  private final char separator;
  private final List<Row> rows = new ArrayList<>();
  private int header = -1;
  private int headings;
  private int at;
  private int line = 1;
  private int lineStart;

  private Sheet(String text, char separator) {
    this.text = text;
    this.separator = separator;
    while (at < text.length()) {
      Row row = scanRow();
      if (!row.fields().isEmpty() || !row.comment().isEmpty()) {
        int count = row.width() > 1 ? row.headings() : 0;
        if (count > headings) {
          headings = count;
          header = rows.size();
        }
        rows.add(row);
      }
    }
  }

  static Sheet of(String text) {
    Sheet best = new Sheet(text, PIPE);
    for (int i = 1; i < SEPARATORS.length() && best.headings < Kind.values().length; i++) {
      Sheet other = new Sheet(text, SEPARATORS.charAt(i));
      if (other.headings > best.headings) {
        best = other;
      }
    }
    return best;
  }

  /** The rows that hold anything. */
  List<Row> rows() {
    return rows;
  }

  /** The index of the header among the rows; -1 if no row names a kind. */
  int header() {
    return header;
  }

  /** How many headings the header has. */
  int headings() {
    return headings;
  }

  boolean piped() {
    return separator == PIPE;
  }

  private Row scanRow() {
    skipBlanks();
    Position position = here();
    Row row;
    if (at < text.length() && (text.charAt(at) == '#' || text.charAt(at) == '>')) {
      row = commentRow(position, text.substring(at, lineEnd()));
      at = lineEnd();
    } else {
      row = piped() ? scanPiped(position) : scanSeparated(position);
    }
    at++;
    line++;
    lineStart = at;
    return row;
  }

  private Row commentRow(Position position, String comment) {
    return new Row(position, "", List.of(), 0, withoutMark(trimmed(comment)));
  }

  private Row scanPiped(Position position) {
    int lineEnd = lineEnd();
    int end = at;
    while (end < lineEnd && !startsComment(end)) {
      end++;
    }
    String body = text.substring(at, end).strip();
    String comment = withoutMark(text.substring(end, lineEnd));
    List<Row.Field> fields = new ArrayList<>();
    int width = 0;
    if (!isRule(body)) {
      boolean framed = body.charAt(0) == PIPE;
      end = at + body.length() - (framed && body.charAt(body.length() - 1) == PIPE ? 1 : 0);
      for (at += framed ? 1 : 0; at <= end; at++) {
        skipBlanks();
        Position start = here();
        int from = at;
        while (at < end && text.charAt(at) != PIPE) {
          at++;
        }
        add(fields, width++, text.substring(from, at), start);
      }
    }
    at = lineEnd;
    return new Row(position, trimmed(body), fields, width, comment);
  }

  private Row scanSeparated(Position position) {
    List<Row.Field> fields = new ArrayList<>();
    int from = at;
    int width = 0;
    while (true) {
      skipBlanks();
      Position start = here();
      add(fields, width++, scanField(), start);
      if (at == text.length() || text.charAt(at) == '\n') {
        break;
      }
      at++;
    }
    String whole = fields.size() == 1 ? fields.get(0).text() : trimmed(text.substring(from, at));
    if (!fields.isEmpty() && fields.get(0).text().startsWith("#")) {
      return commentRow(position, whole.startsWith("\"") ? whole.replace("\"", "") : whole);
    }
    return new Row(position, whole, isRule(whole) ? List.of() : fields, width, "");
  }

  /** A field of CSV: in quotes it may hold separators, line ends and doubled quotes. */
  private String scanField() {
    StringBuilder field = new StringBuilder();
    int close = at < text.length() && text.charAt(at) == '"' ? closingQuote() : -1;
    if (close > 0) {
      field.append(text.substring(at + 1, close).replace("\"\"", "\"").replace('\n', ' '));
      for (; at <= close; at++) {
        if (text.charAt(at) == '\n') {
          line++;
          lineStart = at + 1;
        }
      }
    }
    while (at < text.length() && text.charAt(at) != separator && text.charAt(at) != '\n') {
      field.append(text.charAt(at++));
    }
    return field.toString();
  }

  private int closingQuote() {
    int quote = text.indexOf('"', at + 1);
    while (quote > 0 && text.startsWith("\"\"", quote)) {
      quote = text.indexOf('"', quote + 2);
    }
    return quote;
  }

  private boolean startsComment(int index) {
    return text.charAt(index) == '#' && !text.regionMatches(true, index, "#N/A", 0, 4);
  }

  private static void add(List<Row.Field> fields, int index, String field, Position position) {
    if (!field.isBlank()) {
      fields.add(new Row.Field(index, field.strip(), position));
    }
  }

  /** Whether a line is only ruling: Markdown's line under the header, a border or a code fence. */
  private static boolean isRule(String body) {
    if (body.startsWith("```")) {
      return true;
    }
    for (int i = 0; i < body.length(); i++) {
      if ("|-:=+ \t,;".indexOf(body.charAt(i)) < 0) {
        return false;
      }
    }
    return true;
  }

  private static String withoutMark(String comment) {
    int from = comment.startsWith(">") ? 1 : 0;
    while (from < comment.length() && comment.charAt(from) == '#') {
      from++;
    }
    return comment.substring(from).strip();
  }

  /** Drops the padding that a spreadsheet adds to a short row. */
  private String trimmed(String row) {
    int from = 0;
    int to = row.length();
    while (from < to && (row.charAt(from) == separator || row.charAt(from) <= ' ')) {
      from++;
    }
    while (to > from && (row.charAt(to - 1) == separator || row.charAt(to - 1) <= ' ')) {
      to--;
    }
    return row.substring(from, to);
  }

  private void skipBlanks() {
    while (at < text.length()
        && Character.isWhitespace(text.charAt(at))
        && text.charAt(at) != '\n'
        && text.charAt(at) != separator) {
      at++;
    }
  }

  private int lineEnd() {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }

  private Position here() {
    return new Position(line, at - lineStart + 1);
  }
}
