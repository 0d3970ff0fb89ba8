package stoat.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Folders of {@code .litmus} tests, each in one process and under its architecture's model. */
final class Suites {
  private Suites() {}

  static void run(List<String> folders, Setup setup) throws IOException, InterruptedException {
    Markdown.header(
        List.of("Suite", "Tests", "stoat", "stoat, 1 job", "herd7", "Ratio", "Other states"));
    for (String folder : folders) {
      List<String> tests = tests(Path.of(folder));
      String index = "@" + Files.write(setup.scratch().resolve("index"), tests);
      String stoat = setup.programs().get(Tool.STOAT);
      List<String> row = new ArrayList<>();
      row.add(Path.of(folder).getFileName().toString());
      row.add(Markdown.count(tests.size()));
      Timing all = Timing.of(List.of(stoat, "run", "--format", "herd", index), setup, setup.runs());
      Timing one =
          Timing.of(
              List.of(stoat, "run", "--format", "herd", "--jobs", "1", index), setup, setup.runs());
      row.addAll(List.of(all.toString(), one.toString()));
      if (setup.programs().containsKey(Tool.HERD7)) {
        List<String> own = stateCounts(one);
        Path list = Files.write(setup.scratch().resolve("@all"), tests);
        Timing peer =
            Timing.of(
                List.of(setup.programs().get(Tool.HERD7), list.toString()), setup, setup.runs());
        row.add(peer.toString());
        row.add(Markdown.number(peer.seconds() / all.seconds()));
        row.add(differences(own, stateCounts(peer)));
      }
      Markdown.row(row);
    }
  }

  private static List<String> tests(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder.toAbsolutePath())) {
      return files.map(Path::toString).filter(name -> name.endsWith(".litmus")).sorted().toList();
    }
  }

  private static List<String> stateCounts(Timing timing) throws IOException {
    try (Stream<String> lines = Files.lines(timing.output())) {
      return lines.filter(line -> line.startsWith("States ")).toList();
    }
  }

  /** The number of tests for which the logs have another number of final states. */
  private static String differences(List<String> own, List<String> peer) throws IOException {
    if (own.size() != peer.size()) {
      throw new IOException("stoat ran " + own.size() + " tests, and herd7 " + peer.size());
    }
    int differences = 0;
    for (int i = 0; i < own.size(); i++) {
      differences += own.get(i).equals(peer.get(i)) ? 0 : 1;
    }
    return Markdown.count(differences);
  }
}
