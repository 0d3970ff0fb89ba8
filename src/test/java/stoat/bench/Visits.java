package stoat.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import stoat.engine.Enumerator;
import stoat.execution.Options;
import stoat.program.Program;
import stoat.program.Source;
import stoat.syntax.StoatReader;
import stoat.table.Tables;
import stoat.work.Progress;

/** How many partial executions the search looks at for each graph. No machine changes these. */
final class Visits {
  private static final long MOST_GRAPHS = 2_000_000;

  private Visits() {}

  static void run(List<Family> families, Setup setup) throws IOException, InterruptedException {
    Markdown.header(List.of("Family", "Sizes", "Visits per graph", "Dead ends per graph"));
    for (Family family : families) {
      StringJoiner sizes = new StringJoiner(", ");
      StringJoiner visits = new StringJoiner(", ");
      StringJoiner deadEnds = new StringJoiner(", ");
      List<Integer> all =
          family.sizes.stream().filter(size -> family.graphs(size) <= MOST_GRAPHS).toList();
      for (int size : List.of(all.get(0), all.get(all.size() / 2), all.get(all.size() - 1))) {
        Progress progress = search(Path.of(setup.workload(family, size) + ".stoat"));
        sizes.add("" + size);
        visits.add(perGraph(progress.visits(), progress));
        deadEnds.add(perGraph(progress.deadEnds(), progress));
      }
      Markdown.row(List.of("`" + family + "`", "" + sizes, "" + visits, "" + deadEnds));
    }
  }

  private static Progress search(Path file) throws IOException {
    Progress progress = new Progress();
    Program program = StoatReader.read(new Source(file.toString(), Files.readString(file)));
    new Enumerator(program, Tables.named("sc"), Options.DEFAULT.withSummary(true), progress).run();
    return progress;
  }

  private static String perGraph(long count, Progress progress) {
    return String.format(Locale.ROOT, "%.1f", (double) count / progress.graphs());
  }
}
