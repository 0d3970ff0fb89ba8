package stoat.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The programs of {@code litmus/htm} on one core. No peer runs hardware transactions. */
final class Elision {
  private static final String MENDED = "elision-armv8-mended";

  private Elision() {}

  static void run(Setup setup) throws IOException, InterruptedException {
    Markdown.header(List.of("Program", "Options", "Graphs", "stoat"));
    row(setup, "elision-tso", "--table tso", "always");
    row(setup, "fallback-unwatched", "--table tso", "sometimes");
    row(setup, "elision-armv8", "--table armv8", "sometimes");
    row(setup, MENDED, "--table armv8", "always");
    row(setup, MENDED, "--table armv8 -D N=4 --symmetry", "always");
    row(setup, MENDED, "--table armv8 -D N=4", "always");
  }

  private static void row(Setup setup, String name, String options, String verdict)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(setup.programs().get(Tool.STOAT)));
    command.addAll(List.of(("run --format json --jobs 1 " + options).split(" ")));
    command.add("litmus/htm/" + name + ".stoat");
    Timing timing = Timing.of(command, setup, setup.runs());
    String record = Files.readString(timing.output());
    Matcher graphs = Pattern.compile("\"graphs\":(\\d+)").matcher(record);
    if (!record.contains("\"settled\":true")
        || !record.contains("\"observation\":\"" + verdict + "\"")
        || !graphs.find()) {
      throw new IOException(String.join(" ", command) + " gives " + record.strip());
    }
    Markdown.row(List.of("`" + name + "`", "`" + options + "`", graphs.group(1), "" + timing));
  }
}
