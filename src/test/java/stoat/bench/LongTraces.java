package stoat.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code stoat trace} beside Axe, on traces from {@code bench/machine}. */
final class LongTraces {
  private static final int MILLION = 1_000_000;
  private static final List<String> TABLES = List.of("tso", "wmo");

  /**
   * A kind of trace.
   *
   * @param more further options of the machine
   * @param forAxe whether Axe takes it, in the memory of an ordinary machine
   */
  private record Load(
      int lines, int threads, int addresses, String note, String more, boolean forAxe) {
    boolean faulty() {
      return more.contains("--fault");
    }
  }

  private static final List<Load> LOADS =
      List.of(
          new Load(8192, 4, 4, "", "", true),
          new Load(32_768, 32, 64, "", "", true),
          new Load(
              32_768,
              32,
              16,
              "untimed, by thread",
              "--untimed --by-thread --syncs 1 --rmws 0",
              true),
          new Load(32_768, 256, 1024, "", "", false),
          new Load(MILLION, 8, 16, "", "", true),
          new Load(MILLION, 8, 16, "a lost write", "--fault lost-write", true),
          new Load(MILLION, 8, 16, "transactions", "--transactions 10", false),
          new Load(10 * MILLION, 8, 16, "", "", false));

  private final Setup setup;
  private final @Nullable String axe;
  private final int mostLines;

  LongTraces(Setup setup, @Nullable String axe, int mostLines) {
    this.setup = setup;
    this.axe = axe;
    this.mostLines = mostLines;
  }

  void run() throws IOException, InterruptedException {
    Markdown.header(List.of("Lines × threads × addresses", "Table", "stoat", "Axe", "Ratio"));
    for (Load load : LOADS) {
      for (String table : load.lines() <= mostLines ? TABLES : List.<String>of()) {
        row(load, table, write(load, table));
      }
    }
  }

  private void row(Load load, String table, String file) throws IOException, InterruptedException {
    String answer = load.faulty() ? "NO" : "OK";
    List<String> stoat = List.of(setup.programs().get(Tool.STOAT), "trace", "--table", table, file);
    List<String> verdict = new ArrayList<>(stoat);
    verdict.addAll(List.of("--format", "axe"));
    Timing ours = expecting(answer, Timing.of(verdict, setup, setup.runs()));
    Optional<Timing> theirs = Optional.empty();
    if (axe != null && load.forAxe()) {
      List<String> command = List.of(axe, "check", table.toUpperCase(Locale.ROOT), file);
      theirs = Optional.of(expecting(answer, Timing.of(command, setup, setup.runs())));
    }
    String title =
        Markdown.count(load.lines())
            + " × "
            + load.threads()
            + " × "
            + Markdown.count(load.addresses())
            + (load.note().isEmpty() ? "" : ", " + load.note());
    Markdown.row(
        List.of(
            title,
            "`" + table + "`",
            "" + ours,
            theirs.map(Timing::toString).orElse(""),
            theirs
                .filter(peer -> peer.seconds() > 0)
                .map(peer -> Markdown.number(peer.seconds() / ours.seconds()))
                .orElse("")));
    if (load.faulty()) {
      Timing core = expecting("Cycle:", Timing.of(stoat, setup, setup.runs()));
      Markdown.row(
          List.of("the same, to its core and cycle", "`" + table + "`", "" + core, "", ""));
    }
  }

  private static Timing expecting(String answer, Timing timing) throws IOException {
    String output = Files.readString(timing.output());
    if (!output.contains(answer)) {
      throw new IOException("expected " + answer + " for a trace, and got " + output.strip());
    }
    return timing.onOneCore();
  }

  private String write(Load load, String table) throws IOException, InterruptedException {
    Path file = setup.scratch().resolve("long.trace");
    String options =
        String.format(
            Locale.ROOT,
            "--model %s --operations %d --threads %d --addresses %d %s",
            table,
            Math.min(load.lines(), MILLION),
            load.threads(),
            load.addresses(),
            load.more());
    String script = "python3 bench/machine " + options + " >\"$0\"; echo check >>\"$0\"";
    Timing.of(List.of("sh", "-ec", script, file.toString()), setup, 1);
    return (load.lines() > MILLION ? repeated(file, load) : file).toString();
  }

  /**
   * The machine would take minutes and gigabytes for more than a million lines. So its run is
   * repeated with higher values and times, each time after Stores that stand for the zeros.
   */
  private Path repeated(Path once, Load load) throws IOException {
    Path file = setup.scratch().resolve("longer.trace");
    List<String> lines = Files.readAllLines(once);
    try (Writer out = Files.newBufferedWriter(file)) {
      for (long copy = 1; copy <= load.lines() / MILLION; copy++) {
        long shift = copy * 100 * MILLION;
        for (int address = 0; address < load.addresses(); address++) {
          out.write("0: M[" + address + "] := " + shift + "\n");
        }
        for (String line : lines.subList(0, lines.size() - 1)) {
          out.write(shifted(line, shift));
        }
      }
    }
    return file;
  }

  /** Raises each number that is no thread and no address. */
  private static String shifted(String line, long shift) {
    StringBuilder text = new StringBuilder();
    for (int at = 0, end; at < line.length(); at = end) {
      end = at;
      while (end < line.length() && Character.isDigit(line.charAt(end))) {
        end++;
      }
      if (end > at && at > 0 && line.charAt(at - 1) != '[') {
        text.append(shift + Long.parseLong(line, at, end, 10));
      } else {
        end = Math.max(end, at + 1);
        text.append(line, at, end);
      }
    }
    return text.append('\n').toString();
  }
}
