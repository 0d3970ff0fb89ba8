package stoat.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Knows the spreadsheet that an architect already has: ticks in its cells, and a row for each class
 * of instruction. Every cell of it is wrong in the same way, so it gets one error.
 */
final class ForeignSheet {
  private static final Set<String> TICKS =
      Set.of("y", "n", "yes", "no", "t", "f", "true", "false", "0", "1", "x", "✓", "✔", "✗", "✘");
  private static final Pattern ATOMIC =
      Pattern.compile("(amo|rmw|atomic|lr|sc|ll|cas|swap|xchg|lock)(s|ed)?(\\W.*)?|amo.*");

  private static final String ADVICE =
      " In a cell, write 'never' if the two are never reordered, leave a blank if they may be, and write"
          + " 'alias' if they keep their order only at one address. Atomics need no row: start with"
          + " the line 'extends rvwmo' (or armv8, or tso), which has them, the fences and the"
          + " dependencies, and give only the cells that differ, as in 'Load / Load: never'";

  private ForeignSheet() {}

  /** What to say of a cell that is a tick; null for any other. */
  static @Nullable String ofCell(String text) {
    return isTick(text)
        ? Vocabulary.quoted(text) + " does not say whether the two keep their order." + ADVICE
        : null;
  }

  /** What to say of a heading that names atomic instructions; null for any other. */
  static @Nullable String ofHeading(String text) {
    return ATOMIC.matcher(text.toLowerCase(Locale.ROOT)).matches()
        ? Vocabulary.quoted(text) + " is not one of the seven kinds of instruction." + ADVICE
        : null;
  }

  /** What to add of a text that has no header; empty unless it is a grid of ticks. */
  static String ofText(String text) {
    int ticks = 0;
    for (String field : text.split("[|\t,;\n]", -1)) {
      ticks += isTick(field.strip()) ? 1 : 0;
    }
    return ticks < 2 ? "" : "." + ADVICE;
  }

  private static boolean isTick(String text) {
    return TICKS.contains(text.toLowerCase(Locale.ROOT));
  }
}
