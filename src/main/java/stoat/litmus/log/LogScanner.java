package stoat.litmus.log;

import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.litmus.Header;

/** Cuts one log into entries, and notices when it ends in the middle of one. */
final class LogScanner {
  private static final List<String> KINDS = List.of("Allowed", "Forbidden", "Required");

  /** A run that was appended to a log that broke off starts in the middle of a line. */
  private static final Pattern APPENDED =
      Pattern.compile("Test \\S+ (?:Allow|Forbid|Require)\\w*$");

  private static final Pattern COUNTED = Pattern.compile("\\d+\\s*[:*]>");

  private final String log;
  private final LogLines lines;
  private final BiConsumer<String, EntryText> found;
  private @Nullable EntryText entry;
  private boolean any;

  /** The words of a line {@code Test NAME KIND} whose heading has not come yet. */
  private String @Nullable [] announced;

  private int announcedAt;

  /** The line of the first heading that belongs to no test, or 0. */
  private int nameless;

  LogScanner(String log, LogLines lines, BiConsumer<String, EntryText> found) {
    this.log = log;
    this.lines = lines;
    this.found = found;
  }

  /** Hands over every entry. Returns why the log is not whole, or null if nothing shows that. */
  @Nullable String scan() throws IOException {
    String last = "";
    for (String line = lines.next(); line != null; line = lines.next()) {
      last = line.strip();
      Matcher appended = last.lastIndexOf("Test ") > 0 ? APPENDED.matcher(last) : null;
      if (appended != null && appended.find(1)) {
        take(last.substring(0, appended.start()).strip(), false);
        last = appended.group();
      }
      take(last, lines.ended());
    }
    boolean midEntry =
        (announced != null && looksAnnounced(announced))
            || (!lines.ended() && !last.isEmpty() && "Test".startsWith(last))
            || (entry != null && !entry.closed && entry.listed != entry.promised)
            || (entry != null && !entry.closed && entry.brokenOff);
    close();
    if (!any) {
      throw new InputException(
          log,
          lines.breakage() != null
              ? lines.breakage()
              : "is not a log of herd7 or litmus7: expected a line 'Test NAME', then 'States' or 'Histogram'");
    }
    if (lines.breakage() != null || midEntry) {
      return log
          + ":"
          + lines.number()
          + ": "
          + (lines.breakage() != null ? lines.breakage() : "the log is cut short, in an entry")
          + "; only what comes before is judged";
    }
    return nameless == 0
        ? null
        : log + ":" + nameless + ": these states have no line 'Test NAME', and are not judged";
  }

  private void take(String text, boolean ended) {
    if (EntryText.startsWithWord(text, "Test") && text.indexOf(';') < 0) {
      close();
      announced = text.split("\\s+", -1);
      announcedAt = lines.number();
    } else if (announced != null && announced.length > 1 && EntryText.isHeading(text)) {
      open(announced[1], lines.number(), text);
    } else if (announced != null && announced.length > 1 && COUNTED.matcher(text).lookingAt()) {
      // The heading is lost or garbled, and the states still count.
      open(announced[1], lines.number() - 1, "").add(text, lines.number(), ended);
    } else if (announced == null && EntryText.promises(text)) {
      close();
      nameless = nameless == 0 ? lines.number() : nameless;
    } else if (announced != null && text.startsWith("Fatal")) {
      announced = null;
    } else if (entry != null) {
      entry.add(text, lines.number(), ended);
    }
  }

  private EntryText open(String test, int headingLine, String heading) {
    EntryText opened = new EntryText(log, announcedAt, headingLine, heading);
    found.accept(Header.withoutSuffix(test), opened);
    entry = opened;
    announced = null;
    any = true;
    return opened;
  }

  private void close() {
    if (entry != null) {
      entry.seal();
      entry = null;
    }
  }

  /** Whether the words are those of an entry's first line, or the start of them, and not prose. */
  private static boolean looksAnnounced(String[] words) {
    return words.length < 3
        || (words.length == 3 && KINDS.stream().anyMatch(kind -> kind.startsWith(words[2])));
  }
}
