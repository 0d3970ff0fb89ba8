package stoat.reference;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import stoat.execution.Semantics;
import stoat.program.Expectation;
import stoat.program.Program;
import stoat.syntax.StoatReader;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.text.Sources;

/**
 * The {@code .stoat} programs under {@code litmus/}, less the algorithms, which are too large for
 * brute force.
 */
public final class Examples {
  private static final Path ROOT = Path.of("litmus");

  /** One {@code expect} line, with its model looked up. */
  public record Claim(Program program, Table table, Semantics semantics, Expectation expected) {
    @Override
    public String toString() {
      return program.source().name() + " under " + expected.model();
    }
  }

  private Examples() {}

  /** A program by its path under {@code litmus/}, without the extension. */
  public static Program named(String name) {
    return read(ROOT.resolve(name + ".stoat"));
  }

  public static List<Program> all() {
    try (Stream<Path> paths = Files.walk(ROOT)) {
      return paths
          .filter(path -> path.toString().endsWith(".stoat"))
          .filter(path -> !path.startsWith(ROOT.resolve("algorithms")))
          .filter(path -> !path.startsWith(ROOT.resolve("htm")))
          .sorted()
          .map(Examples::read)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<Claim> claims() {
    return all().stream()
        .flatMap(program -> program.expectations().stream().map(line -> claim(program, line)))
        .toList();
  }

  private static Program read(Path path) {
    return StoatReader.read(Sources.read(path, path.toString()));
  }

  private static Claim claim(Program program, Expectation line) {
    String table = line.model();
    Semantics semantics = Semantics.STRICT;
    for (Semantics named : Semantics.values()) {
      if (line.model().endsWith("/" + named) || line.model().equals(named.toString())) {
        semantics = named;
        table = named.usesTable() ? table.substring(0, table.lastIndexOf('/')) : "weak";
      }
    }
    boolean builtIn = Tables.names().contains(table);
    Path beside = Path.of(program.source().name()).resolveSibling(table);
    return new Claim(program, Tables.load(builtIn ? table : beside.toString()), semantics, line);
  }
}
