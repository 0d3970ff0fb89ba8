package stoat.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import stoat.text.Sources;

/** Runs a class of the tests in a process of its own, under {@code -Xmx128m}. */
final class SmallHeap {
  private SmallHeap() {}

  /** Returns the lines printed, having checked that the process succeeded. */
  static List<String> run(Path folder, String... classAndArguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx128m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(classAndArguments));
    Path log = folder.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    Process process = builder.start();
    try {
      assertThat(process.waitFor(10L * Integer.getInteger("stoat.effort", 1), TimeUnit.MINUTES))
          .as("the process ends")
          .isTrue();
      String output = Sources.read(log, "log").text();
      assertThat(process.exitValue()).as("%s", output).isZero();
      return output.lines().toList();
    } finally {
      process.destroyForcibly();
    }
  }
}
