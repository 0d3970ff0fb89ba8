package stoat.cli.files;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import stoat.program.Program;
import stoat.program.Source;
import stoat.report.html.HtmlIndex;

/** The folder of {@code render --out}: a folder for each test, and an index of their reports. */
public final class RenderOutput {
  public static final String REPORT = "report.html";
  static final String INDEX = "index.html";
  private static final String OWNER = "owner";
  private static final int LONGEST_NAME = 80;

  private final Path root;

  public RenderOutput(Path root) {
    this.root = root;
  }

  /**
   * Replaces the files of a test and returns their folder. That has the test's name, with a number
   * after it if another file's test or the user has taken the name.
   *
   * @param row what the index says of the test
   */
  public Path write(Program program, Map<String, String> files, Map<String, String> row)
      throws IOException {
    Files.createDirectories(root);
    String owner = owner(program.source());
    String name = folderName(program.name());
    for (int number = 1; ; number++) {
      Path path = root.resolve(number == 1 ? name : name + "-" + number);
      OwnedFolder folder = new OwnedFolder(path);
      if (vacant(path) || owner.equals(folder.facts().get(OWNER))) {
        Map<String, String> facts = new HashMap<>(row);
        facts.put(OWNER, owner);
        folder.replace(files, facts);
        return path;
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
    Path file = Path.of(source.name()).toRealPath();
    Path from = root.toRealPath();
    return (file.getRoot().equals(from.getRoot()) ? from.relativize(file) : file)
        .toString()
        .replace(File.separatorChar, '/');
  }

  /** One path element that is safe in every file system, shell and URL. */
  public static String folderName(String test) {
    String name = test.replaceAll("[^A-Za-z0-9+._-]", "_");
    name = name.substring(0, Math.min(name.length(), LONGEST_NAME));
    name = name.replaceAll("^[+.-]|\\.$", "_");
    return name.matches("(?i)|index\\.html|(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?")
        ? "_" + name
        : name;
  }

  /** Whether an earlier run wrote an index, which then has to stay true. */
  public boolean hasIndex() throws IOException {
    return new OwnedFolder(root).wrote(INDEX);
  }

  /** Lists every report here and the tests that just failed. Returns the index, if it has any. */
  public Optional<Path> writeIndex(List<Map<String, String>> failures) throws IOException {
    List<Map<String, String>> rows = new ArrayList<>();
    Files.createDirectories(root);
    try (Stream<Path> entries = Files.list(root)) {
      for (Path path : entries.sorted().toList()) {
        OwnedFolder folder = new OwnedFolder(path);
        if (folder.wrote(REPORT)) {
          Map<String, String> row = new TreeMap<>(folder.facts());
          row.remove(OWNER);
          row.put("folder", path.getFileName().toString());
          rows.add(row);
        }
      }
    }
    rows.addAll(failures);
    new OwnedFolder(root)
        .replace(rows.isEmpty() ? Map.of() : Map.of(INDEX, HtmlIndex.write(rows)), Map.of());
    return rows.isEmpty() ? Optional.empty() : Optional.of(root.resolve(INDEX));
  }
}
