package stoat.litmus.log;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Value;
import stoat.litmus.Header;
import stoat.litmus.LitmusReader;
import stoat.litmus.lower.Cursor;
import stoat.program.Program;
import stoat.program.Source;
import stoat.program.Sources;

/**
 * A log of herd7 or litmus7. Reading it only finds where each test's entry is; an entry is parsed
 * when its test is looked up, because it takes the test to know what the names in it mean.
 */
public final class HerdLog {
  private static final int MAX_BYTES = 32 << 20;

  private final Cursor file;
  private final Map<String, List<Cursor>> entries = new HashMap<>();

  /**
   * What a log says of one test.
   *
   * @param runs the entries that have the test's name, places and condition; empty if there is none
   * @param difference why an entry of that name is another test; null if none is
   */
  public record Lookup(List<Run> runs, @Nullable String difference) {}

  /**
   * The states of one entry, or of several with one hash.
   *
   * @param line where the first of them starts
   * @param states the values of the test's places, in the order that the test shows them
   */
  public record Run(int line, Set<List<Value>> states) {}

  public static HerdLog read(Path path, String name) {
    return new HerdLog(Sources.read(path, name, MAX_BYTES));
  }

  HerdLog(Source source) {
    file = new Cursor(source, source.text());
    String name = null;
    int start = 0;
    for (; !file.atEnd(); file.skipTo("\n")) {
      int lineStart = file.mark();
      if (file.acceptWord("Test")) {
        add(name, start, lineStart);
        int nameStart = file.mark();
        file.skipTo(" \t\n");
        name = Header.withoutSuffix(file.since(nameStart));
        start = nameStart;
      } else {
        file.reset(lineStart);
      }
    }
    add(name, start, source.text().length());
    if (entries.isEmpty()) {
      throw new InputException(
          source.name(),
          "is not a log of herd7 or litmus7: expected a line 'Test NAME', then 'States' or 'Histogram'");
    }
  }

  private void add(@Nullable String name, int start, int end) {
    if (name != null && LogEntry.startsAt(file.slice(start, end))) {
      entries.computeIfAbsent(name, key -> new ArrayList<>()).add(file.slice(start, end));
    }
  }

  /** The entries for a test that was read from a {@code .litmus} file. Any thread may ask. */
  public Lookup find(Program program) {
    List<Cursor> named = entries.getOrDefault(program.name(), List.of());
    if (named.isEmpty()) {
      return new Lookup(List.of(), null);
    }
    LitmusReader test = new LitmusReader(program.source());
    Map<String, Run> runs = new LinkedHashMap<>();
    String difference = null;
    for (Cursor text : named) {
      LogEntry entry = new LogEntry(text.copy(), test, program.question());
      if (entry.difference != null) {
        difference = difference == null ? entry.difference : difference;
        continue;
      }
      String key = entry.hash == null ? "line " + entry.line : entry.hash;
      Run earlier = runs.putIfAbsent(key, new Run(entry.line, entry.states));
      if (earlier != null) {
        earlier.states().addAll(entry.states);
      }
    }
    return new Lookup(List.copyOf(runs.values()), difference);
  }
}
