package stoat.verify;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.program.Source;
import stoat.program.written.RuntimeCode;
import stoat.syntax.RuntimeReader;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.text.Sources;
import stoat.text.Spelling;

/** Finds the files of one runtime, on the disk or among those that stoat ships. */
public final class Runtimes implements RuntimeReader.Includes {
  public static final String ENDING = ".runtime";

  private static final String FOLDER = "runtimes/";
  private static final List<String> NAMES =
      List.of(
          "global-lock",
          "locked-writes",
          "versioned-writes",
          "versioned-writes-mended",
          "single-lock",
          "records",
          "records-plain-reads",
          "tl2",
          "undo-log",
          "sla",
          "sss-ff",
          "sss-fl",
          "sss-fc",
          "sss-pf",
          "sss-pl",
          "sss-pc",
          "ala",
          "sfs-tl",
          "sfs-tf");

  /** The files that came from the jar. A user's file may have the same name. */
  private final Set<Source> shipped = Collections.newSetFromMap(new IdentityHashMap<>());

  private Runtimes() {}

  /**
   * A runtime that has been read.
   *
   * @param own the promise that it makes, if it makes one
   */
  public record Loaded(RuntimeCode code, @Nullable Promise own) {
    /** The promise to check, unless another is asked for. */
    public Promise promise() {
      if (own == null) {
        throw new InputException(
            code.source().name(), "makes no promise; add a line such as 'promise sc/opacity'");
      }
      return own;
    }
  }

  /** The names of the runtimes that stoat ships. */
  public static List<String> names() {
    return NAMES;
  }

  public static Loaded named(String name) {
    if (!NAMES.contains(name)) {
      throw new InputException(name, "no such runtime" + suggestion(name));
    }
    Runtimes files = new Runtimes();
    return files.load(files.required(name + ENDING));
  }

  /** The shipped runtime of that name, or else the one in that file. */
  public static Loaded load(String nameOrFile) {
    if (NAMES.contains(nameOrFile)) {
      return named(nameOrFile);
    }
    Path path = path("", nameOrFile);
    if (Files.notExists(path)) {
      throw new InputException(nameOrFile, "no such runtime or file" + suggestion(nameOrFile));
    }
    return read(Sources.read(path, nameOrFile));
  }

  /** Paths in the text start from the folder of its name. */
  public static Loaded read(Source source) {
    return new Runtimes().load(source);
  }

  /** A promise whose table, if it is a file, is found from the current folder. */
  public static Promise promise(String model) {
    return Promise.parse(model, name -> new Runtimes().table(name, new Source("", "")));
  }

  @Override
  public Source open(String path, Source from) {
    return find(path, ENDING, from);
  }

  @Override
  public String identity(Source file) {
    try {
      return shipped.contains(file)
          ? "shipped " + file.name()
          : Path.of(file.name()).toRealPath().toUri().toString();
    } catch (IOException | InvalidPathException e) {
      return "text " + file.name();
    }
  }

  private Loaded load(Source source) {
    RuntimeCode code = RuntimeReader.read(source, this);
    RuntimeCode.Claim claim = code.promise();
    if (claim == null) {
      return new Loaded(code, null);
    }
    Source from = Objects.requireNonNull(code.listing().line(claim.position().line())).file();
    try {
      return new Loaded(code, Promise.parse(claim.model(), name -> table(name, from)));
    } catch (InputException e) {
      throw code.listing().relocated(source.error(claim.position(), e.getMessage() + ""));
    }
  }

  private Table table(String name, Source from) {
    if (Tables.isBuiltIn(name)) {
      return Tables.named(name);
    }
    boolean missing = !shipped.contains(from) && Files.notExists(path(from.name(), name));
    if (missing && resource(name + ".table") == null) {
      String hint = Spelling.hint(name, Tables.names());
      throw new InputException(name, "no such table or file" + hint);
    }
    return Tables.read(find(name, ".table", from));
  }

  /** A name without its ending, which is no file's, is that of a shipped file. */
  private Source find(String name, String ending, Source from) {
    Path path = path(from.name(), name);
    if (shipped.contains(from)) {
      return required(path.toString().replace(File.separatorChar, '/').substring(FOLDER.length()));
    }
    Source ours = Files.isRegularFile(path) ? null : resource(name + ending);
    if (ours != null) {
      return ours;
    } else if (Files.notExists(path) && resource(name) != null) {
      String bare = name.substring(0, Math.max(0, name.lastIndexOf('.')));
      throw new InputException(
          path.toString(), "no such file; the one that stoat ships is " + bare);
    } else if (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path)) {
      throw new InputException(path.toString(), "is a pipe or a device, not a file");
    }
    return Sources.read(path, path.toString());
  }

  private static Path path(String beside, String name) {
    try {
      return Path.of(beside).resolveSibling(name);
    } catch (InvalidPathException e) {
      throw new InputException(name, "not a usable file name: " + e.getReason());
    }
  }

  private Source required(String name) {
    Source source = resource(name);
    if (source == null) {
      throw new InputException(name, "this build of stoat lacks the file");
    }
    return source;
  }

  private @Nullable Source resource(String name) {
    if (!name.matches("(parts/)?[a-z0-9-]+\\.(runtime|table)")) {
      return null;
    }
    try (InputStream in = Runtimes.class.getResourceAsStream(FOLDER + name)) {
      if (in == null) {
        return null;
      }
      Source source = Sources.decode(FOLDER + name, in.readAllBytes());
      shipped.add(source);
      return source;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String suggestion(String name) {
    String hint = Spelling.hint(name.replace(ENDING, ""), NAMES);
    return hint.isEmpty() ? "; the shipped runtimes are " + String.join(", ", NAMES) : hint;
  }
}
