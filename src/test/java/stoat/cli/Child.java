package stoat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A real process, for what only a process has: signals, pipes, a heap and an environment. */
public final class Child implements AutoCloseable {
  private final Process process;
  private final Path out;
  private final Path err;

  /** Standard output goes to a file unless {@code piped}. */
  public Child(ProcessBuilder builder, Path scratch, boolean piped) throws IOException {
    out = Files.createTempFile(scratch, "out", "");
    err = Files.createTempFile(scratch, "err", "");
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    process =
        (piped ? builder : builder.redirectOutput(out.toFile()))
            .redirectError(err.toFile())
            .start();
  }

  /** The command that starts stoat from the classes under test. */
  public static List<String> stoat(String... javaOptions) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Dstoat.locale=C.UTF-8"));
    command.addAll(List.of(javaOptions));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    return command;
  }

  public Process process() {
    return process;
  }

  public String outSoFar() throws IOException {
    return Files.readString(out);
  }

  public Cli await() throws IOException, InterruptedException {
    assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the process ends").isTrue();
    return new Cli(process.exitValue(), outSoFar(), Files.readString(err));
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
