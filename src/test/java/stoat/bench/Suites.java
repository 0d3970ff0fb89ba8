package stoat.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Folders of {@code .litmus} tests, each in one process and under its architecture's model. */
final class Suites {
  private static final Pattern HEADER = Pattern.compile("\\s*\\S+\\s+(\\S+)");
  private static final Pattern ENTRY = Pattern.compile("(?m)^Test (\\S+).*\\RStates (\\d+)");

  private Suites() {}

  static void run(List<String> folders, List<String> herdOptions, Setup setup)
      throws IOException, InterruptedException {
    Markdown.header(
        List.of(
            "Suite",
            "Tests",
            "stoat",
            "stoat, 1 job",
            "herd7",
            "Ratio",
            "Not run by herd7",
            "Other states"));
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
        Map<String, String> own = stateCounts(one);
        Path list = Files.write(setup.scratch().resolve("@all"), tests);
        List<String> command = new ArrayList<>(List.of(setup.programs().get(Tool.HERD7)));
        command.addAll(herdOptions);
        command.add(list.toString());
        Timing peer = Timing.of(command, setup, setup.runs());
        row.add(peer.toString());
        row.add(Markdown.number(peer.seconds() / all.seconds()));
        row.addAll(differences(own, stateCounts(peer)));
      }
      Markdown.row(row);
    }
  }

  /** The first test of each name, since herd7 skips a name that it has met. */
  private static List<String> tests(Path folder) throws IOException {
    Map<String, String> byName = new LinkedHashMap<>();
    try (Stream<Path> files = Files.walk(folder.toAbsolutePath())) {
      for (Path file : files.filter(f -> f.toString().endsWith(".litmus")).sorted().toList()) {
        Matcher header = HEADER.matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
        byName.putIfAbsent(header.lookingAt() ? header.group(1) : "" + file, "" + file);
      }
    }
    return List.copyOf(byName.values());
  }

  /** The number of final states of each test in a log. */
  private static Map<String, String> stateCounts(Timing timing) throws IOException {
    Map<String, String> counts = new HashMap<>();
    ENTRY
        .matcher(Files.readString(timing.output()))
        .results()
        .forEach(entry -> counts.put(entry.group(1), entry.group(2)));
    return counts;
  }

  /** The tests that herd7 did not run, and those for which it has another number of states. */
  private static List<String> differences(Map<String, String> own, Map<String, String> peer) {
    long missing = own.keySet().stream().filter(name -> !peer.containsKey(name)).count();
    long other =
        peer.keySet().stream().filter(name -> !peer.get(name).equals(own.get(name))).count();
    return List.of(Markdown.count(missing), Markdown.count(other));
  }
}
