package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class ProcessTest {
  @TempDir Path folder;

  @Test
  void aClosedPipeEndsTheRunQuietly() throws Exception {
    String endless = Samples.write(folder, "endless.stoat", Samples.endless());
    try (Child child =
        new Child(
            stoat("-Xmx64m", "run", "--graphs", "--format", "json", endless, endless, endless),
            folder,
            true)) {
      assertThat(child.process().getInputStream().read()).isEqualTo('{');
      child.process().getInputStream().close();
      assertThat(child.await()).isEqualTo(new Cli(141, "", ""));
    }
  }

  @Test
  void aFullDiskIsReported() throws Exception {
    ProcessBuilder builder =
        stoat("-Xmx64m", "run", Samples.SB).redirectOutput(new File("/dev/full"));
    try (Child child = new Child(builder, folder, true)) {
      assertThat(child.await().err()).contains("cannot write the results to standard output");
      assertThat(child.await().status()).isEqualTo(2);
    }
  }

  /** Java handles SIGTERM as it does Ctrl-C, and a background job may have SIGINT ignored. */
  @Test
  void aSignalLeavesWholeOutput() throws Exception {
    String endless = Samples.write(folder, "endless.stoat", Samples.endless());
    ProcessBuilder builder =
        stoat("-Xmx64m", "run", "--jobs", "1", "--graphs", "--format", "json", endless, Samples.SB);
    try (Child child = new Child(builder, folder, false)) {
      while (child.outSoFar().isEmpty() && child.process().isAlive()) {
        Thread.sleep(20);
      }
      child.process().destroy();
      Cli run = child.await();
      assertThat(run.record())
          .containsEntry("status", "timeout")
          .containsEntry("interrupted", true);
      assertThat(run.err()).isEqualTo("stoat: stopped early, with 1 test not started\n");
      assertThat(run.status()).isEqualTo(143);
    }
  }

  @Test
  void runningOutOfMemoryGivesNoStackTrace() throws Exception {
    String large =
        Samples.write(folder, "large.stoat", "# padding\n".repeat(400_000) + Samples.ring(2));
    try (Child child =
        new Child(stoat("-Xmx5m", "run", "--jobs", "1", large, Samples.SB), folder, false)) {
      Cli run = child.await();
      assertThat(run.err()).contains("out of memory", "-Xmx").hasLineCount(1);
      assertThat(run.out()).contains("SB: sometimes");
      assertThat(run.status()).isEqualTo(3);
    }
  }

  @Test
  void compareOutOfMemorySuggestsSummary() throws Exception {
    String large =
        Samples.write(folder, "large.stoat", "# padding\n".repeat(400_000) + Samples.ring(2));
    try (Child child = new Child(stoat("-Xmx5m", "compare", large), folder, false)) {
      assertThat(child.await().err()).contains("out of memory", "--summary needs less");
    }
  }

  @Test
  void statesThatDoNotFitInMemoryAreALimit() throws Exception {
    String ring = Samples.write(folder, "ring.stoat", Samples.ring(30));
    try (Child child =
        new Child(stoat("-Xmx16m", "run", "--format", "json", ring), folder, false)) {
      Cli run = child.await();
      assertThat(run.record()).containsEntry("status", "limit");
      assertThat(run.status()).isEqualTo(3);
    }
  }

  @Test
  void streamedGraphsNeedNotFitInMemory() throws Exception {
    String ring = Samples.write(folder, "ring.stoat", Samples.wordy(9));
    ProcessBuilder builder =
        stoat(
            "-Xmx16m",
            "run",
            "--jobs",
            "2",
            "--summary",
            "--graphs",
            "--format",
            "json",
            ring,
            ring);
    try (Child child = new Child(builder, folder, true)) {
      long bytes = child.process().getInputStream().transferTo(OutputStream.nullOutputStream());
      assertThat(bytes).isGreaterThan(32L << 20);
      assertThat(child.await()).isEqualTo(new Cli(0, "", ""));
    }
  }

  @Test
  void aPlainRunLoadsNoOtherCommandAndNoLibraryButPicocli() throws Exception {
    try (Child child = new Child(stoat("-verbose:class", "run", Samples.SB), folder, false)) {
      assertThat(child.await().out().lines())
          .anyMatch(line -> line.contains(" stoat.cli.command.RunCommand "))
          .noneMatch(line -> line.matches(".* stoat.cli.command.(Render|Compare|table).*"))
          .noneMatch(
              line -> line.matches(".* (com.fasterxml|org.jgrapht|org.apache|guru.nidi)\\..*"));
    }
  }

  private static ProcessBuilder stoat(String javaOption, String... words) {
    List<String> command = Child.stoat(javaOption);
    command.addAll(List.of(words));
    return new ProcessBuilder(command);
  }
}
