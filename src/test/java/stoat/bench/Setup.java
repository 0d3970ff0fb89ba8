package stoat.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What the benchmark was asked for.
 *
 * @param programs the path of each tool that is to run
 * @param runs how often to repeat a command
 * @param budget no repeat of a command starts after this many seconds
 * @param enough a tool gets no larger program of a family once one took this many seconds
 */
record Setup(
    Map<Tool, String> programs,
    String clang,
    int runs,
    double budget,
    double enough,
    Path scratch) {

  double timeout() {
    return Math.max(30, 5 * enough);
  }

  /** Writes a family's program in every form, and returns their path without the extension. */
  String workload(Family family, int size) throws IOException, InterruptedException {
    return workload(family, size, "sc");
  }

  /** The same with the tags that an algorithm needs under a table. */
  String workload(Family family, int size, String table) throws IOException, InterruptedException {
    Path folder = scratch.resolve(table);
    Path stem = folder.resolve(family + "-" + size);
    if (Files.notExists(Path.of(stem + ".stoat"))) {
      Timing.of(
          family.isAlgorithm()
              ? List.of("python3", "bench/algorithms", "" + family, "" + size, "" + folder, table)
              : List.of("python3", "bench/workloads", "" + family, "" + size, "" + folder),
          this,
          1);
    }
    return stem.toString();
  }
}
