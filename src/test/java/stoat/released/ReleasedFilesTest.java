package stoat.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import stoat.cli.Cli;

/** Programs, tables, records and a rendered folder of version 0.1.0. None is ever edited. */
class ReleasedFilesTest {
  static final Path DATA = Path.of("src/test/resources/stoat/released");

  /** Sentences may be reworded. */
  private static final Set<String> PROSE = Set.of("reason", "message");

  /** The built-in tables that a table is compared with may grow in number. */
  private static final String RELATIONS = "relations";

  static Stream<Arguments> commands() throws IOException {
    return Stream.of(Files.readString(DATA.resolve("records.txt")).split("(?m)^\\$ "))
        .skip(1)
        .map(block -> Arguments.of((Object[]) block.split("\\R", 2)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("commands")
  void eachReleasedFieldKeepsItsValue(String command, String records) {
    String folder = DATA + "/";
    Cli run =
        Cli.run(
            Stream.of(command.split(" "))
                .map(word -> Files.exists(DATA.resolve(word)) ? folder + word : word)
                .toArray(String[]::new));
    assertThat(run.status()).as(run.err()).isZero();
    Cli now = new Cli(0, run.out().replace(folder, ""), "");
    assertKept("", new Cli(0, records, "").records(), now.records());
  }

  private static void assertKept(String path, Object released, Object now) {
    if (released instanceof Map<?, ?> fields) {
      Map<?, ?> others = (Map<?, ?>) now;
      fields.forEach(
          (name, value) -> {
            assertThat(others.containsKey(name)).as("%s has %s", path, name).isTrue();
            if (!PROSE.contains(name)) {
              assertKept(path + "/" + name, value, others.get(name));
            }
          });
    } else if (released instanceof List<?> elements && path.endsWith(RELATIONS)) {
      for (Object element : elements) {
        assertThat((List<?>) now).anySatisfy(other -> assertKept(path + "/", element, other));
      }
    } else if (released instanceof List<?> elements) {
      assertThat((List<?>) now).as(path).hasSameSizeAs(elements);
      for (int i = 0; i < elements.size(); i++) {
        assertKept(path + "/" + i, elements.get(i), ((List<?>) now).get(i));
      }
    } else {
      assertThat(now).as(path).isEqualTo(released);
    }
  }

  @Test
  void aFolderThatTheReleaseRenderedIsStillKnownAsStoats(@TempDir Path copy) throws IOException {
    Path folder = Files.createDirectories(copy.resolve("rendered/write-skew"));
    for (String name : DATA.resolve("rendered/write-skew").toFile().list()) {
      Files.copy(DATA.resolve("rendered/write-skew").resolve(name), folder.resolve(name));
    }
    Path test = Files.copy(DATA.resolve("write-skew.stoat"), copy.resolve("write-skew.stoat"));
    Cli run =
        Cli.run(
            "render",
            "--violations",
            "none",
            "--out",
            folder.getParent().toString(),
            test.toString());
    assertThat(run.err()).isEmpty();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(".stoat-render", "graph-1.svg", "graph-2.svg");
  }
}
