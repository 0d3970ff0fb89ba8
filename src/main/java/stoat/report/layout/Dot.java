package stoat.report.layout;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** An installed Graphviz. Whatever goes wrong in it becomes an exception with its own words. */
public final class Dot {
  static final double POINTS_PER_INCH = 72;

  private static final long POLL_MILLIS = 20;
  private static final int MOST_LINES = 5;

  private final String program;
  private final BooleanSupplier late;

  /**
   * Runs {@code program}, a name on the PATH or a file, as {@code dot}.
   *
   * @param late whether to give up, which ends the process and throws {@link OutOfTime}
   */
  public Dot(String program, BooleanSupplier late) {
    this.program = program;
    this.late = late;
  }

  /** What {@code dot -Tformat} makes of a graph. */
  public byte[] draw(String graph, String format, String... options) throws IOException {
    List<String> command = new ArrayList<>(List.of(program, "-T" + format));
    command.addAll(List.of(options));
    return run(command, graph.getBytes(StandardCharsets.UTF_8));
  }

  /** A length in points, as the attributes of a node want it. */
  public static double inches(double points) {
    return Math.ceil(points / POINTS_PER_INCH * 1000) / 1000;
  }

  private byte[] run(List<String> command, byte[] input) throws IOException {
    Process process = start(command);
    try {
      // A pipe that is full would stop it, so all three flow at once.
      Future<Boolean> fed = aside(() -> feed(process, input));
      Future<byte[]> output = aside(() -> drain(process.getInputStream()));
      Future<byte[]> messages = aside(() -> drain(process.getErrorStream()));
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        OutOfTime.check(late);
      }
      if (process.exitValue() != 0 || !fed.get()) {
        // Ctrl-C reaches the process too.
        OutOfTime.check(late);
        throw failure(command.get(0), process.exitValue(), messages.get());
      }
      return output.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while " + command.get(0) + " ran");
    } catch (ExecutionException e) {
      throw new IOException("cannot read from " + command.get(0) + ": " + e.getCause(), e);
    } finally {
      process.destroyForcibly();
    }
  }

  private static Process start(List<String> command) throws IOException {
    try {
      return new ProcessBuilder(command).start();
    } catch (IOException e) {
      throw new IOException(
          "cannot run "
              + command.get(0)
              + ": install Graphviz (apt install graphviz, dnf install graphviz or brew install"
              + " graphviz), or use --format svg with --layout builtin, which needs nothing",
          e);
    }
  }

  private static IOException failure(String name, int status, byte[] messages) {
    List<String> lines =
        new String(messages, StandardCharsets.UTF_8)
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .toList();
    // Its warnings come first, and what stopped it last.
    String said =
        lines.stream()
            .skip(Math.max(0, lines.size() - MOST_LINES))
            .map(line -> "\n  " + line)
            .collect(Collectors.joining());
    return new IOException(
        name
            + (status == 0
                ? " ended before it had read its input"
                : " failed with status " + status)
            + (said.isEmpty() ? "" : ":" + said));
  }

  private static boolean feed(Process process, byte[] input) {
    try (OutputStream stream = process.getOutputStream()) {
      stream.write(input);
      return true;
    } catch (IOException endedEarly) {
      return false;
    }
  }

  private static byte[] drain(InputStream stream) throws IOException {
    try (stream) {
      return stream.readAllBytes();
    }
  }

  private static <T> Future<T> aside(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "stoat-dot");
    thread.setDaemon(true);
    thread.start();
    return task;
  }
}
