package stoat.trace.read;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Takes one line apart, straight from its bytes. The fields hold the line that was parsed last. */
final class LineParser {
  /** What a line says. */
  enum Operation {
    NOTHING,
    CHECK,
    FINAL,
    LOAD,
    STORE,
    BRACES,
    SYNC,
    BEGIN,
    COMMIT,
    ABORT
  }

  private static final String OPERATIONS =
      "an operation: M[A] == V, M[A] := V, { M[A] == V; M[A] := W }, sync, begin, commit or abort";

  long thread;
  long address;
  long loaded;
  long stored;
  boolean hasBegin;
  boolean hasEnd;
  long begin;
  long end;

  /** In lower case, each after a dot: {@code .pr.sw}. */
  String tags = "";

  private byte[] bytes = new byte[0];
  private int start;
  private int at;
  private int limit;
  private int line;

  Operation parse(byte[] text, int from, int to, int number) {
    open(text, from, to, number);
    tags = "";
    hasBegin = false;
    hasEnd = false;
    Operation operation = usualAccess();
    if (operation != Operation.NOTHING) {
      return operation;
    }
    at = from;
    hasBegin = false;
    hasEnd = false;
    int first = peek();
    if (first < 0) {
      return Operation.NOTHING;
    } else if (isDigit(first)) {
      thread = number("a thread");
      expect(':', "':' after the thread");
      operation = operation();
      if (peek() == '.') {
        tags = tags();
      }
      if (accept('@')) {
        times();
      }
    } else if (word("check")) {
      operation = Operation.CHECK;
    } else if (word("final")) {
      address = place();
      loaded = valueAfter('=');
      operation = Operation.FINAL;
    } else {
      throw expected("a thread's number, 'final' or 'check'");
    }
    if (peek() >= 0) {
      throw expected("the end of the line");
    }
    return operation;
  }

  boolean isCheck(byte[] text, int from, int to) {
    open(text, from, to, 0);
    return word("check") && peek() < 0;
  }

  private void open(byte[] text, int from, int to, int number) {
    bytes = text;
    start = from;
    at = from;
    limit = to;
    line = number;
  }

  /**
   * A short cut for {@code 3: M[1] == 7 @ 10:12}, spaced just so, with or without its times, which
   * is nearly every line of a log. For any other line it answers {@code NOTHING}.
   */
  private Operation usualAccess() {
    byte[] text = bytes;
    if ((thread = digits()) < 0
        || at + 4 > limit
        || text[at] != ':'
        || text[at + 1] != ' '
        || text[at + 2] != 'M'
        || text[at + 3] != '[') {
      return Operation.NOTHING;
    }
    at += 4;
    if ((address = digits()) < 0
        || at + 5 > limit
        || text[at] != ']'
        || text[at + 1] != ' '
        || (text[at + 2] != ':' && text[at + 2] != '=')
        || text[at + 3] != '='
        || text[at + 4] != ' ') {
      return Operation.NOTHING;
    }
    Operation operation = text[at + 2] == ':' ? Operation.STORE : Operation.LOAD;
    at += 5;
    loaded = digits();
    stored = loaded;
    if (at + 3 <= limit && text[at] == ' ' && text[at + 1] == '@' && text[at + 2] == ' ') {
      at += 3;
      if ((begin = digits()) < 0 || at == limit || text[at++] != ':') {
        return Operation.NOTHING;
      }
      end = digits();
      hasBegin = at == limit;
      hasEnd = at == limit && end >= 0;
    }
    return loaded >= 0 && at == limit ? operation : Operation.NOTHING;
  }

  /** Reads up to 18 decimal digits, which always fit; -1 if there is none. */
  private long digits() {
    byte[] text = bytes;
    int next = at;
    int last = Math.min(limit, next + 18);
    long number = 0;
    for (; next < last && (char) (text[next] - '0') <= 9; next++) {
      number = 10 * number + (text[next] - '0');
    }
    number = next == at ? -1 : number;
    at = next;
    return number;
  }

  private Operation operation() {
    int first = peek();
    if (first == 'M' || first == 'v') {
      address = place();
      if (peek() == ':') {
        stored = valueAfter(':');
        return Operation.STORE;
      } else if (peek() != '=' || at + 1 == limit || bytes[at + 1] != '=') {
        throw expected("'==' for a Load or ':=' for a Store");
      }
      loaded = valueAfter('=');
      return Operation.LOAD;
    }
    return accept('{') ? braces() : keyword();
  }

  private Operation braces() {
    address = place();
    loaded = valueAfter('=');
    expect(';', "';' between the Load and the Store");
    peek();
    int column = at - start + 1;
    if (place() != address) {
      throw new Damage(line, column, "the Load and the Store in braces must have one address");
    }
    stored = valueAfter(':');
    expect('}', "'}'");
    return Operation.BRACES;
  }

