package stoat.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The programs of {@code litmus/algorithms} under tso on one core, the search for hangs included.
 */
final class Locks {
  private static final Path FOLDER = Path.of("litmus", "algorithms");
  private static final int THREADS = 8;

  private Locks() {}

  static void run(Setup setup) throws IOException, InterruptedException {
    Markdown.header(List.of("Program", "Options", "stoat", "GenMC"));
    List<Path> files;
    try (Stream<Path> listed = Files.list(FOLDER)) {
      files = listed.sorted().toList();
    }
    for (Path file : files) {
      row(setup, file, "", "", "");
    }
    for (Family family : List.of(Family.TICKET, Family.SPINLOCK)) {
      Path file = FOLDER.resolve(family == Family.TICKET ? "ticket.stoat" : "test-and-set.stoat");
      row(
          setup,
          file,
          "-D N=" + THREADS,
          "\"graphs\":" + family.graphs(THREADS) + ",",
          peer(setup, family));
      for (int threads : List.of(16, 64)) {
        row(setup, file, "-D N=" + threads + " --symmetry", "\"graphs\":1,", "");
      }
    }
  }

  /** GenMC gets the same lock with each wait as an assume, under sc, and looks for no hang. */
  private static String peer(Setup setup, Family family) throws IOException, InterruptedException {
    if (!setup.programs().containsKey(Tool.GENMC)) {
      return "";
    }
    Timing timing = Timing.of(Tool.GENMC.command(setup, family, THREADS), setup, setup.runs());
    Tool.GENMC.check(timing, family, THREADS);
    return timing.toString();
  }

  private static void row(Setup setup, Path file, String options, String expected, String peer)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(setup.programs().get(Tool.STOAT)));
    command.addAll(List.of(("run --table tso --format json --jobs 1 " + options).split(" ")));
    command.add(file.toString());
    Timing timing = Timing.of(command, setup, setup.runs());
    String record = Files.readString(timing.output());
    if (!record.contains("\"settled\":true") || !record.contains(expected)) {
      throw new IOException(String.join(" ", command) + " gives " + record.strip());
    }
    String name = file.getFileName().toString().replace(".stoat", "");
    Markdown.row(
        List.of("`" + name + "`", options.isEmpty() ? "" : "`" + options + "`", "" + timing, peer));
  }
}
