package stoat.litmus.lower;

import java.util.Locale;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.program.Source;

/** Scans a stretch of a file whose comments are blanked. Every method skips white space first. */
public final class Cursor {
  private static final int QUOTED_LENGTH = 40;

  private final Source source;
  private final String text;

  /**
   * The same as {@code text}. A suite runs without the compiler that makes {@code charAt} as quick.
   */
  private final char[] chars;

  private final Lines lines;
  private final int end;
  private int at;

  /** A cursor over all of {@code text}, which has the layout of the source's own text. */
  public Cursor(Source source, String text) {
    this(source, text, text.toCharArray(), new Lines(text), 0, text.length());
  }

  private Cursor(Source source, String text, char[] chars, Lines lines, int start, int end) {
    this.source = source;
    this.text = text;
    this.chars = chars;
    this.lines = lines;
    this.at = start;
    this.end = end;
  }

  public static boolean isNamePart(char c) {
    if (c > '~') {
      return Character.isLetterOrDigit(c);
    }
    return (c >= 'a' && c <= 'z')
        || (c >= '0' && c <= '9')
        || (c >= 'A' && c <= 'Z')
        || c == '_'
        || c == '.';
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
  }

  public Cursor slice(int start, int stop) {
    return new Cursor(source, text, chars, lines, start, stop);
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
    return at < end && chars[at] > ' ' ? at : skipSpace();
  }

  private int skipSpace() {
    int next = at;
    while (next < end && isSpace(chars[next])) {
      next++;
    }
    at = next;
    return next;
  }

  public void reset(int offset) {
    at = offset;
  }

  public boolean atEnd() {
    return mark() == end;
  }

  /** The next character, or 0 at the end. */
  public char peek() {
    return atEnd() ? 0 : chars[at];
  }

  public boolean accept(String symbol) {
    if (mark() + symbol.length() > end
        || chars[at] != symbol.charAt(0)
        || !text.startsWith(symbol, at)) {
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
        || (stop < end && isNamePart(chars[stop]))
        || !isNamePart(chars[stop - 1])
        || !text.regionMatches(true, at, keyword, 0, keyword.length())) {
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
    while (at < end && isNamePart(chars[at])) {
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
    long rough = 0;
    for (int i = 0; i < stops.length(); i++) {
      rough |= 1L << stops.charAt(i);
    }
    int next = at;
    while (next < end && ((rough >>> chars[next] & 1) == 0 || stops.indexOf(chars[next]) < 0)) {
      next++;
    }
    at = next;
    return next;
  }

  /** The text from {@code start} to here, on one line and with single spaces. */
  public String since(int start) {
    return oneLine(start, at);
  }

  /** What is left, on one line. The cursor stays. */
  public String rest() {
    return oneLine(at, end);
  }

  private String oneLine(int start, int stop) {
    char[] line = new char[Math.max(0, stop - start)];
    int length = 0;
    for (int i = start; i < stop; i++) {
      if (!isSpace(chars[i])) {
        if (length > 0 && isSpace(chars[i - 1])) {
          line[length++] = ' ';
        }
        line[length++] = chars[i];
      }
    }
    return new String(line, 0, length);
  }

  public Position position(int offset) {
    return lines.position(offset);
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
      while (start > 0 && isSpace(chars[start - 1])) {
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
