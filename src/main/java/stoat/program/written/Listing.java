package stoat.program.written;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Position;
import stoat.program.Limits;
import stoat.program.Source;

/**
 * One numbering for the lines of a client and of a runtime's files, since a position names no file.
 * The client keeps its own numbers, and the runtime's come after any that a client can have.
 */
public final class Listing {
  private static final int FIRST = 2 * Limits.FILE_BYTES;
  private static final Pattern LINE = Pattern.compile("\\bline (\\d{1,9})\\b");

  private final NavigableMap<Integer, Source> files = new TreeMap<>();
  private int next = FIRST;

  /** A line as its own file numbers it. */
  public record Line(Source file, int number) {}

  public static boolean isInRuntime(Position position) {
    return position.line() >= FIRST;
  }

  /** Adds a file of the runtime, and returns the number of its first line. */
  public int add(Source file) {
    int first = next;
    files.put(first, file);
    next += (int) file.text().lines().count() + 1;
    return first;
  }

  /** Null for a line of the client. */
  public @Nullable Line line(int number) {
    Map.Entry<Integer, Source> file = files.floorEntry(number);
    return file == null ? null : new Line(file.getValue(), number - file.getKey() + 1);
  }

  /** The same problem, with the file and the line that a reader knows. */
  public InputException relocated(InputException problem) {
    Position position = problem.position().orElse(null);
    Line line = position == null ? null : line(position.line());
    if (position == null || line == null) {
      return problem;
    }
    String text = worded(problem.problem(), line.file().name(), problem.file());
    return line.file().error(new Position(line.number(), position.column()), text);
  }

  /** Rewrites each "line N" of a message about the file {@code here}. */
  public String worded(String message, String here, String client) {
    return LINE.matcher(message)
        .replaceAll(
            found -> {
              int number = Integer.parseInt(found.group(1));
              Line line = line(number);
              String file = line == null ? client : line.file().name();
              String own = "line " + (line == null ? number : line.number());
              return Matcher.quoteReplacement(file.equals(here) ? own : own + " of " + file);
            });
  }
}
