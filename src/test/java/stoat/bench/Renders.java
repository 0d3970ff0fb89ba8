package stoat.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code stoat render} on all cores: its time, its memory, and how much it writes. */
final class Renders {
  private static final int NAMESAKES = 1000;

  private Renders() {}

  static void run(Setup setup) throws IOException, InterruptedException {
    Markdown.header(List.of("`stoat render`", "Cost", "Written"));
    for (String words :
        List.of(
            "--format html litmus/algorithms/peterson.stoat",
            "litmus/store-atomicity/rules-are-not-enough.stoat",
            "--format html litmus")) {
      row(setup, "`" + words + "`", List.of(words.split(" ")));
    }
    for (boolean alike : List.of(false, true)) {
      Path tests = Files.createTempDirectory(setup.scratch(), "tests");
      for (int i = 0; i < NAMESAKES; i++) {
        String text = "test t" + (alike ? "" : i) + "\nthread A { r = load x }\n";
        Files.writeString(tests.resolve(i + ".stoat"), text);
      }
      String names = alike ? "one name" : "different names";
      row(setup, Markdown.count(NAMESAKES) + " tests of " + names, List.of(tests.toString()));
    }
  }

  private static void row(Setup setup, String title, List<String> words)
      throws IOException, InterruptedException {
    Path out = Files.createTempDirectory(setup.scratch(), "out");
    List<String> command =
        new ArrayList<>(List.of(setup.programs().get(Tool.STOAT), "render", "--out", "" + out));
    command.addAll(words);
    Timing timing = Timing.of(command, setup, setup.runs());
    try (Stream<Path> files = Files.walk(out)) {
      long bytes = files.filter(Files::isRegularFile).mapToLong(f -> f.toFile().length()).sum();
      Markdown.row(List.of(title, "" + timing, Markdown.number(bytes / 1e6) + " MB"));
    }
  }
}
