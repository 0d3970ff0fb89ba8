package stoat.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Two jobs against one, on each family's largest program if that takes one job some seconds. */
final class Cores {
  /** On a shorter run Java's compiler has the second core for much of the time. */
  private static final double LONG_RUN = 5;

  private Cores() {}

  /** The two take turns, and the pair with the median ratio is shown. */
  static void run(List<Sweep> sweeps, Setup setup) throws IOException, InterruptedException {
    Markdown.header(List.of("Program", "Graphs", "1 job", "2 jobs", "Ratio"));
    for (Sweep sweep : sweeps) {
      Map.Entry<Integer, Timing> largest = sweep.timings().get(Tool.STOAT).lastEntry();
      if (largest.getValue().seconds() >= LONG_RUN) {
        run(sweep.family(), largest.getKey(), setup);
      }
    }
  }

  private static void run(Family family, int size, Setup setup)
      throws IOException, InterruptedException {
    List<Pair> pairs = new ArrayList<>();
    while (pairs.size() < setup.runs()) {
      pairs.add(
          new Pair(
              time(Tool.STOAT, family, size, setup), time(Tool.STOAT_TWO, family, size, setup)));
    }
    pairs.sort(Comparator.comparingDouble(Pair::ratio));
    Pair median = pairs.get((pairs.size() - 1) / 2);
    Markdown.row(
        List.of(
            family + "-" + size,
            Markdown.count(family.graphs(size)),
            median.one().toString(),
            median.two().toString(),
            Markdown.number(median.ratio())));
  }

  private static Timing time(Tool tool, Family family, int size, Setup setup)
      throws IOException, InterruptedException {
    Timing timing = Timing.of(tool.command(setup, family, size), setup, 1);
    tool.check(timing, family, size);
    return timing;
  }

  private record Pair(Timing one, Timing two) {
    double ratio() {
      return one.seconds() / two.seconds();
    }
  }
}
