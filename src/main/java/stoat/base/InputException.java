package stoat.base;

import java.util.Optional;

/** A file that cannot be read or is not supported. The message is meant for the user. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int EXCERPT_MARGIN = 60;

  private final String file;
  private final int line;
  private final int column;
  private final String problem;
  private final String lineText;

  /** A problem with a file as a whole. */
  public InputException(String file, String problem) {
    this(file, new Position(0, 0), problem, "");
  }

  /** A problem at one place of a file, whose line reads {@code lineText}. */
  public InputException(String file, Position position, String problem, String lineText) {
    super(
        file
            + (position.line() > 0 ? ":" + position.line() + ":" + position.column() : "")
            + ": "
            + problem);
    this.file = file;
    this.line = position.line();
    this.column = position.column();
    this.problem = problem;
    this.lineText = lineText;
  }

  public String file() {
    return file;
  }

  public Optional<Position> position() {
    return line > 0 ? Optional.of(new Position(line, column)) : Optional.empty();
  }

  /** What is wrong, without the place. */
  public String problem() {
    return problem;
  }

  /** The message and, where there is a position, its line with a caret under the column. */
  public String report() {
    if (line == 0) {
      return file + ": " + problem;
    }
    int caret = Math.max(0, Math.min(column - 1, lineText.length()));
    int from = Math.max(0, caret - EXCERPT_MARGIN);
    int to = Math.min(lineText.length(), caret + EXCERPT_MARGIN);
    String excerpt = lineText.substring(from, to).replaceAll("\\p{Cntrl}", " ");
    return getMessage() + "\n  " + excerpt + "\n  " + " ".repeat(caret - from) + "^";
  }
}
