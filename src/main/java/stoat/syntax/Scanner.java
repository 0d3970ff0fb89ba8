package stoat.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.program.Limits;
import stoat.program.Source;

/** Cuts the text into tokens as they are asked for, and words the errors about them. */
final class Scanner {
  private static final List<String> PAIRS =
      List.of("==", "!=", "<=", ">=", "&&", "||", "/\\", "\\/", "<<", ">>");

  private final Source source;
  private final String text;
  private final Map<String, Boolean> declared = new HashMap<>();
  private int offset;
  private int line;
  private int lineStart;
  private int consumedTo;
  private int countedTo;
  private int count;
  private Token next;

  Scanner(Source source) {
    this(source, 1);
  }

  /** For one of several files whose lines are numbered together. */
  Scanner(Source source, int firstLine) {
    this.line = firstLine;
    this.source = source;
    this.text = source.text();
    this.next = scan();
  }

  Token peek() {
    return next;
  }

  Token take() {
    Token taken = next;
    if (taken.type() != Token.Type.LINE_END) {
      consumedTo = offset;
    }
    if (taken.type() != Token.Type.LINE_END && offset > countedTo) {
      countedTo = offset;
      if (++count > StoatReader.TOKENS) {
        throw tooMany(taken, StoatReader.TOKENS, "words and symbols");
      }
    }
    next = scan();
    return taken;
  }

  /** As {@link #take}, where a {@link #word} follows, which may start as a comment does. */
  Token takeBeforeWord() {
    int start = afterBlanks(offset);
    if (!text.startsWith("/", start)) {
      return take();
    }
    Token taken = next;
    next = new Token(Token.Type.SYMBOL, "/", new Position(line, start - lineStart + 1), start);
    offset = start + 1;
    return taken;
  }

  /** Goes back, so that {@code token} is the next one again. */
  void rewind(Token token) {
    offset = token.offset();
    line = token.position().line();
    lineStart = offset - token.position().column() + 1;
    next = scan();
  }

  boolean accept(String word) {
    boolean found = next.is(word);
    if (found) {
      take();
    }
    return found;
  }

  /** As {@link #accept}, for a word that may also start a later line. */
  boolean acceptOnAnyLine(String word) {
    Token start = next;
    skipLineEnds();
    boolean found = accept(word);
    if (!found && start.type() == Token.Type.LINE_END) {
      rewind(start);
    }
    return found;
  }

  /** Whether the file has this keyword and then this name, before or after the present place. */
  boolean declares(String keyword, String name) {
    Boolean known = declared.get(name);
    if (known == null) {
      known = false;
      // Most files that use the word have no such declaration, and need no second reading.
      if (text.toLowerCase(Locale.ROOT).contains(keyword)) {
        Scanner all = new Scanner(source);
        for (boolean first = true; !known && !all.atEnd(); ) {
          boolean names = first && all.peek().is("test");
          Token token = names ? all.takeBeforeWord() : all.take();
          if (names && all.peek().type() != Token.Type.TEXT && !all.atStatementEnd()) {
            all.word("a name");
          }
          known = token.is(keyword) && all.peek().text().equals(name);
          first = token.type() == Token.Type.LINE_END || token.is(";");
        }
      }
      declared.put(name, known);
    }
    return known;
  }

  /** Takes a comma, after which a list may go on on the next line. */
  boolean acceptComma() {
    boolean found = accept(",");
    if (found) {
      skipLineEnds();
    }
    return found;
  }

  Token expect(String symbol, String where) {
    if (!next.is(symbol)) {
      throw expected("'" + symbol + "' " + where);
    }
    return take();
  }

  Token name(String what) {
    if (next.type() != Token.Type.NAME) {
      throw expected(what);
    }
    return take();
  }

  /** Everything up to the next blank, such as {@code 2+2W} or {@code sc/relaxed}. */
  String word(String what) {
    if (atStatementEnd() || next.type() == Token.Type.TEXT) {
      throw expected(what);
    }
    int start = next.offset();
    offset = start;
    while (offset < text.length() && " \t\n;#".indexOf(text.charAt(offset)) < 0) {
      offset++;
    }
    String word = text.substring(start, offset);
    take();
    return word;
  }

  void skipLineEnds() {
    while (next.type() == Token.Type.LINE_END) {
      take();
    }
  }

  void skipSeparators() {
    while (next.type() == Token.Type.LINE_END || next.is(";")) {
      take();
    }
  }

  boolean atEnd() {
    return next.type() == Token.Type.FILE_END;
  }

  boolean atStatementEnd() {
    return atEnd() || next.type() == Token.Type.LINE_END || next.is(";") || next.is("}");
  }

