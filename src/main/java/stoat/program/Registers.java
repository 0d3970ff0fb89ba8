package stoat.program;

import java.util.List;

/** The names of the registers that an expansion adds. Each has a mark that no program can write. */
public final class Registers {
  /** The words that start or continue a statement, and so cannot name a register. */
  public static final List<String> KEYWORDS =
      List.of(
          "load",
          "store",
          "fence",
          "if",
          "else",
          "while",
          "assume",
          "atomic",
          "abort",
          "cas",
          "swap",
          "fetch_add");

  private static final String MARK = "'";

  private Registers() {}

  /** A register for a value in passing, or the ending for the registers of one call. */
  public static String hidden(int number) {
    return MARK.concat(Integer.toString(number));
  }

  /** Where the Load of a {@code cas}, {@code swap} or {@code fetch_add} puts the target's value. */
  public static String onWayTo(String target) {
    return target.concat(MARK);
  }

  /** Whether the thread itself names this register, or one that it is {@link #onWayTo}. */
  public static boolean isOwn(String register) {
    int mark = register.indexOf(MARK);
    return mark < 0 || mark == register.length() - 1;
  }

  /** The name as the program has it; empty for a value in passing. */
  public static String written(String register) {
    int mark = register.indexOf(MARK);
    return mark < 0 ? register : register.substring(0, mark);
  }
}
