package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stoat.cli.terminal.Display;
import stoat.cli.terminal.Terminal;

/**
 * Keeps the manual true. In a block marked {@code console}, a line that starts with {@code $} is
 * run from the project's root, and what it prints on both streams must be the lines that follow. A
 * line {@code ...} stands for any lines.
 */
class DocsTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```console\n(.*?)^```");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
  private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)#\\s]+)");

  @TempDir Path scratch;

  record Example(Path page, String command, String output) {
    @Override
    public String toString() {
      return page + ": " + command;
    }
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
          .toList();
    }
  }

  static List<Example> examples() throws IOException {
    List<Example> examples = new ArrayList<>();
    for (Path page : pages()) {
      for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
        assertThat(block.group(1)).as("a console block of %s", page).startsWith("$ ");
        for (String part : block.group(1).substring(2).split("(?m)^\\$ ")) {
          String[] halves = part.split("(?<!\\\\)\n", 2);
          examples.add(new Example(page, halves[0].replace("\\\n", " "), halves[1]));
        }
      }
    }
    return examples;
  }

  /** Splits a command as a shell would, if it has no more than quotes. */
  static List<String> words(String command) {
    return WORD.matcher(command)
        .results()
        .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theOutputIsReal(Example example) throws Exception {
    String printed = trimmed(run(example.command()));
    if (!fits(trimmed(example.output()), printed)) {
      assertThat(printed).as(example.toString()).isEqualTo(trimmed(example.output()));
    }
  }

  @Test
  void anEllipsisStandsForWholeLinesOnly() {
    assertThat(fits("a\n...\nd\n", "a\nb\nc\nd\n")).isTrue();
    assertThat(fits("a\n...\n", "a\n")).isTrue();
    assertThat(fits("a\n...\nd\n", "a\nb\ncd\n")).isFalse();
    assertThat(fits("a\n", "a\nb\n")).isFalse();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`\n]*`", "");
    assertThat(LINK.matcher(prose).results().map(link -> page.resolveSibling(link.group(1))))
        .as("the links of %s", page)
        .filteredOn(Files::notExists)
        .isEmpty();
  }

  /** A plain stoat command runs in this process, which is quicker; any other line gets a shell. */
  private String run(String command) throws Exception {
    if (command.replaceAll("'[^']*'", "").matches("\\./stoat [^|<>;&*?$#{\\\\]*")) {
      List<String> words = words(command);
      ByteArrayOutputStream screen = new ByteArrayOutputStream();
      Main.run(
          words.subList(1, words.size()),
          new Terminal(InputStream.nullInputStream(), screen, screen, Display.PLAIN));
      return screen.toString(StandardCharsets.UTF_8);
    }
    String stoat =
        Child.stoat().stream().map(word -> "'" + word + "'").collect(Collectors.joining(" "));
    String script =
        "exec 2>&1 </dev/null; stoat() { "
            + stoat
            + " \"$@\"; }; "
            + command.replace("./stoat ", "stoat ");
    try (Child child = new Child(new ProcessBuilder("bash", "-c", script), scratch, false)) {
      return child.await().out();
    }
  }

  private static String trimmed(String text) {
    return text.stripTrailing()
        .lines()
        .map(line -> line.stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  private static boolean fits(String expected, String printed) {
    String pattern =
        expected
            .lines()
            .map(
                line ->
                    line.strip().equals("...") ? "(?s:.*?)(?m:^|\\z)" : Pattern.quote(line + "\n"))
            .collect(Collectors.joining());
    return printed.matches(pattern);
  }
}
