package stoat.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * What a command costs as a whole process.
 *
 * @param seconds the median wall time
 * @param cpuSeconds the median time on all cores, user and system; without GNU time, the wall time
 * @param megabytes the largest resident set of any run; NaN without GNU time
 * @param output a file with what the last run printed, which the next timing replaces
 */
record Timing(double seconds, double cpuSeconds, double megabytes, int runs, Path output) {
  private static final Path GNU_TIME = Path.of("/usr/bin/time");

  /** Runs a command several times, or as often as starts within the budget. Empty on a timeout. */
  static Optional<Timing> of(List<String> command, Setup setup, int runs, double timeout)
      throws IOException, InterruptedException {
    Path output = setup.scratch().resolve("output");
    Path peak = setup.scratch().resolve("peak");
    List<String> measured = new ArrayList<>();
    if (Files.isExecutable(GNU_TIME)) {
      measured.addAll(List.of(GNU_TIME.toString(), "-f", "%M %U %S", "-o", peak.toString()));
    }
    measured.addAll(command);
    List<Double> times = new ArrayList<>();
    List<Double> cpuTimes = new ArrayList<>();
    double megabytes = Files.isExecutable(GNU_TIME) ? 0 : Double.NaN;
    for (double spent = 0; times.size() < runs && spent < setup.budget(); ) {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(measured)
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      if (!process.waitFor((long) (timeout * 1000), TimeUnit.MILLISECONDS)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().waitFor();
        return Optional.empty();
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (process.exitValue() != 0) {
        throw new IOException(
            String.join(" ", command) + " failed:\n" + Files.readString(output).strip());
      }
      times.add(seconds);
      spent += seconds;
      if (!Double.isNaN(megabytes)) {
        String[] used = Files.readString(peak).strip().split(" ", -1);
        megabytes = Math.max(megabytes, Long.parseLong(used[0]) / 1024.0);
        cpuTimes.add(Double.parseDouble(used[1]) + Double.parseDouble(used[2]));
      }
    }
    double cpu = median(cpuTimes.isEmpty() ? times : cpuTimes);
    return Optional.of(new Timing(median(times), cpu, megabytes, times.size(), output));
  }

  private static double median(List<Double> times) {
    times.sort(null);
    return (times.get((times.size() - 1) / 2) + times.get(times.size() / 2)) / 2;
  }

  /** The same with the CPU time as its seconds, which is what one core would take. */
  Timing onOneCore() {
    return new Timing(cpuSeconds, cpuSeconds, megabytes, runs, output);
  }

  /** As {@link #of}, for a command that may take as long as it needs. */
  static Timing of(List<String> command, Setup setup, int runs)
      throws IOException, InterruptedException {
    return of(command, setup, runs, Integer.MAX_VALUE).orElseThrow();
  }

  @Override
  public String toString() {
    return Markdown.number(seconds)
        + " s"
        + (Double.isNaN(megabytes) ? "" : ", " + Math.round(megabytes) + " MB");
  }
}