  /** What has been taken since {@code first}, on one line and without comments. */
  String textFrom(Token first) {
    return textFrom(first, Integer.MAX_VALUE);
  }

  /** The same, abridged if it is longer than {@code longest}. */
  String textFrom(Token first, int longest) {
    StringBuilder out = new StringBuilder();
    for (int i = first.offset(); i < consumedTo; ) {
      if (i - first.offset() > 8L * longest || out.length() == longest) {
        return out.append("...").toString();
      }
      int after = afterComment(i);
      if (after == i && text.charAt(i) > ' ') {
        out.append(text.charAt(i));
      } else if (out.charAt(out.length() - 1) != ' ') {
        out.append(' ');
      }
      i = Math.max(after, i + 1);
    }
    return out.toString();
  }

  InputException expected(String what) {
    return expected(what, "");
  }

  InputException expected(String what, String advice) {
    return error(next, "expected " + what + ", found " + next.describe() + advice);
  }

  InputException error(Token at, String problem) {
    return source.error(at.position(), problem);
  }

  InputException tooMany(Token at, int limit, String what) {
    return error(at, "past the limit of " + limit + " " + what);
  }

  /** Returns {@code depth} if it is within the limit. */
  int nested(Token at, int depth) {
    if (depth > Limits.NESTING) {
      throw tooMany(at, Limits.NESTING, "levels of nesting");
    }
    return depth;
  }

  private Token scan() {
    skipBlanksAndComments();
    int start = offset;
    Position position = new Position(line, start - lineStart + 1);
    if (start == text.length()) {
      return new Token(Token.Type.FILE_END, "", position, start);
    }
    char c = text.charAt(start);
    Token.Type type = Token.Type.SYMBOL;
    if (c == '\n') {
      type = Token.Type.LINE_END;
      line++;
      lineStart = ++offset;
    } else if (c == '"') {
      type = Token.Type.TEXT;
      offset = closingQuote(position) + 1;
    } else if (text.startsWith("/*", start)) {
      // A comment that spans lines ends a statement, as the line ends in it would.
      type = Token.Type.LINE_END;
      passLines(position);
    } else if (inWord(c)) {
      type = Character.isDigit(c) ? Token.Type.NUMBER : Token.Type.NAME;
      while (offset < text.length() && inWord(text.charAt(offset))) {
        offset++;
      }
    } else if (start + 2 <= text.length() && PAIRS.contains(text.substring(start, start + 2))) {
      offset += 2;
    } else {
      offset += Character.charCount(text.codePointAt(start));
    }
    String word = type == Token.Type.LINE_END ? "\n" : text.substring(start, offset);
    return new Token(type, word, position, start);
  }

  private static boolean inWord(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }

  /** Stops at a comment that goes on past this line. */
  private void skipBlanksAndComments() {
    while (true) {
      offset = afterBlanks(offset);
      int after = afterComment(offset);
      if (after == offset || hasLineEnd(offset, after)) {
        return;
      }
      offset = after;
    }
  }

  /** Where the comment that starts here ends; the same place if none starts. */
  private int afterComment(int at) {
    if (text.startsWith("#", at) || text.startsWith("//", at)) {
      int end = text.indexOf('\n', at);
      return end < 0 ? text.length() : end;
    } else if (text.startsWith("/*", at)) {
      int end = text.indexOf("*/", at + 2);
      return end < 0 ? at : end + 2;
    }
    return at;
  }

  private boolean hasLineEnd(int from, int to) {
    int at = from;
    while (at < to && text.charAt(at) != '\n') {
      at++;
    }
    return at < to;
  }

  private void passLines(Position opening) {
    int after = afterComment(offset);
    if (after == offset) {
      throw source.error(opening, "this '/*' has no matching '*/'");
    }
    for (; offset < after; offset++) {
      if (text.charAt(offset) == '\n') {
        line++;
        lineStart = offset + 1;
      }
    }
  }

  private int afterBlanks(int from) {
    int at = from;
    while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
      at++;
    }
    return at;
  }

  /** The first quote that ends the statement, so that a description may itself quote. */
  private int closingQuote(Position opening) {
    int beforeComment = -1;
    for (int at = offset + 1; at < text.length() && text.charAt(at) != '\n'; at++) {
      if (text.charAt(at) == '"') {
        int after = afterBlanks(at + 1);
        if (after == text.length() || "\n;#".indexOf(text.charAt(after)) >= 0) {
          return at;
        } else if (beforeComment < 0
            && (text.startsWith("//", after) || text.startsWith("/*", after))) {
          beforeComment = at;
        }
      }
    }
    if (beforeComment < 0) {
      throw source.error(opening, "expected a closing '\"' at the end of this line");
    }
    return beforeComment;
  }
}
