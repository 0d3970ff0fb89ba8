package stoat.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** {@code explain}, {@code fix} and {@code export} on the locks. No peer does this work. */
final class Mending {
  private static final List<String> LOCKS =
      List.of(
          "peterson",
          "dekker",
          "bakery",
          "ticket",
          "test-and-set",
          "test-and-test-and-set",
          "clh",
          "mcs");

  private Mending() {}

  static void run(Setup setup) throws IOException, InterruptedException {
    Markdown.header(
        List.of(
            "Lock", "explain sc", "explain pso", "fix tso", "fix rvwmo", "fix armv8", "export"));
    for (String lock : LOCKS) {
      List<String> row = new ArrayList<>(List.of("`" + lock + "`"));
      row.add(time(setup, "explain --table sc", lock, "forbidden under"));
      row.add(time(setup, "explain --table pso", lock, "allowed under"));
      for (String table : List.of("tso", "rvwmo", "armv8")) {
        row.add(time(setup, "fix --table " + table, lock, "Checked for every run"));
      }
      row.add(time(setup, "export --arch RISCV", lock, "forall"));
      Markdown.row(row);
    }
  }

  private static String time(Setup setup, String words, String lock, String expected)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(setup.programs().get(Tool.STOAT)));
    command.addAll(List.of((words + " --jobs 1 litmus/algorithms/" + lock + ".stoat").split(" ")));
    Timing timing = Timing.of(command, setup, setup.runs());
    if (!Files.readString(timing.output()).contains(expected)) {
      throw new IOException(String.join(" ", command) + " does not say " + expected);
    }
    return timing.toString();
  }
}
