package stoat.litmus.lower;

import java.util.Arrays;
import java.util.Locale;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.program.Source;

/** Scans a stretch of a file whose comments are blanked. Every method skips white space first. */
public final class Cursor {
  private static final int QUOTED_LENGTH = 40;

  private final Source source;
  private final String text;
  private final int[] lineStarts;
  private final int end;
  private int at;

  /** A cursor over all of {@code text}, which has the layout of the source's own text. */
  public Cursor(Source source, String text) {
    this(source, text, lineStarts(text), 0, text.length());
  }

  private Cursor(Source source, String text, int[] lineStarts, int start, int end) {
    this.source = source;
    this.text = text;
    this.lineStarts = lineStarts;
    this.at = start;
    this.end = end;
  }

  private static int[] lineStarts(String text) {
    int lines = 1;
    for (int i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) {
      lines++;
    }
    int[] starts = new int[lines];
    for (int line = 1; line < lines; line++) {
      starts[line] = text.indexOf('\n', starts[line - 1]) + 1;
    }
    return starts;
  }

  public static boolean isNamePart(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '.';
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
  }

  public Cursor slice(int start, int stop) {
    return new Cursor(source, text, lineStarts, start, stop);
  }

  public Cursor copy() {
    return slice(at, end);
  }

  /** Takes the next line that is not empty. */
  public Cursor line() {
    return slice(mark(), skipTo("\n"));
  }

  /** The offset of the next character that is not white space. */
  public int mark() {
    while (at < end && isSpace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  public void reset(int offset) {
    at = offset;
  }

  public boolean atEnd() {
    return mark() == end;
  }

  /** The next character, or 0 at the end. */
  public char peek() {
    return atEnd() ? 0 : text.charAt(at);
  }

  public boolean accept(String symbol) {
    if (mark() + symbol.length() > end || !text.startsWith(symbol, at)) {
      return false;
    }
    at += symbol.length();
    return true;
  }

  public void expect(String symbol) {
    if (!accept(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  /** Takes the next word if it is {@code keyword} in any letter case. */
  public boolean acceptWord(String keyword) {
    int stop = mark() + keyword.length();
    if (stop > end
        || !text.regionMatches(true, at, keyword, 0, keyword.length())
        || (stop < end && isNamePart(text.charAt(stop)))) {
      return false;
    }
    at = stop;
    return true;
  }

  public boolean atName() {
    return isNamePart(peek()) && !atNumber();
  }

  public boolean atNumber() {
    char c = peek();
    return (c >= '0' && c <= '9') || c == '-' || c == '+';
  }

  /** Letters, digits, dots and underscores; empty if there are none. */
  public String word() {
    int start = mark();
    while (at < end && isNamePart(text.charAt(at))) {
      at++;
    }
    return text.substring(start, at);
  }

  public String lowerWord() {
    return word().toLowerCase(Locale.ROOT);
  }

  public String name(String what) {
    if (!atName()) {
      throw expected(what);
    }
    return word();
  }

  /** A decimal or hexadecimal number that fits 64 bits, signed or not. */
  public long number() {
    int start = mark();
    boolean negative = !accept("+") && accept("-");
    String digits = lowerWord();
    boolean hexadecimal = digits.startsWith("0x");
    try {
      long value =
          Long.parseUnsignedLong(hexadecimal ? digits.substring(2) : digits, hexadecimal ? 16 : 10);
      if (!negative || value >= 0 || value == Long.MIN_VALUE) {
        return negative ? -value : value;
      }
    } catch (NumberFormatException e) {
      at = start;
      throw expected("a number of at most 64 bits");
    }
    throw error(start, "this number does not fit in 64 bits");
  }

  /** A number from {@code least} to {@code most}. */
  public int number(int least, int most) {
    int start = mark();
    long number = number();
    if (number < least || number > most) {
      throw error(start, "expected a number from " + least + " to " + most);
    }
    return (int) number;
  }

  /** Moves to the next of the characters {@code stops}, or to the end, and gives that offset. */
  public int skipTo(String stops) {
    while (at < end && stops.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return at;
  }

  /** The text from {@code start} to here, on one line and with single spaces. */
  public String since(int start) {
    return oneLine(text, start, at);
  }

  /** What is left, on one line. The cursor stays. */
  public String rest() {
    return oneLine(text, at, end);
  }

  private static String oneLine(String text, int start, int stop) {
    StringBuilder line = new StringBuilder();
    boolean gap = false;
    for (int i = start; i < stop; i++) {
      char c = text.charAt(i);
      if (!isSpace(c)) {
        line.append(gap && line.length() > 0 ? " " : "").append(c);
      }
      gap = isSpace(c);
    }
    return line.toString();
  }

  public Position position(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    int line = found >= 0 ? found : -found - 2;
    return new Position(line + 1, offset - lineStarts[line] + 1);
  }

  public InputException error(int offset, String problem) {
    return source.error(position(offset), problem);
  }

  String warning(int offset, String doubt) {
    Position position = position(offset);
    return source.name() + ":" + position.line() + ":" + position.column() + ": " + doubt;
  }

  public InputException expected(String what) {
    int start = mark();
    if (start == end) {
      while (start > 0 && isSpace(text.charAt(start - 1))) {
        start--;
      }
      String found = end == text.length() ? "the end of the file" : "nothing more";
      return error(start, "expected " + what + ", found " + found);
    }
    String word = word();
    String found = word.isEmpty() ? Character.toString(text.codePointAt(start)) : word;
    return error(start, "expected " + what + ", found " + quote(found));
  }

  /** Quotes the user's text for a message, cut short if it is long. */
  public static String quote(String text) {
    return "'"
        + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text)
        + "'";
  }
}
