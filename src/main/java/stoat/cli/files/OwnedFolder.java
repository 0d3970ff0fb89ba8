package stoat.cli.files;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A folder in which {@code render} writes. A record in it lists each file that was written, with a
 * digest, and only a file that still matches its entry is ever replaced or removed.
 */
public final class OwnedFolder {
  public static final String RECORD = ".stoat-render";
  private static final String FILE = "file.";
  private static final String FACT = "fact.";

  private final Path folder;

  /** By file name, the digests of what may be there: two while the file is being replaced. */
  private final Map<String, String> written = new TreeMap<>();

  private final Map<String, String> facts = new TreeMap<>();

  /** Reads the record, if there is one. The folder need not exist. */
  OwnedFolder(Path folder) throws IOException {
    this.folder = folder;
    Properties record = new Properties();
    if (Files.isRegularFile(folder.resolve(RECORD), LinkOption.NOFOLLOW_LINKS)) {
      byte[] bytes = Files.readAllBytes(folder.resolve(RECORD));
      try {
        record.load(new StringReader(new String(bytes, StandardCharsets.UTF_8)));
      } catch (IllegalArgumentException damaged) {
        // Then no file here is known to be stoat's, and none is touched.
        record.clear();
      }
    }
    for (String key : record.stringPropertyNames()) {
      if (key.matches("file\\.[\\w@][\\w.-]*")) {
        written.put(key.substring(FILE.length()), record.getProperty(key));
      } else if (key.startsWith(FACT)) {
        facts.put(key.substring(FACT.length()), record.getProperty(key));
      }
    }
  }

  Path path() {
    return folder;
  }

  /** What the last {@link #replaceBytes} noted about the folder. */
  Map<String, String> facts() {
    return facts;
  }

  boolean wrote(String name) {
    return written.containsKey(name) && Files.exists(folder.resolve(name));
  }

  /** As {@link #replaceBytes}, for text. */
  void replace(Map<String, String> files, Map<String, String> newFacts) throws IOException {
    Map<String, byte[]> encoded = new TreeMap<>();
    files.forEach((name, text) -> encoded.put(name, text.getBytes(StandardCharsets.UTF_8)));
    replaceBytes(encoded, newFacts);
  }

  /** Writes {@code files}, each at one stroke, and removes all others that stoat wrote here. */
  void replaceBytes(Map<String, byte[]> files, Map<String, String> newFacts) throws IOException {
    for (String name : files.keySet()) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS) && !untouched(name)) {
        throw new IOException(
            folder.resolve(name)
                + (written.containsKey(name)
                    ? " was changed since stoat wrote it"
                    : " was not written by stoat")
                + "; move it away, or choose another folder with --out");
      }
    }
    Files.createDirectories(folder);
    Map<String, String> digests = new TreeMap<>();
    files.forEach((name, content) -> digests.put(name, digest(content)));
    // The record comes first, so that a run that is killed leaves no file unaccounted for.
    digests.forEach((name, digest) -> written.merge(name, digest, (old, now) -> old + " " + now));
    facts.clear();
    facts.putAll(newFacts);
    save();
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      write(file.getKey(), file.getValue());
    }
    for (String name : written.keySet()) {
      if (!files.containsKey(name) && untouched(name)) {
        Files.delete(folder.resolve(name));
      }
    }
    written.clear();
    written.putAll(digests);
    save();
  }

  private boolean untouched(String name) throws IOException {
    Path file = folder.resolve(name);
    return written.containsKey(name)
        && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && written.getOrDefault(name, "").contains(digest(Files.readAllBytes(file)));
  }

  static String digest(byte[] bytes) {
    return UUID.nameUUIDFromBytes(bytes).toString().replace("-", "");
  }

  private void save() throws IOException {
    Properties record = new Properties();
    written.forEach((name, digest) -> record.setProperty(FILE + name, digest));
    facts.forEach((name, fact) -> record.setProperty(FACT + name, fact));
    StringWriter text = new StringWriter();
    record.store(text, null);
    // Without the date and in a fixed order, the same run writes the same bytes.
    Stream<String> lines = text.toString().lines().filter(line -> !line.startsWith("#")).sorted();
    write(
        RECORD,
        lines
            .collect(Collectors.joining("\n", "# What stoat render wrote in this folder.\n", "\n"))
            .getBytes(StandardCharsets.UTF_8));
  }

  /** Without the name of the partial file, which means nothing to the user. */
  private static String reason(IOException problem) {
    if (problem instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        problem instanceof FileSystemException named ? named.getReason() : problem.getMessage();
    return reason == null ? "the system gave no reason" : reason;
  }

  private void write(String name, byte[] content) throws IOException {
    Path partial =
        folder.resolve(RECORD + "-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
    try {
      Files.write(partial, content, StandardOpenOption.CREATE_NEW);
      Files.move(partial, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new IOException("cannot write " + folder.resolve(name) + ": " + reason(e), e);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
