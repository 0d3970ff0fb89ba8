package stoat.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.program.Source;
import stoat.text.Sources;
import stoat.text.Spelling;

/** Finds and reads tables. Every mistake in a name or a file is an {@link InputException}. */
public final class Tables {
  private static final List<String> NAMES =
      List.of(
          "sc", "ibm370", "tso", "pso", "rmo", "wmo", "alpha", "weak", "rvwmo", "ztso", "zalasr",
          "armv8");
  private static final int EXTENDS_DEPTH = 16;
  private static final Map<String, Table> CACHE = new ConcurrentHashMap<>();

  private Tables() {}

  /** The names of the built-in tables. */
  public static List<String> names() {
    return NAMES;
  }

  /** A built-in table, by its name in any letter case. */
  public static Table named(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    if (!NAMES.contains(key)) {
      throw new InputException(name, "no such table" + suggestion(key));
    }
    Table table = CACHE.get(key);
    if (table == null) {
      table = read(resource(key));
      CACHE.put(key, table);
    }
    return table;
  }

  /** The built-in table of that name, or else the table in that file. */
  public static Table load(String nameOrFile) {
    return isBuiltIn(nameOrFile) ? named(nameOrFile) : read(source(nameOrFile));
  }

  /** The text that {@link #load} reads. */
  public static Source source(String nameOrFile) {
    return isBuiltIn(nameOrFile)
        ? resource(nameOrFile.toLowerCase(Locale.ROOT))
        : file(nameOrFile, null);
  }

  /** Reads a table in any of its formats. It takes the name of the source. */
  public static Table read(Source source) {
    return read(source, 0);
  }

  /** The mistakes in a table file, the first of which {@link #read} throws; at most fifty. */
  public static List<InputException> problems(Source source) {
    return List.copyOf(TableReader.read(source, 0).problems());
  }

  /** Whether a text is meant as a table, with or without mistakes. */
  public static boolean looksLikeTable(Source source) {
    return TableReader.recognizes(source);
  }

  /** Whether {@link #load} takes this for the name of a built-in table. */
  public static boolean isBuiltIn(String name) {
    return NAMES.contains(name.toLowerCase(Locale.ROOT));
  }

  /** The table that {@code from} extends. A path is relative to the folder of {@code from}. */
  static Table base(String nameOrFile, Source from, int depth) {
    if (depth > EXTENDS_DEPTH) {
      throw new InputException(
          nameOrFile,
          "the tables extend each other in a circle, or over " + EXTENDS_DEPTH + " deep");
    }
    return isBuiltIn(nameOrFile) ? named(nameOrFile) : read(file(nameOrFile, from), depth);
  }

  private static Table read(Source source, int depth) {
    Draft draft = TableReader.read(source, depth);
    if (!draft.problems().isEmpty()) {
      throw draft.problems().get(0);
    }
    return draft.table(source.name());
  }

  private static Source file(String name, @Nullable Source beside) {
    Path path;
    try {
      path = beside == null ? Path.of(name) : Path.of(beside.name()).resolveSibling(name);
    } catch (InvalidPathException e) {
      throw new InputException(name, "not a usable file name: " + e.getReason());
    }
    if (name.isEmpty() || Files.notExists(path)) {
      throw new InputException(name, "no such table or file" + suggestion(name));
    }
    return Sources.read(path, beside == null ? name : path.toString());
  }

  private static String suggestion(String name) {
    String stem = name.endsWith(".table") ? name.substring(0, name.lastIndexOf('.')) : name;
    Optional<String> nearest = Spelling.nearest(stem, NAMES);
    return nearest.isPresent()
        ? "; did you mean the built-in table '" + nearest.get() + "'?"
        : "; the built-in tables are " + String.join(", ", NAMES);
  }

  private static Source resource(String name) {
    // Asking the class would first search all of Java's own modules, which slows start-up.
    try (InputStream in =
        Tables.class.getModule().getResourceAsStream("stoat/table/" + name + ".table")) {
      if (in == null) {
        throw new InputException(name, "this build of stoat lacks the table");
      }
      return Sources.decode(name, in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
