package stoat.program;

import stoat.base.InputException;
import stoat.base.Position;

/** The decoded text of an input, with {@code \n} line ends, and the name it is reported under. */
public record Source(String name, String text) {
  /** The text of a line, counted from 1; empty past the end. */
  public String line(int number) {
    return number < 1 ? "" : text.lines().skip(number - 1L).findFirst().orElse("");
  }

  public InputException error(Position position, String problem) {
    return new InputException(name, position, problem, line(position.line()));
  }
}
