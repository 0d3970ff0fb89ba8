package stoat.cli.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import stoat.cli.Child;
import stoat.cli.Cli;
import stoat.cli.Samples;

/** {@code stoat render} beside other runs, against the clock, and when something fails. */
@EnabledOnOs(OS.LINUX)
class RenderStressTest {
  @TempDir Path folder;

  private List<String> words(String... more) {
    List<String> words = new ArrayList<>(List.of("render", "--out", out("").toString()));
    words.addAll(List.of(more));
    return words;
  }

  private Path out(String name) {
    return folder.resolve("out").resolve(name);
  }

  /** A process that a shell starts after {@code preparation}. */
  private Child start(String preparation, String... more) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", preparation + "; exec \"$@\"", "sh"));
    command.addAll(Child.stoat("-XX:-UsePerfData"));
    command.addAll(words(more));
    return new Child(new ProcessBuilder(command), folder, false);
  }

  /** Puts a script first on the PATH as {@code dot}. */
  private String dotThat(String script) throws IOException {
    Path dot = Path.of(Samples.write(folder, "bin/dot", "#!/bin/sh\n" + script + "\n"));
    assertThat(dot.toFile().setExecutable(true)).isTrue();
    return "PATH='" + dot.getParent() + "':$PATH";
  }

  @Test
  void aRunWaitsForTheFoldersLockAndLeavesNoneBehind() throws Exception {
    Path lock = Files.createDirectories(out("")).resolve(".stoat-lock");
    FileChannel held = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    held.lock();
    try (Child first = start(":", "--format", "dot", Samples.SB);
        Child second = start(":", "--limit", "3", Samples.SB)) {
      try (held) {
        while (!waits(first) || !waits(second)) {
          assertThat(first.process().waitFor(20, TimeUnit.MILLISECONDS)).isFalse();
          assertThat(second.process().isAlive()).isTrue();
        }
        assertThat(out("SB")).doesNotExist();
      }
      assertThat(List.of(first.await().err(), second.await().err())).containsOnly("");
    }
    assertThat(out("").toFile().list()).containsExactly("SB");
    Cli last = Cli.run(words("--limit", "1", Samples.SB).toArray(String[]::new));
    assertThat(last.status()).isZero();
    assertThat(out("SB").toFile().list()).containsExactlyInAnyOrder(".stoat-render", "graph-1.svg");
  }

  /** Whether the process has the lock file open. */
  private boolean waits(Child child) throws IOException {
    try (Stream<Path> open = Files.list(Path.of("/proc/" + child.process().pid() + "/fd"))) {
      for (Path descriptor : open.toList()) {
        if (descriptor.toFile().getCanonicalPath().endsWith(".stoat-lock")) {
          return true;
        }
      }
    }
    return false;
  }

  @Test
  void theTimeoutCoversDrawing() throws Exception {
    try (Child child =
        start(dotThat("exec sleep 600"), "-f", "pdf", "--timeout", "0.5", Samples.SB)) {
      Cli run = child.await();
      assertThat(run.out()).contains("Time ran out while drawing");
      assertThat(run.status()).isEqualTo(3);
    }
  }

  @Test
  void aSignalKeepsWhatWasDrawnAndSaysWhatWasNot() throws Exception {
    // It draws two pictures, and then is stuck on the third.
    Path calls = folder.resolve("calls");
    String path =
        dotThat(
            "cat >/dev/null; echo >>'"
                + calls
                + "'; [ $(wc -l <'"
                + calls
                + "') -lt 3 ] || exec sleep 600");
    try (Child child = start(path, "-j", "1", "-f", "pdf", Samples.SB, Samples.MP)) {
      while (calls.toFile().length() < 3 && child.process().isAlive()) {
        Thread.sleep(20);
      }
      child.process().destroy();
      Cli run = child.await();
      assertThat(run.out())
          .contains(
              "SB under weak: 2 graphs", "Interrupted while drawing: 2 more pictures were not");
      assertThat(run.err()).contains("1 test not started");
      assertThat(run.status()).isEqualTo(143);
    }
    assertThat(out("SB").toFile().list())
        .containsExactlyInAnyOrder(".stoat-render", "graph-1.pdf", "graph-2.pdf");
  }

  @Test
  void whatDotSaysReachesTheUser() throws Exception {
    try (Child child =
        start(dotThat("echo 'Error: no cairo' >&2; exit 1"), "-f", "png", Samples.SB)) {
      Cli run = child.await();
      assertThat(run.err()).contains("SB.stoat", "dot failed with status 1", "Error: no cairo");
      assertThat(run.status()).isEqualTo(2);
    }
    assertThat(out("SB")).doesNotExist();
  }

  @Test
  void withoutDotItSaysHowToGetIt() throws Exception {
    try (Child child = start("PATH='" + folder + "'", "-f", "png", Samples.SB)) {
      assertThat(child.await().err()).contains("cannot run dot", "apt install graphviz");
    }
  }

  @Test
  void aFailedWriteNamesTheFileAndLeavesNoPartOfIt() throws Exception {
    try (Child child = start("trap '' XFSZ; ulimit -f 2", Samples.SB)) {
      Cli run = child.await();
      assertThat(run.err()).contains("cannot write " + out("SB/graph-1.svg"));
      assertThat(run.status()).isEqualTo(2);
    }
    assertThat(out("SB").toFile().list()).containsExactly(".stoat-render");
  }

  @Test
  void testsOfOneNameDoNotEachReadAllEarlierRecords() throws IOException {
    int tests = 60;
    for (int i = 0; i < tests; i++) {
      Samples.write(folder, "in/" + i + ".stoat", "test same\nthread A { r = load x }\n");
    }
    String[] command =
        words("--limit", "0", folder.resolve("in").toString()).toArray(String[]::new);
    assertThat(Cli.run(command).err()).isEmpty();
    try (Recording recording = new Recording()) {
      recording.enable("jdk.FileRead").withoutThreshold().withoutStackTrace();
      recording.start();
      assertThat(Cli.run(command).err()).isEmpty();
      recording.dump(folder.resolve("reads.jfr"));
    }
    assertThat(
            RecordingFile.readAllEvents(folder.resolve("reads.jfr")).stream()
                .filter(read -> String.valueOf(read.getString("path")).endsWith(".stoat-render"))
                .count())
        .isBetween((long) tests, 5L * tests);
    assertThat(out("").toFile().list()).hasSize(tests);
  }
}
