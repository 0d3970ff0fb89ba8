package stoat.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the programs that some tests need. */
public final class Tools {
  private Tools() {}

  /** The file that the property {@code stoat.NAME} names, or else a match on the PATH. */
  public static Optional<Path> find(String name, String... otherNames) {
    String set = System.getProperty("stoat." + name);
    if (set != null) {
      return Optional.of(Path.of(set)).filter(Files::isExecutable);
    }
    List<String> folders =
        List.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator));
    return Stream.concat(Stream.of(name), Stream.of(otherNames))
        .flatMap(program -> folders.stream().map(folder -> Path.of(folder, program)))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
