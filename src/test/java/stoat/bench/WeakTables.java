package stoat.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The time of a graph under weaker tables, with the tags that each needs, against that under sc.
 */
final class WeakTables {
  private static final List<String> TABLES = List.of("sc", "tso", "rvwmo", "armv8");
  private static final Pattern GRAPHS = Pattern.compile("\"graphs\":(\\d+)");
  private static final long MOST_GRAPHS = 2_000_000;

  private WeakTables() {}

  static void run(List<Family> families, Setup setup) throws IOException, InterruptedException {
    List<String> titles = new ArrayList<>(List.of("Program"));
    TABLES.forEach(table -> titles.add("`" + table + "`"));
    Markdown.header(titles);
    for (Family family : families.stream().filter(Family::isAlgorithm).toList()) {
      int size =
          family.sizes.stream().filter(n -> family.graphs(n) <= MOST_GRAPHS).reduce(0, Math::max);
      List<String> row = new ArrayList<>(List.of("`" + family + "-" + size + "`"));
      double sequential = perGraph(family, size, "sc", setup);
      row.add(Markdown.number(sequential * 1e6) + " µs");
      for (String table : TABLES.subList(1, TABLES.size())) {
        row.add(
            String.format(Locale.ROOT, "%.1f×", perGraph(family, size, table, setup) / sequential));
      }
      Markdown.row(row);
    }
  }

  private static double perGraph(Family family, int size, String table, Setup setup)
      throws IOException, InterruptedException {
    String file = setup.workload(family, size, table) + ".stoat";
    Timing timing =
        Timing.of(
            List.of(
                setup.programs().get(Tool.STOAT),
                "run",
                "--table",
                table,
                "--summary",
                "--format",
                "json",
                "--jobs",
                "1",
                file),
            setup,
            setup.runs());
    Matcher graphs = GRAPHS.matcher(Files.readString(timing.output()));
    if (!graphs.find()) {
      throw new IOException("no count for " + file);
    }
    return timing.seconds() / Long.parseLong(graphs.group(1));
  }
}
