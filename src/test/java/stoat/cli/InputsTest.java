package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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

  @Test
  void aLineOfAnIndexIsAFileBeforeItIsAComment() throws IOException {
    Samples.write(folder, "a #1.litmus", "");
    Samples.write(folder, "#2.litmus", "");
    String index = Samples.write(folder, "@all", "a #1.litmus\n#2.litmus\nb.litmus #3\n");
    assertThat(names(index)).containsExactly("a #1.litmus", "b.litmus");
  }

  @Test
  void whatIsNamedTwiceKeepsEachSpelling() throws IOException {
    Samples.write(folder, "a/t.stoat", "");
    Samples.write(folder, "a/@all", "t.stoat");
    assertThat(names(Samples.write(folder, "@top", "a\n./a/\na/@all\n./a/@all\na/@all")))
        .containsExactly("a/t.stoat", "./a/t.stoat", "a/t.stoat", "./a/t.stoat", "a/t.stoat");
  }

  @ParameterizedTest
  @ValueSource(strings = {"@%1$d\n@%1$d", "@%1$d\n./@%1$d"})
  void indexesThatDoubleAreRefused(String text) throws IOException {
    for (int i = 0; i < 40; i++) {
      Samples.write(folder, "@" + i, text.formatted(i + 1));
    }
    Samples.write(folder, "@40", "t.stoat");
    assertThat(Cli.run("run", folder + "/@0").err()).contains("more than 200000 tests");
  }

  @Test
  void foldersThatDoubleAreWalkedOnce() throws IOException {
    for (int i = 0; i < 30; i++) {
      Path level = Files.createDirectory(folder.resolve("d" + i));
      Files.createSymbolicLink(level.resolve("a"), Path.of("../d" + (i + 1)));
      Files.createSymbolicLink(level.resolve("b"), Path.of("../d" + (i + 1)));
    }
    assertThat(Cli.run("run", folder + "/d0").err()).contains("has no .stoat or .litmus files");
  }

  @Test
  void aPipeOrABadLinkInAFolderIsNamedAndTheRestRuns() throws Exception {
    Samples.write(folder, "t.stoat", Samples.ring(2));
    shell("mkfifo x.stoat @x; ln -s loop.stoat loop.stoat; ln -s gone lost.stoat; echo @x > @all");
    Cli run = Cli.run("run", folder.toString(), folder + "/@all");
    assertThat(run.err())
        .contains(
            "x.stoat: is a pipe or a device",
            "@x: is a pipe or a device",
            "loop.stoat: is a loop of symbolic links",
            "lost.stoat: is a symbolic link to a file that does not exist");
    assertThat(run.out()).contains("t: sometimes");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFileWithALatin1NameRuns() throws Exception {
    Samples.write(folder, "t", Samples.ring(2));
    String script =
        """
        e=$(printf '\\351'); mkdir d$e; cp t d$e/caf$e.stoat; echo d$e/caf$e.stoat > @all
        LC_ALL=C.UTF-8 "$@" run --summary . d$e/caf$e.stoat @all""";
    Cli run = shell(script);
    assertThat(run.err()).isEmpty();
    assertThat(run.out().lines()).filteredOn(line -> line.contains(": sometimes")).hasSize(3);
  }

  /** The script gets the command that starts stoat as its arguments. */
  private Cli shell(String script) throws Exception {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", script, "sh");
    builder.command().addAll(Child.stoat());
    try (Child child = new Child(builder.directory(folder.toFile()), folder, false)) {
      return child.await();
    }
  }

  private List<String> names(String path) {
    return Inputs.expand(List.of(path), Terminal.silent()).stream()
        .map(input -> input.name().substring(folder.toString().length() + 1))
        .toList();
  }
}
