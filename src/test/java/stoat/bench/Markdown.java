package stoat.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Prints the benchmark's tables, a row at a time. */
final class Markdown {
  private Markdown() {}

  static void header(List<String> titles) {
    System.out.println();
    row(titles);
    System.out.println("|---".repeat(titles.size()) + "|");
  }

  static void row(List<String> cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  /** To three digits, which is already more than a timing can claim. */
  static String number(double value) {
    return new BigDecimal(value).round(new MathContext(value < 1 ? 2 : 3)).toPlainString();
  }

  static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }
}
