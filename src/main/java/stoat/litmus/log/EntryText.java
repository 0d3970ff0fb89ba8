package stoat.litmus.log;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of one entry while a log goes by: its states as text, its condition and its hash. It
 * takes the test to know what the names in them mean.
 */
final class EntryText {
  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)(?:States|Histogram)\\s*(?:\\(?\\s*(\\d{1,18})(?:\\s+states?\\s*\\))?)?\\s*");
  private static final Pattern VERDICT =
      Pattern.compile(
          "(?:Ok|No|Loop|Undef|Undefined|Succeeded|Failed|\\?\\?|Witnesses|Positive:|Observation|Time)"
              + "(?:\\s+[^=\\s].*)?");
  private static final Pattern HASH = Pattern.compile("(?i)Hash\\s*=\\s*(.*)");
  private static final int BLOCK = 1 << 16;

  final String log;
  final int line;
  final int headingLine;

  /** How many states the heading promises; -1 if it does not say. */
  final long promised;

  /** How many lines stand where states should. */
  long listed;

  /** Whether a line that follows the states has been seen. */
  boolean closed;

  @Nullable String hash;
  @Nullable String condition;
  int conditionLine;

  /** Whether the line of the condition has its end. */
  boolean conditionEnded;

  /** Whether the latest line of a state stops inside a place, or sooner than the others. */
  boolean brokenOff;

  private int mostPlaces;
  private final List<String> blocks = new ArrayList<>(1);
  private @Nullable StringBuilder block;

  EntryText(String log, int line, int headingLine, String heading) {
    this.log = log;
    this.line = line;
    this.headingLine = headingLine;
    Matcher count = HEADING.matcher(heading);
    promised = count.matches() && count.group(1) != null ? Long.parseLong(count.group(1)) : -1;
  }

  static boolean isHeading(String text) {
    return startsWithWord(text, "States") || startsWithWord(text, "Histogram");
  }

  /** Whether the line is a heading with a number, which prose is not. */
  static boolean promises(String text) {
    Matcher count = isHeading(text) ? HEADING.matcher(text) : null;
    return count != null && count.matches() && count.group(1) != null;
  }

  static boolean startsWithWord(String text, String word) {
    return text.regionMatches(true, 0, word, 0, word.length())
        && (text.length() == word.length() || " \t(".indexOf(text.charAt(word.length())) >= 0);
  }

  /** Takes the next line, which is stripped. */
  void add(String text, int number, boolean ended) {
    char first = text.isEmpty() ? ' ' : text.charAt(0);
    Matcher hashed = first == 'H' || first == 'h' ? HASH.matcher(text) : null;
    if (hashed != null && hashed.matches() && !text.endsWith(";")) {
      hash = hashed.group(1);
      closed = true;
    } else if (startsWithWord(text, "Condition") && condition == null) {
      condition = text;
      conditionLine = number;
      conditionEnded = ended;
      closed = true;
    } else if (!closed && first > '9' && VERDICT.matcher(text).matches()) {
      closed = true;
    } else if (!closed) {
      addState(text.indexOf('#') < 0 ? text : text.substring(0, text.indexOf('#')).strip());
    }
  }

  private void addState(String state) {
    if (!state.isEmpty()) {
      listed++;
      int places = state.length() - state.replace(";", "").length();
      brokenOff = !state.endsWith(";") || places < mostPlaces;
      mostPlaces = Math.max(mostPlaces, places);
    }
    if (block == null) {
      block = new StringBuilder();
    }
    block.append(state).append('\n');
    if (block.length() >= BLOCK) {
      seal();
    }
  }

  /** Frees the room for further lines. */
  void seal() {
    if (block != null) {
      blocks.add(block.toString());
      block = null;
    }
  }

  /** Each line after the heading, up to the verdict. */
  Stream<String> stateLines() {
    return blocks.stream().flatMap(String::lines);
  }
}
