package stoat.cli.batch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.cli.args.UsageException;
import stoat.cli.terminal.Terminal;
import stoat.program.Limits;
import stoat.text.FileNames;

/** Expands PATHs: files, folders, indexes and {@code -}. */
public final class Inputs {
  private static final int MOST_TESTS = 200_000;

  private final List<Input> found = new ArrayList<>();

  /** The folders and indexes that are being expanded; one of them again would never end. */
  private final Set<String> open = new HashSet<>();

  /** Those that have been. Forty that each name the next twice must not be read 2^40 times. */
  private final Map<String, Expansion> expanded = new HashMap<>();

  /**
   * What a folder or an index added to {@code found}, and the folder that those names start with.
   */
  private record Expansion(String folder, int from, int to) {}

  /** The endings of the files that a folder stands for. */
  private final List<String> endings;

  private Inputs(List<String> endings) {
    this.endings = endings;
  }

  /** The tests that the PATHs name. */
  public static List<Input> expand(List<String> paths, Terminal terminal) {
    return new Inputs(List.of(".stoat", ".litmus")).all(paths, terminal);
  }

  /** The files of traces that they name. Standard input stays unread, as a file named {@code -}. */
  public static List<Input> traces(List<String> paths) {
    return new Inputs(List.of(".trace", ".axe", ".trace.gz", ".axe.gz")).all(paths, null);
  }

  private List<Input> all(List<String> paths, @Nullable Terminal terminal) {
    if (paths.isEmpty()) {
      throw new UsageException(
          "expected a PATH: a file, a folder, @index, or - for standard input");
    }
    if (paths.indexOf("-") != paths.lastIndexOf("-")) {
      throw new UsageException("- is given twice, and standard input can be read only once");
    }
    for (String path : paths) {
      if (path.equals("-")) {
        found.add(terminal == null ? new Input.File(path, Path.of(path)) : piped(terminal));
      } else if (path.isEmpty()) {
        throw new UsageException("a PATH is empty");
      } else {
        add("", path, false);
      }
    }
    return found;
  }

  /** herd's indexes have the @ in their names, so {@code @all} is that file if there is one. */
  private void add(String folder, String path, boolean listed) {
    String name = resolve(folder, path);
    try {
      Path file = FileNames.find(Path.of(name));
      if (isTest(name) && !path.startsWith("@") && Files.isRegularFile(file)) {
        keep(new Input.File(name, file));
      } else if (Files.isDirectory(file)) {
        int before = found.size();
        walk(name, file);
        if (found.size() == before) {
          refuse(name, "this folder has no " + endings.get(0) + " or " + endings.get(1) + " files");
        }
      } else if (path.startsWith("@") && !Files.exists(file)) {
        String bare = resolve(folder, path.substring(1));
        index(bare, FileNames.find(Path.of(bare)), listed);
      } else if (new File(name).getName().startsWith("@") && !isTest(name)) {
        index(name, file, listed);
      } else {
        keep(file(name, file, listed));
      }
    } catch (InvalidPathException e) {
      refuse(name, "not a file name in this locale's encoding; try LC_ALL=C.UTF-8");
    }
  }

  private void walk(String name, Path folder) {
    String identity = identity(folder);
    if (repeat(identity, name) || !open.add(identity)) {
      return;
    }
    int before = found.size();
    try {
      List<Entry> entries = new ArrayList<>();
      for (Path path : FileNames.list(folder)) {
        entries.add(new Entry(String.valueOf(path.getFileName()), path));
      }
      Collections.sort(entries);
      for (Entry entry : entries) {
        if (entry.name().startsWith(".")) {
          continue;
        }
        if (isTest(entry.name()) && Files.isRegularFile(entry.path())) {
          keep(new Input.File(resolve(name, entry.name()), entry.path()));
        } else if (Files.isDirectory(entry.path())) {
          walk(resolve(name, entry.name()), entry.path());
        } else if (isTest(entry.name())) {
          keep(file(resolve(name, entry.name()), entry.path(), true));
        }
      }
    } catch (IOException e) {
      refuse(name, "cannot read this folder");
    }
    open.remove(identity);
    expanded.put(identity, new Expansion(name, before, found.size()));
  }

