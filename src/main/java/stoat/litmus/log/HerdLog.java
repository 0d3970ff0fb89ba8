package stoat.litmus.log;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.base.Value;
import stoat.litmus.LitmusReader;
import stoat.program.Program;
import stoat.text.Sources;

/**
 * Logs of herd7 or litmus7, plain or packed by gzip or xz, read as one. Reading only collects each
 * test's entries; they are parsed when the test is looked up.
 */
public final class HerdLog {
  private final Map<String, List<EntryText>> entries = new HashMap<>();
  private final List<String> cuts = new ArrayList<>();

  /**
   * What the logs say of one test.
   *
   * @param runs the entries that have the test's name, places and condition, joined by their hash;
   *     empty if there is none. A log does not hold the program, so any of them may be this test's
   * @param difference why an entry of that name is another test; null if none is
   */
  public record Lookup(List<Run> runs, @Nullable String difference) {}

  /** Where an entry starts. */
  public record Origin(String log, int line) {}

  /** The entries of a test that have one hash, or that have none. */
  public static final class Run {
    private final Origin origin;
    private final boolean hashed;
    private final Map<List<Value>, Long> states = new LinkedHashMap<>();
    private final Map<List<Value>, Origin> origins = new HashMap<>();
    private int entries;
    private @Nullable String damage;

    private Run(Origin origin, boolean hashed) {
      this.origin = origin;
      this.hashed = hashed;
    }

    /** The first of the entries. */
    public Origin origin() {
      return origin;
    }

    /** The first entry that has this one of {@link #states}. */
    public Origin origin(List<Value> state) {
      return Objects.requireNonNull(origins.get(state));
    }

    public int entries() {
      return entries;
    }

    public boolean hashed() {
      return hashed;
    }

    /**
     * How often each state was seen; 0 in a log of herd7. A state is the values of the test's
     * places, in the order that the test shows them.
     */
    public Map<List<Value>, Long> states() {
      return states;
    }

    /** How an entry is cut short or garbled, so that states may be missing; null if none is. */
    public @Nullable String damage() {
      return damage;
    }

    private void add(LogEntry entry, Origin where) {
      entries++;
      damage = damage == null ? entry.damage : damage;
      entry.states.forEach(
          (state, times) -> {
            states.merge(state, times, Long::sum);
            origins.putIfAbsent(state, where);
          });
    }
  }

  private HerdLog() {}

  /** Reads the files of these names; one that is named twice counts once. */
  public static HerdLog read(List<String> files) {
    HerdLog log = new HerdLog();
    for (String name : new LinkedHashSet<>(files)) {
      try (InputStream in = Sources.open(Path.of(name), name);
          LogLines lines = new LogLines(in, name)) {
        String cut = new LogScanner(name, lines, log::add).scan();
        if (cut != null) {
          log.cuts.add(cut);
        }
      } catch (IOException | InvalidPathException e) {
        throw new InputException(name, "cannot be read: " + e.getMessage());
      }
    }
    return log;
  }

  private void add(String test, EntryText entry) {
    entries.computeIfAbsent(test, key -> new ArrayList<>(1)).add(entry);
  }

  /**
   * A message for each log that ends too soon. Tests that seem absent may have been in its rest.
   */
  public List<String> cuts() {
    return cuts;
  }

  /** The entries for a test that was read from a {@code .litmus} file. Any thread may ask. */
  public Lookup find(Program program) {
    List<EntryText> named = entries.getOrDefault(program.name(), List.of());
    if (named.isEmpty()) {
      return new Lookup(List.of(), null);
    }
    LitmusReader test = new LitmusReader(program.source());
    Map<@Nullable String, Run> runs = new LinkedHashMap<>();
    String difference = null;
    for (EntryText text : named) {
      LogEntry entry = new LogEntry(text, test, program.question());
      if (entry.difference == null) {
        Origin origin = new Origin(text.log, text.line);
        runs.computeIfAbsent(text.hash, hash -> new Run(origin, hash != null)).add(entry, origin);
      } else if (difference == null) {
        difference = entry.difference;
      }
    }
    return new Lookup(List.copyOf(runs.values()), difference);
  }
}
