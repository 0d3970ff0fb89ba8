package stoat.execution.export;

import java.util.List;
import java.util.Map;

/**
 * A program as a {@code .litmus} file.
 *
 * @param architecture the file's first word
 * @param places for each place of the program's final state, its name in the file
 * @param failures the registers of the file that hold the line of a failed assertion, or else 0
 * @param notes where the file's instructions do not mean just what the program's did
 */
public record Export(
    String architecture,
    String text,
    Map<String, String> places,
    List<String> failures,
    List<Note> notes) {
  /** {@code weaker} says that the file may reach a state which the program does not. */
  public record Note(int line, boolean weaker, String message) {}
}
