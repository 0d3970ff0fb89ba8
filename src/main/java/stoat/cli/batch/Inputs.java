package stoat.cli.batch;

import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import stoat.base.InputException;
import stoat.cli.args.UsageException;
import stoat.cli.terminal.Terminal;
import stoat.program.Limits;
import stoat.program.Source;

/** Expands PATHs: files, folders, indexes and {@code -}. */
public final class Inputs {
  private static final int MOST_TESTS = 200_000;

  private final List<Input> found = new ArrayList<>();

  /** The folders and indexes that are being expanded; one of them again would never end. */
  private final Set<String> open = new HashSet<>();

  private Inputs() {}

  public static List<Input> expand(List<String> paths, Terminal terminal) {
    if (paths.isEmpty()) {
      throw new UsageException(
          "expected a PATH: a file, a folder, @index, or - for standard input");
    }
    if (paths.indexOf("-") != paths.lastIndexOf("-")) {
      throw new UsageException("- is given twice, and standard input can be read only once");
    }
    Inputs inputs = new Inputs();
    for (String path : paths) {
      if (path.equals("-")) {
        inputs.found.add(piped(terminal));
      } else if (path.isEmpty()) {
        throw new UsageException("a PATH is empty");
      } else {
        inputs.add("", path);
      }
    }
    return inputs.found;
  }

  /** herd's indexes have the @ in their names, so {@code @all} is that file if there is one. */
  private void add(String folder, String path) {
    String name = resolve(folder, path);
    File file = new File(name);
    if (file.isDirectory()) {
      folder(name);
    } else if (path.startsWith("@") && !file.exists()) {
      index(resolve(folder, path.substring(1)));
    } else if (file.getName().startsWith("@") && !isTest(name)) {
      index(name);
    } else {
      keep(file(name));
    }
  }

  private void folder(String name) {
    int before = found.size();
    walk(name);
    if (found.size() == before) {
      refuse(name, "this folder has no .stoat or .litmus files");
    }
  }

  private void walk(String folder) {
    String[] entries = new File(folder).list();
    if (entries == null) {
      refuse(folder, "cannot read this folder");
      return;
    }
    String identity = identity(folder);
    if (!open.add(identity)) {
      return;
    }
    Arrays.sort(entries);
    for (String entry : entries) {
      String name = resolve(folder, entry);
      if (entry.startsWith(".")) {
        continue;
      }
      if (new File(name).isDirectory()) {
        walk(name);
      } else if (isTest(entry)) {
        keep(file(name));
      }
    }
    open.remove(identity);
  }

  private void index(String name) {
    String identity = identity(name);
    if (open.size() > Limits.NESTING) {
      refuse(name, "indexes nest more than " + Limits.NESTING + " deep");
    } else if (!open.add(identity)) {
      refuse(name, "this index includes itself");
    } else {
      try {
        entries(file(name).read());
      } catch (InputException e) {
        keep(new Input.Refused(name, e));
      }
      open.remove(identity);
    }
  }

  private void entries(Source index) {
    String folder = Objects.requireNonNullElse(new File(index.name()).getParent(), "");
    int before = found.size();
    for (String line : index.text().split("\n", -1)) {
      String entry = entry(line);
      if (!entry.isEmpty()) {
        add(folder, entry);
      }
    }
    if (found.size() == before) {
      refuse(index.name(), "this index names no files");
    }
  }

  /** A # starts a comment unless it is inside a name. */
  private static String entry(String line) {
    String spaced = " " + line.replace('\t', ' ').replace('\u00a0', ' ');
    int comment = spaced.indexOf(" #");
    return (comment < 0 ? spaced : spaced.substring(0, comment)).strip();
  }

  private static Input piped(Terminal terminal) {
    try {
      return new Input.Piped("-", terminal.readInput());
    } catch (InputException e) {
      return new Input.Refused("-", e);
    }
  }

  private static Input file(String name) {
    try {
      return new Input.File(name, Path.of(name));
    } catch (InvalidPathException e) {
      String problem = "not a file name in this locale's encoding; try LC_ALL=C.UTF-8";
      return new Input.Refused(name, new InputException(name, problem));
    }
  }

  private void refuse(String name, String problem) {
    keep(new Input.Refused(name, new InputException(name, problem)));
  }

  private void keep(Input input) {
    if (found.size() == MOST_TESTS) {
      throw new UsageException("the PATHs name more than " + MOST_TESTS + " tests");
    }
    found.add(input);
  }

  private static boolean isTest(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith(".stoat") || lower.endsWith(".litmus");
  }

  private static String resolve(String folder, String path) {
    if (folder.isEmpty() || new File(path).isAbsolute()) {
      return path;
    }
    return folder.endsWith(File.separator) ? folder + path : folder + File.separator + path;
  }

  private static String identity(String name) {
    try {
      return new File(name).getCanonicalPath();
    } catch (IOException e) {
      return name;
    }
  }
}