  private Operation keyword() {
    if (word("sync")) {
      return Operation.SYNC;
    } else if (word("begin")) {
      return Operation.BEGIN;
    } else if (word("commit")) {
      return Operation.COMMIT;
    } else if (word("abort")) {
      return Operation.ABORT;
    }
    throw expected(OPERATIONS);
  }

  private long place() {
    if (accept('v')) {
      return number("an address after 'v'");
    }
    expect('M', "an address, as in M[3] or v3");
    expect('[', "'[' after 'M'");
    long place = number("an address");
    expect(']', "']' after the address");
    return place;
  }

  /** The value after {@code ==} or {@code :=}, whose first character is given. */
  private long valueAfter(char first) {
    if (peek() != first || at + 1 == limit || bytes[at + 1] != '=') {
      throw expected("'" + first + "='");
    }
    at += 2;
    return number("a value");
  }

  private String tags() {
    StringBuilder all = new StringBuilder();
    while (accept('.')) {
      int first = peek();
      if (!isWordPart(first) || isDigit(first)) {
        throw expected("a tag after '.'");
      }
      all.append('.');
      while (at < limit && isWordPart(bytes[at])) {
        all.append(Character.toLowerCase((char) bytes[at++]));
      }
    }
    return all.toString();
  }

  private void times() {
    hasBegin = peek() != ':';
    if (hasBegin) {
      begin = number("a time, as in @ BEGIN:END");
    }
    expect(':', "':', as in @ BEGIN:END, where either time may be left out");
    hasEnd = peek() >= 0;
    if (hasEnd) {
      end = number("a time or the end of the line");
    }
  }

  private long number(String what) {
    if (!isDigit(peek())) {
      throw expected(what);
    }
    int from = at;
    long number = digits();
    return at < limit && isWordPart(bytes[at]) ? rare(from) : number;
  }

  /** A hexadecimal number, one that may not fit, or none. */
  private long rare(int from) {
    boolean hexadecimal = at == from + 1 && bytes[from] == '0' && (bytes[at] | ' ') == 'x';
    int radix = hexadecimal ? 16 : 10;
    int digits = hexadecimal ? from + 2 : from;
    at = digits;
    long number = 0;
    boolean fits = true;
    for (; at < limit && isWordPart(bytes[at]); at++) {
      int digit = Character.digit(bytes[at], radix);
      if (digit < 0) {
        at = from;
        throw expected("a decimal number, or a hexadecimal one after 0x");
      }
      fits &= Long.compareUnsigned(number, hexadecimal ? -1L >>> 4 : 0x1999999999999999L) <= 0;
      fits &= Long.compareUnsigned(radix * number + digit, radix * number) >= 0;
      number = radix * number + digit;
    }
    if (at == digits) {
      throw expected("hexadecimal digits after 0x");
    } else if (!fits) {
      throw new Damage(line, from - start + 1, "this number does not fit in 64 bits");
    }
    return number;
  }

  private boolean word(String word) {
    peek();
    int after = at + word.length();
    if (after > limit || (after < limit && isWordPart(bytes[after]) && !word.equals("final"))) {
      return false;
    }
    for (int i = 0; i < word.length(); i++) {
      if (bytes[at + i] != word.charAt(i)) {
        return false;
      }
    }
    at = after;
    return true;
  }

  private boolean accept(char symbol) {
    boolean found = peek() == symbol;
    at += found ? 1 : 0;
    return found;
  }

  private void expect(char symbol, String what) {
    if (!accept(symbol)) {
      throw expected(what);
    }
  }

  /** Skips spaces, and returns the next byte, or -1 at a comment or the end of the line. */
  private int peek() {
    for (; at < limit; at++) {
      int next = bytes[at] & 0xff;
      if (next > '#') {
        return next;
      } else if (next != ' ' && next != '\t') {
        return next == '#' ? -1 : next;
      }
    }
    return -1;
  }

  private Damage expected(String what) {
    String found = "the end of the line";
    if (peek() >= 0) {
      String rest = new String(bytes, at, Math.min(limit - at, 24), StandardCharsets.UTF_8);
      int first = rest.codePointAt(0);
      found =
          first > ' ' && first < 0x7f
              ? "'" + rest.split("[^!-~]", 2)[0] + "'"
              : String.format(Locale.ROOT, "the character U+%04X", first);
    }
    return new Damage(line, at - start + 1, "expected " + what + ", but found " + found);
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isWordPart(int c) {
    return isDigit(c) || c == '_' || ((c | ' ') >= 'a' && (c | ' ') <= 'z');
  }
}
