package stoat.syntax;

import java.util.Locale;
import java.util.Objects;
import stoat.base.Position;

/** A word or a symbol, and the offset in the source text at which it starts. */
record Token(Type type, String text, Position position, int offset) {
  /** What the first character says about a token. */
  enum Type {
    NAME,
    NUMBER,
    SYMBOL,
    /** A description, with its quotes. */
    TEXT,
    LINE_END,
    FILE_END
  }

  private static final int SHOWN = 40;

  /** Whether this is the given symbol, or the given keyword in any letter case. */
  boolean is(String word) {
    return text.equalsIgnoreCase(word);
  }

  String keyword() {
    return text.toLowerCase(Locale.ROOT);
  }

  /** How a message refers to this token. */
  String describe() {
    if (type == Type.LINE_END || type == Type.FILE_END) {
      return type == Type.LINE_END ? "the end of the line" : "the end of the text";
    }
    int first = text.codePointAt(0);
    if (type == Type.SYMBOL && (first < ' ' || first > '~')) {
      String name = Objects.requireNonNullElse(Character.getName(first), "unassigned");
      return String.format(Locale.ROOT, "the character U+%04X (%s)", first, name);
    }
    return "'" + (text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text) + "'";
  }
}
