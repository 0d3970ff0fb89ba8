package stoat.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Single commands: start-up, a small heap, and programs that blow up in a naive search. */
final class Singles {
  private static final int START_UP_RUNS = 21;
  private static final String SMALL_HEAP = "STOAT_JAVA_OPTS=-Xmx32m";

  private final Setup setup;
  private final String stoat;

  Singles(Setup setup) {
    this.setup = setup;
    stoat = setup.programs().get(Tool.STOAT);
  }

  void run() throws IOException, InterruptedException {
    Markdown.header(List.of("Command", "Cost"));
    startUp();
    String writers = setup.workload(Family.WRITERS, 8) + ".stoat";
    String run = "run --table sc --summary";
    Markdown.row(
        List.of("`writers-8` with `--summary`, in a 32 MB heap", "" + inSmallHeap(run, writers)));
    String fewer = setup.workload(Family.WRITERS, 7) + ".stoat";
    Markdown.row(
        List.of(
            "`writers-7` streamed with `--graphs`, in the same",
            "" + inSmallHeap(run + " --graphs", fewer)));
    row(
        "`--first` on `ring-64`",
        "run --table sc --first",
        setup.workload(Family.RING, 64) + ".stoat");
    row("one thread of 1,000 Loads and Stores", "run --table sc", write(longThread()));
    row("50 threads that increment their own location", "run --table sc", write(independent()));
    String zeros = setup.workload(Family.RING, 16) + ".stoat";
    List<String> all = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      all.add("T" + i + ":r0=0");
    }
    String outcome = " --table sc --outcome " + String.join("/\\", all);
    row("`run --summary` on `ring-16`, all Loads reading 0", "run --summary" + outcome, zeros);
    row("`explain` on the same", "explain" + outcome, zeros);
    String rules = "litmus/store-atomicity/rules-are-not-enough.stoat";
    row("`run` on `rules-are-not-enough`", "run --table sc", rules);
    row("`explain` on the same", "explain --table sc", rules);
  }

  private void startUp() throws IOException, InterruptedException {
    Path bin = Path.of(System.getProperty("java.home"), "bin");
    Path source =
        Files.writeString(
            setup.scratch().resolve("Empty.java"),
            "class Empty { public static void main(String[] args) {} }");
    Timing.of(List.of(bin.resolve("javac").toString(), source.toString()), setup, 1);
    List<String> empty =
        List.of(bin.resolve("java").toString(), "-cp", setup.scratch().toString(), "Empty");
    Markdown.row(List.of("an empty Java program", "" + Timing.of(empty, setup, START_UP_RUNS)));
    for (String test : List.of("litmus/classic/SB.stoat", "litmus/x86/store-buffering.litmus")) {
      Timing timing = Timing.of(List.of(stoat, "run", test), setup, START_UP_RUNS);
      Markdown.row(List.of("`stoat run " + test + "`", "" + timing));
    }
    if (setup.programs().containsKey(Tool.HERD7)) {
      List<String> herd =
          List.of(setup.programs().get(Tool.HERD7), "litmus/x86/store-buffering.litmus");
      Markdown.row(List.of("herd7 on the same", "" + Timing.of(herd, setup, START_UP_RUNS)));
    }
  }

  private void row(String title, String words, String file)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(stoat));
    command.addAll(List.of(words.split(" ")));
    command.add(file);
    Markdown.row(List.of(title, "" + Timing.of(command, setup, setup.runs())));
  }

  /** The output can be many gigabytes, so it is thrown away. */
  private Timing inSmallHeap(String words, String file) throws IOException, InterruptedException {
    String script = SMALL_HEAP + " exec \"$0\" " + words + " \"$1\" >/dev/null";
    return Timing.of(List.of("sh", "-c", script, stoat, file), setup, setup.runs());
  }

  private String write(String program) throws IOException {
    return Files.writeString(setup.scratch().resolve("single.stoat"), program).toString();
  }

  private static String longThread() {
    StringBuilder text = new StringBuilder("thread A {\n");
    for (int i = 0; i < 500; i++) {
      text.append("r = load x" + i % 5 + "\nstore x" + (i + 1) % 5 + ", r + 1\n");
    }
    return text + "}\nexists A:r = 0\n";
  }

  private static String independent() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 50; i++) {
      text.append("thread T" + i + " { r = load x" + i + "; store x" + i + ", r + 1 }\n");
    }
    return text + "exists x0 = 1\n";
  }
}
