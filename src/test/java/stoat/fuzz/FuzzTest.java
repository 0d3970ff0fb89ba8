package stoat.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A short, seeded run of Jazzer on the readers, starting from the project's own files. For a long
 * one: {@code mvn test -Dtest=FuzzTest -Dstoat.seed=7 -Dstoat.effort=100}.
 */
class FuzzTest {
  @Test
  void theReadersReadOrRefuse(@TempDir Path folder) throws Exception {
    fuzz(folder, ReaderTarget.class, "litmus", "reorder-tables");
  }

  @Test
  void everyTraceGetsAnAnswer(@TempDir Path folder) throws Exception {
    Path seeds = Files.createDirectory(folder.resolve("seeds"));
    Files.writeString(seeds.resolve("all"), TraceTarget.EVERY_KIND_OF_LINE);
    fuzz(folder, TraceTarget.class, "litmus/traces", seeds.toString());
  }

  private static void fuzz(Path folder, Class<?> target, String seeds, String moreSeeds)
      throws Exception {
    int runs = 2000 * Integer.getInteger("stoat.effort", 1);
    List<String> output =
        SmallHeap.run(
            folder,
            "com.code_intelligence.jazzer.Jazzer",
            "--target_class=" + target.getName(),
            "--instrumentation_includes=stoat.**",
            "--reproducer_path=" + folder,
            "-artifact_prefix=target/",
            "-seed=" + Integer.getInteger("stoat.seed", 1),
            "-runs=" + runs,
            // libFuzzer's measure starts at the peak of the process that started it. The heap is
            // the limit.
            "-rss_limit_mb=0",
            // New inputs go into the first folder; the others are only read.
            Files.createDirectory(folder.resolve("corpus")).toString(),
            seeds,
            moreSeeds);

    assertThat(output).anyMatch(line -> line.startsWith("Done " + runs + " runs"));
  }
}
