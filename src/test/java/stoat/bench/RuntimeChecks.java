package stoat.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code stoat verify} on one core. It has no peer. */
final class RuntimeChecks {
  private static final String VIOLATED = "\"verdict\":\"violated\"";
  private static final String HOLDS = "\"verdict\":\"holds\"";

  private RuntimeChecks() {}

  static void run(Setup setup) throws IOException, InterruptedException {
    Markdown.header(List.of("`stoat verify`", "Cost"));
    row(setup, "every runtime against every client", "all litmus/clients --format csv", "violated");
    Path counter =
        Files.writeString(
            setup.scratch().resolve("counter.stoat"), "thread T[3] { r = fetch_add x, 1 }\n");
    String three = "sss-pl --table tso --format json " + counter;
    row(setup, "`sss-pl`, three threads of one `fetch_add`, on `tso`", three, HOLDS);
    row(setup, "the same with `--symmetry`", three + " --symmetry", HOLDS);
    for (String runtime : List.of("tl2", "versioned-writes")) {
      row(
          setup,
          "the smallest client that breaks `" + runtime + "`",
          runtime + " --format json",
          VIOLATED);
    }
  }

  /** A violation makes the exit status 1, which is no failure here. */
  private static void row(Setup setup, String title, String words, String expected)
      throws IOException, InterruptedException {
    String script = "\"$0\" verify --jobs 1 " + words + "; [ $? -le 1 ]";
    Timing timing =
        Timing.of(
            List.of("sh", "-c", script, setup.programs().get(Tool.STOAT)), setup, setup.runs());
    if (!Files.readString(timing.output()).contains(expected)) {
      throw new IOException("verify " + words + " does not give " + expected);
    }
    Markdown.row(List.of(title, "" + timing));
  }
}