  private record Entry(String name, Path path) implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      int order = name.compareTo(other.name);
      return order != 0 ? order : path.compareTo(other.path);
    }
  }

  private void index(String name, Path file, boolean listed) {
    String folder = Objects.requireNonNullElse(new File(name).getParent(), "");
    String identity = identity(file.resolveSibling(".")) + "/" + file.getFileName();
    if (repeat(identity, folder)) {
      return;
    }
    if (open.size() > Limits.NESTING) {
      refuse(name, "indexes nest more than " + Limits.NESTING + " deep");
    } else if (!open.add(identity)) {
      refuse(name, "this index includes itself");
    } else {
      int before = found.size();
      try {
        for (String line : file(name, file, listed).read().text().split("\n", -1)) {
          String entry = entry(folder, line);
          if (!entry.isEmpty()) {
            add(folder, entry, true);
          }
        }
        if (found.size() == before) {
          refuse(name, "this index names no files");
        }
      } catch (InputException e) {
        keep(new Input.Refused(name, e));
      }
      open.remove(identity);
      expanded.put(identity, new Expansion(folder, before, found.size()));
    }
  }

  /** Adds again what was expanded before, named as from {@code folder}; false if it was not. */
  private boolean repeat(String identity, String folder) {
    Expansion earlier = expanded.get(identity);
    if (earlier == null) {
      return false;
    }
    makeRoom(earlier.to() - earlier.from());
    String prefix = resolve(earlier.folder(), "");
    for (int i = earlier.from(); i < earlier.to(); i++) {
      Input input = found.get(i);
      if (input instanceof Input.File file
          && !folder.equals(earlier.folder())
          && file.name().startsWith(prefix)) {
        input =
            new Input.File(resolve(folder, file.name().substring(prefix.length())), file.path());
      }
      found.add(input);
    }
    return true;
  }

  /** A # starts a comment at the start of a line, or after a space unless the line names a file. */
  private static String entry(String folder, String line) {
    String whole = line.strip();
    int comment = (" " + whole.replace('\t', ' ')).indexOf(" #");
    return comment < 0 || (!line.startsWith("#") && new File(resolve(folder, whole)).exists())
        ? whole
        : whole.substring(0, comment).strip();
  }

  private static Input piped(Terminal terminal) {
    try {
      return new Input.Piped("-", terminal.readInput());
    } catch (InputException e) {
      return new Input.Refused("-", e);
    }
  }

  /** A pipe is read only if the command line itself names it, since it may never be written. */
  private static Input file(String name, Path path, boolean listed) {
    return listed && !Files.isRegularFile(path) && Files.exists(path) && !Files.isDirectory(path)
        ? new Input.Refused(name, new InputException(name, "is a pipe or a device, not a file"))
        : new Input.File(name, path);
  }

  private void refuse(String name, String problem) {
    keep(new Input.Refused(name, new InputException(name, problem)));
  }

  private void keep(Input input) {
    makeRoom(1);
    found.add(input);
  }

  private void makeRoom(int more) {
    if (found.size() + more > MOST_TESTS) {
      throw new UsageException("the PATHs name more than " + MOST_TESTS + " tests");
    }
  }

  private boolean isTest(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    for (String ending : endings) {
      if (lower.endsWith(ending)) {
        return true;
      }
    }
    return false;
  }

  private static String resolve(String folder, String path) {
    if (folder.isEmpty() || new File(path).isAbsolute()) {
      return path;
    }
    return folder.endsWith(File.separator) ? folder + path : folder + File.separator + path;
  }

  /** As a URI, which keeps the bytes of a name in any encoding. */
  private static String identity(Path folder) {
    try {
      return folder.toRealPath().toUri().toString();
    } catch (IOException e) {
      return folder.toString();
    }
  }
}
