package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoat.cli.batch.Inputs;
import stoat.cli.terminal.Terminal;

class InputsTest {
  @TempDir Path folder;

  @Test
  void aFolderGivesItsTestsRecursivelyAndSorted() throws IOException {
    for (String name : List.of("b.stoat", "a/z.LITMUS", "a/notes.txt", "._b.stoat", "c d.litmus")) {
      Samples.write(folder, name, "");
    }
    Files.createSymbolicLink(folder.resolve("a/up"), folder);
    assertThat(names(folder + "/")).containsExactly("a/z.LITMUS", "b.stoat", "c d.litmus");
  }

  @Test
  void indexesNestAndAreRelativeToThemselves() throws IOException {
    Samples.write(
        folder, "list", "\ufeff# all\r\none.stoat  # first\r\n\r\nsub/@all\r\n@sub/more\r\n");
    Samples.write(folder, "sub/@all", "two.litmus");
    Samples.write(folder, "sub/more", "three#3.litmus\n");
    assertThat(names("@" + folder.resolve("list")))
        .containsExactly("one.stoat", "sub/two.litmus", "sub/three#3.litmus");
  }

  @Test
  void anIndexThatIsCircularEmptyOrMissingIsRefused() throws IOException {
    String circle = Samples.write(folder, "@circle", "@circle\n");
    String empty = Samples.write(folder, "@empty", "# nothing\n");
    assertThat(Cli.run("run", circle, empty, "@absent").err())
        .contains("includes itself", "names no files", "absent: no such file");
  }

  private List<String> names(String path) {
    return Inputs.expand(List.of(path), Terminal.silent()).stream()
        .map(input -> input.name().substring(folder.toString().length() + 1))
        .toList();
  }
}
