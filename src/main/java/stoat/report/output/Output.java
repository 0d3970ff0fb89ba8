package stoat.report.output;

import java.util.function.Consumer;

/**
 * Text on its way to a reader, who may not take UTF-8 or colour. It is passed on in pieces as it
 * grows, so a report of any length needs little memory. Not for use by two threads at once.
 */
public final class Output {
  private static final int PIECE = 8192;

  private final StringBuilder pending = new StringBuilder();
  private final Consumer<String> sink;
  private final boolean ascii;
  private final boolean colour;

  /** With {@code ascii}, symbols such as ⊏ get plain stand-ins. */
  public Output(Consumer<String> sink, boolean ascii, boolean colour) {
    this.sink = sink;
    this.ascii = ascii;
    this.colour = colour;
  }

  /** An output for the same reader that takes another way there. */
  public Output through(Consumer<String> other) {
    return new Output(other, ascii, colour);
  }

  public boolean ascii() {
    return ascii;
  }

  public Output print(String text) {
    return verbatim(shown(text));
  }

  public Output print(Style style, String text) {
    return colour ? verbatim(style.apply(shown(text))) : print(text);
  }

  /** A remark on a line of its own, under the line that it is about. */
  public Output note(Style style, String text) {
    return print("  ").print(style, text).line();
  }

  public Output line(String text) {
    return print(text).line();
  }

  public Output line() {
    return verbatim("\n");
  }

  /** The columns that {@code text} takes once it is printed. */
  public int width(String text) {
    String shown = shown(text);
    return shown.codePointCount(0, shown.length());
  }

  /** Prints the spaces that fill a column of the given width after {@code text}. */
  public Output pad(String text, int width) {
    return verbatim(" ".repeat(Math.max(0, width - width(text))));
  }

  public void flush() {
    if (pending.length() > 0) {
      String piece = pending.toString();
      pending.setLength(0);
      sink.accept(piece);
    }
  }

  Output verbatim(String text) {
    pending.append(text);
    // A piece is encoded by itself, so it must not end inside a surrogate pair.
    if (pending.length() >= PIECE
        && !Character.isHighSurrogate(pending.charAt(pending.length() - 1))) {
      flush();
    }
    return this;
  }

  /** Whether a character would command a terminal, or change the direction of the text. */
  static boolean isControl(char c) {
    if (c < 0x061C) {
      return Character.isISOControl(c) && c != '\n' && c != '\t';
    }
    return c == 0x061C
        || c == 0x200E
        || c == 0x200F
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x206F);
  }

  /** The text as it is printed: a control character in a file or its name must not get through. */
  public String shown(String text) {
    StringBuilder changed = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < ' ' || c > '~') && (isControl(c) || (ascii && c > '~'))) {
        if (changed == null) {
          changed = new StringBuilder().append(text, 0, i);
        }
        changed.append(Ascii.of(c));
      } else if (changed != null) {
        changed.append(c);
      }
    }
    return changed == null ? text : changed.toString();
  }
}
