package stoat.cli.files;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import stoat.program.Source;
import stoat.report.html.HtmlIndex;

/** The folder of {@code render --out}: a folder for each test, and an index of their reports. */
public final class RenderOutput {
  public static final String REPORT = "report.html";
  static final String INDEX = "index.html";
  private static final String SEPARATOR = "\t";
  private static final String OWNER = "owner";
  private static final int LONGEST_NAME = 80;

  /** File systems take 255, and a number may follow. */
  private static final int MOST_BYTES = 200;

  private final Path root;
  private final Map<String, Namesakes> namesakes = new HashMap<>();

  /** The owners of the folders that this run wrote. */
  private final Set<String> renewed = new HashSet<>();

  /** By file, what the index calls it and why this run could not draw it. */
  private final Map<String, String> failures = new HashMap<>();

  public RenderOutput(Path root) {
    this.root = root;
  }

  /**
   * Replaces the files of a test and returns their folder. That has the test's name, with a number
   * after it if another file's test or the user has taken the name.
   *
   * @param row what the index says of the test
   */
  public Path write(String test, Source source, Map<String, byte[]> files, Map<String, String> row)
      throws IOException {
    return FolderLock.holding(
        root,
        () -> {
          Map<String, String> facts = new HashMap<>(row);
          String owner = owner(source);
          facts.put(OWNER, owner);
          renewed.add(owner);
          String name = folderName(test);
          OwnedFolder folder = namesakes.computeIfAbsent(name, Namesakes::new).folderOf(owner);
          folder.replaceBytes(files, facts);
          return folder.path();
        });
  }

  /** The folders {@code NAME}, {@code NAME-2} and so on. A run reads each record once. */
  private final class Namesakes {
    private final String name;
    private final Map<String, Path> byOwner = new HashMap<>();
    private int seen;

    Namesakes(String name) {
      this.name = name;
    }

    OwnedFolder folderOf(String owner) throws IOException {
      Path path = byOwner.get(owner);
      while (true) {
        if (path != null) {
          OwnedFolder folder = new OwnedFolder(path);
          String holder = vacant(path) ? owner : folder.facts().get(OWNER);
          if (holder != null) {
            byOwner.putIfAbsent(holder, path);
          }
          if (owner.equals(holder)) {
            return folder;
          }
        }
        path = root.resolve(++seen == 1 ? name : name + "-" + seen);
      }
    }
  }

  private static boolean vacant(Path path) throws IOException {
    if (!Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      return !Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries.findAny().isEmpty();
    }
  }

  /** The way from the output to a test's file, which stays the same when both move together. */
  private String owner(Source source) throws IOException {
    if (!new File(source.name()).isFile()) {
      return OwnedFolder.digest(source.text().getBytes(StandardCharsets.UTF_8));
    }
    return wayTo(source.name());
  }

  private String wayTo(String name) throws IOException {
    Path file = Path.of(name).toRealPath();
    Path from = root.toRealPath();
    return (file.getRoot().equals(from.getRoot()) ? from.relativize(file) : file)
        .toString()
        .replace(File.separatorChar, '/');
  }

  /** One path element that is safe in every file system and shell, with letters of any script. */
  public static String folderName(String test) {
    String letters =
        Normalizer.normalize(test, Normalizer.Form.NFC)
            .replaceAll("[^\\p{L}\\p{Mn}\\p{Mc}\\p{Nd}+._-]", "_");
    StringBuilder kept = new StringBuilder();
    for (int letter : letters.codePoints().limit(LONGEST_NAME).toArray()) {
      String more = spelled(letter);
      if ((kept + more).getBytes(StandardCharsets.UTF_8).length > MOST_BYTES) {
        break;
      }
      kept.append(more);
    }
    String name = kept.toString();
    name = name.replaceAll("^[+.-]|\\.$", "_");
    return name.matches("(?i)|index\\.html|(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?")
        ? "_" + name
        : name;
  }

  /** The letter, or its number if the locale cannot name a file with it. */
  private static String spelled(int letter) {
    try {
      return Path.of(Character.toString(letter)).toString();
    } catch (InvalidPathException e) {
      return "u" + Integer.toHexString(letter);
    }
  }

  /** Whether an earlier run wrote an index, which then has to stay true. */
  public boolean hasIndex() {
    try {
      return new OwnedFolder(root).wrote(INDEX);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Notes for the index that the test in a file could not be drawn. */
  public void failed(String file, String shown, String reason) {
    failures.put(file, shown + SEPARATOR + reason);
  }

  /** Lists every report here and every test that failed. Returns the index, if it has any. */
  public Optional<Path> writeIndex() throws IOException {
    return FolderLock.holding(root, this::replaceIndex);
  }

  private Optional<Path> replaceIndex() throws IOException {
    OwnedFolder top = new OwnedFolder(root);
    // A test stays listed as faulty until it is drawn, or its file is gone.
    Map<String, String> faulty = new TreeMap<>(top.facts());
    faulty.keySet().removeAll(renewed);
    faulty.keySet().removeIf(owner -> !new File(root.toFile(), owner).isFile());
    for (Map.Entry<String, String> failure : failures.entrySet()) {
      String file = failure.getKey();
      faulty.put(new File(file).isFile() ? wayTo(file) : ":" + file, failure.getValue());
    }
    List<Map<String, String>> rows = new ArrayList<>();
    try (Stream<Path> entries = Files.list(root)) {
      for (Path path : entries.sorted().toList()) {
        OwnedFolder folder = new OwnedFolder(path);
        Map<String, String> row = new TreeMap<>(folder.facts());
        // The report of a file that has since gone wrong would show a verdict that it has no more.
        if (folder.wrote(REPORT) && !faulty.containsKey(String.valueOf(row.remove(OWNER)))) {
          row.put("folder", path.getFileName().toString());
          rows.add(row);
        }
      }
    }
    faulty.values().forEach(failure -> rows.add(faultyRow(failure)));
    top.replace(rows.isEmpty() ? Map.of() : Map.of(INDEX, HtmlIndex.write(rows)), faulty);
    return rows.isEmpty() ? Optional.empty() : Optional.of(root.resolve(INDEX));
  }

  private static Map<String, String> faultyRow(String failure) {
    String[] parts = failure.split(SEPARATOR, 2);
    return new TreeMap<>(
        Map.of(
            "test",
            new File(parts[0]).getName(),
            "file",
            parts[0],
            "verdict",
            "error",
            "reason",
            parts[parts.length - 1]));
  }
}
