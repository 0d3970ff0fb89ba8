package stoat.cli.terminal;

import java.io.File;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the reader's terminal and locale can show. */
public record Display(boolean ascii, boolean colour, boolean outIsTerminal, boolean errIsTerminal) {
  /** UTF-8 into a file or a pipe. */
  public static final Display PLAIN = new Display(false, false, false, false);

  /**
   * The launcher passes on what Java cannot see: which streams are terminals, and the user's locale
   * where it had to start Java in another one.
   */
  public static Display detect() {
    String locale = System.getProperty("stoat.locale", System.getProperty("native.encoding", ""));
    String terminals = System.getProperty("stoat.terminals");
    return of(
        locale,
        System.getenv("TERM"),
        System.getenv("NO_COLOR"),
        terminals == null ? isTerminal(1) : terminals.contains("1"),
        terminals == null ? isTerminal(2) : terminals.contains("2"));
  }

  public static Display of(
      String locale, @Nullable String term, @Nullable String noColour, boolean out, boolean err) {
    boolean utf8 = locale.toLowerCase(Locale.ROOT).replace("-", "").contains("utf8");
    boolean capable = !"dumb".equals(term);
    return new Display(
        !utf8, noColour == null || noColour.isEmpty(), out && capable, err && capable);
  }

  private static boolean isTerminal(int descriptor) {
    try {
      String device = new File("/proc/self/fd/" + descriptor).getCanonicalPath();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return false;
    }
  }
}
