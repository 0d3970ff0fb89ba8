package stoat.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How to have each tool enumerate a program under sequential consistency, and read its count. */
enum Tool {
  STOAT("stoat", ".stoat", "\"graphs\":(\\d+)", "run --table sc --summary --format json --jobs 1"),
  STOAT_TWO("stoat, 2 jobs", STOAT, "run --table sc --summary --format json --jobs 2"),
  GENMC(
      "GenMC",
      ".c",
      "complete executions explored: (\\d+)",
      "-sc -disable-estimation -disable-race-detection -disable-sr -disable-ipr"
          + " -disable-mm-detector"),
  NIDHUGG("Nidhugg", ".ll", "Trace count: (\\d+)", "--sc --rf"),
  HERD7("herd7", ".litmus", "Positive: (\\d+) Negative: (\\d+)", "-model sc.cat");

  private final String title;
  private final String extension;
  private final String count;
  private final String options;

  Tool(String title, String extension, String count, String options) {
    this.title = title;
    this.extension = extension;
    this.count = count;
    this.options = options;
  }

  Tool(String title, Tool like, String options) {
    this(title, like.extension, like.count, options);
  }

  boolean isPeer() {
    return this != STOAT && this != STOAT_TWO;
  }

  boolean runs(Family family) {
    return !family.isAlgorithm() || !isPeer() || this == GENMC;
  }

  /** Nidhugg's input is compiled here, outside its time. GenMC compiles its own. */
  List<String> command(Setup setup, Family family, int size)
      throws IOException, InterruptedException {
    String stem = setup.workload(family, size);
    if (this == NIDHUGG) {
      Timing.of(
          List.of(setup.clang(), "-O1", "-S", "-emit-llvm", "-o", stem + ".ll", stem + ".c"),
          setup,
          1);
    }
    List<String> command =
        new ArrayList<>(isPeer() ? List.of() : List.of("env", "STOAT_JAVA_OPTS=-Xmx256m"));
    command.add(setup.programs().get(isPeer() ? this : STOAT));
    command.addAll(List.of(options.split(" ")));
    if (family.isAlgorithm()) {
      // In-place revisits are how GenMC handles a wait.
      command.remove("-disable-ipr");
    }
    command.add(stem + extension);
    return command;
  }

  /** GenMC and herd7 count each order of Stores, so they find more where Stores race unread. */
  void check(Timing timing, Family family, int size) throws IOException {
    Matcher matcher = Pattern.compile(count).matcher(Files.readString(timing.output()));
    long found = 0;
    for (int group = matcher.find() ? matcher.groupCount() : 0; group > 0; group--) {
      found += Long.parseLong(matcher.group(group));
    }
    long expected = family.graphs(size);
    boolean countsOrders = family == Family.WRITERS && (this == GENMC || this == HERD7);
    if (countsOrders ? found < expected : found != expected) {
      throw new IOException(
          this + " counts " + found + " for " + family + "-" + size + ", and not " + expected);
    }
  }

  @Override
  public String toString() {
    return title;
  }
}
