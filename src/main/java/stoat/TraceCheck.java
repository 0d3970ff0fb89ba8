package stoat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stoat.execution.trace.TraceOptions;
import stoat.execution.trace.TraceResult;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.text.Sources;
import stoat.trace.TraceFile;
import stoat.work.Progress;

/**
 * Checks traces that it is given line by line, as from a simulator. It never prints or exits, and a
 * damaged trace is a result like any other. Not for use by two threads at once.
 */
public final class TraceCheck {
  private final TraceFile file;
  private final Map<String, String> warnings = new LinkedHashMap<>();
  private @Nullable TraceResult answer;
  private boolean finished;

  private TraceCheck(Table table, TraceOptions options) {
    file = new TraceFile("trace", List.of(table), options, new Progress(), new Answers());
  }

  /**
   * Starts a check against a built-in table.
   *
   * @throws stoat.base.InputException if there is no such table
   */
  public static TraceCheck under(String table, TraceOptions options) {
    return new TraceCheck(Tables.named(table), options);
  }

  /**
   * Starts a check against the table in a file.
   *
   * @throws stoat.base.InputException if the file cannot be read, or is not a table
   */
  public static TraceCheck under(Path table, TraceOptions options) {
    return new TraceCheck(Tables.read(Sources.read(table, table.toString())), options);
  }

  /**
   * Takes the next line; lines count from 1. Each trace gets one answer: at its {@code check}, or
   * at the line that shows it to be damaged.
   *
   * @throws IllegalArgumentException if the text has a line end anywhere but at its end
   * @throws IllegalStateException after {@link #finish}
   */
  public Optional<TraceResult> add(String line) {
    String text = line.stripTrailing();
    if (text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0) {
      throw new IllegalArgumentException("add takes one line at a time");
    } else if (finished) {
      throw new IllegalStateException("the check is finished");
    }
    file.line(text.getBytes(StandardCharsets.UTF_8));
    return takeAnswer();
  }

  /** Ends the input, and answers for the lines after the last {@code check}, if there are any. */
  public Optional<TraceResult> finish() {
    finished = true;
    file.end();
    return takeAnswer();
  }

  /** A warning for each tag so far that the table does not know. */
  public List<String> warnings() {
    return List.copyOf(warnings.values());
  }

  private Optional<TraceResult> takeAnswer() {
    Optional<TraceResult> taken = Optional.ofNullable(answer);
    answer = null;
    return taken;
  }

  private final class Answers implements TraceFile.Audience {
    @Override
    public void answer(List<TraceResult> results) {
      answer = results.get(0);
    }

    @Override
    public void unknownTag(String tag, String warning) {
      warnings.putIfAbsent(tag, warning);
    }
  }
}
