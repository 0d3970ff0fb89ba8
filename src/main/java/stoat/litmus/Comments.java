package stoat.litmus;

import stoat.litmus.lower.Cursor;
import stoat.program.Source;

/** Finds and blanks the text that a reader of {@code .litmus} files passes over. */
final class Comments {
  private Comments() {}

  /** The offset after the comment that opens at {@code start}, or -1 if it never closes. */
  static int end(String text, int start) {
    int depth = 0;
    for (int i = start; i < text.length(); i++) {
      if (text.startsWith("(*", i)) {
        depth++;
        i++;
      } else if (text.startsWith("*)", i)) {
        i++;
        if (--depth == 0) {
          return i + 1;
        }
      }
    }
    return -1;
  }

  /** A cursor at {@code start}, with every comment and {@code << >>} block after it blanked. */
  static Cursor blanked(Source source, int start) {
    Cursor in = new Cursor(source, source.text());
    in.reset(start);
    return blanked(source, in);
  }

  /** The same from where a cursor over the source stands. Mostly that cursor will do. */
  static Cursor blanked(Source source, Cursor in) {
    int start = in.mark();
    String text = source.text();
    int first = in.skipTo("(</");
    while (first < text.length() && skipped(text, first) == first) {
      in.reset(first + 1);
      first = in.skipTo("(</");
    }
    in.reset(start);
    return first == text.length() ? in : copy(source, start, first);
  }

  private static Cursor copy(Source source, int start, int first) {
    String text = source.text();
    char[] blanked = text.toCharArray();

    int i = first;
    while (i < blanked.length) {
      char c = blanked[i];
      int stop = c == '(' || c == '<' || c == '/' ? skipped(text, i) : i;
      if (stop < 0) {
        throw new Cursor(source, text).error(i, "this comment or block is never closed");
      }

      if (stop == i) {
        i++;
      }
      for (; i < stop; i++) {
        blanked[i] = blanked[i] == '\n' ? '\n' : ' ';
      }
    }
    Cursor cursor = new Cursor(source, new String(blanked));
    cursor.reset(start);
    return cursor;
  }

  private static int skipped(String text, int start) {
    if (text.startsWith("(*", start)) {
      return end(text, start);
    }
    if (text.startsWith("//", start)) {
      int lineEnd = text.indexOf('\n', start);
      return lineEnd < 0 ? text.length() : lineEnd;
    }
    boolean block = text.startsWith("<<", start);
    if (block || text.startsWith("/*", start)) {
      int close = text.indexOf(block ? ">>" : "*/", start + 2);
      return close < 0 ? -1 : close + 2;
    }
    return start;
  }
}
