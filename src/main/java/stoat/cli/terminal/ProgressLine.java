package stoat.cli.terminal;

import java.util.StringJoiner;
import stoat.report.output.Words;
import stoat.work.Progress;

/** The line that a long run shows on a terminal. It fits in 80 columns. */
public final class ProgressLine {
  /** Shorter runs show nothing. */
  public static final long QUIET_MILLIS = 2000;

  private static final int WIDTH = 79;

  /** Fewer finished tests say nothing about the others. */
  private static final int LEAST_TESTS = 20;

  private static final double LEAST_FRACTION = 0.01;
  private static final long MOST_SECONDS = 100 * 3600;

  private ProgressLine() {}

  /** {@code fraction} is {@link Progress#fraction}, or 0; it counts when one test is left. */
  public static String of(int done, int tests, long graphs, double fraction, long millis) {
    StringJoiner line = new StringJoiner(", ");
    if (tests > 1) {
      line.add(Words.number(done) + "/" + Words.count(tests, "test"));
    }
    line.add(Words.count(graphs, "graph"));
    line.add(Words.number((long) (graphs * 1000.0 / millis)) + "/s");
    double bySuite = done >= LEAST_TESTS ? (double) done / tests : 0;
    double share = done == tests - 1 ? fraction : bySuite;
    double left = millis / 1000.0 * (1 - share) / share;
    if (share >= LEAST_FRACTION && share < 1 && left < MOST_SECONDS) {
      line.add("about " + duration((long) Math.ceil(left)) + " left");
    }
    return fitted(line.toString());
  }

  /** As much of a text as the line holds. */
  public static String fitted(String text) {
    return text.substring(0, Math.min(WIDTH, text.length()));
  }

  private static String duration(long seconds) {
    if (seconds < 120) {
      return seconds + " s";
    }
    return seconds < 7200 ? seconds / 60 + " min" : seconds / 3600 + " h";
  }
}
