package stoat.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;

/** Programs that the tests of the command line share. */
public final class Samples {
  public static final String SB = "litmus/classic/SB.stoat";
  public static final String MP = "litmus/classic/MP.stoat";

  /** It takes three iterations to reach the condition. */
  public static final String LOOP =
      """
      thread A { while (r == 0) { r = load x; n = n + 1 } }
      thread B { store x, 1 }
      exists A:n = 3
      """;

  private Samples() {}

  /** Store buffering around a ring: 2^n graphs, of which sc forbids the one in the condition. */
  public static String ring(int threads) {
    StringBuilder text = new StringBuilder();
    StringJoiner zeros = new StringJoiner(" /\\ ", "exists ", "\n");
    for (int i = 0; i < threads; i++) {
      text.append(
          "thread T" + i + " { store x" + i + ", 1; r = load x" + (i + 1) % threads + " }\n");
      zeros.add("T" + i + ":r = 0");
    }
    return text.append(zeros).toString();
  }

  /** A ring whose graphs take much room to list: its threads have long names. */
  public static String wordy(int threads) {
    return ring(threads).replace("T", "T".repeat(2000));
  }

  /** Too many graphs to finish, in two final states. */
  public static String endless() {
    return ring(50).replaceFirst("exists .*", "exists T0:r = 7");
  }

  public static String write(Path folder, String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text).toString();
  }
}
