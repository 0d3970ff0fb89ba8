package stoat.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/**
 * Generates small programs whose accesses have 4 or 8 bytes, and overlap in a scalar and an array.
 */
final class SizedPrograms {
  static final int CELL_BYTES = 4;

  private final Random random;
  private final boolean transactions;
  private final boolean pairs;
  private final List<String> shown = new ArrayList<>();
  private final List<String> registers = new ArrayList<>();
  private String thread = "";
  private int stored;

  private SizedPrograms(long seed, boolean transactions, boolean pairs) {
    random = new Random(seed);
    this.transactions = transactions;
    this.pairs = pairs;
  }

  static Arbitrary<Sample> with(boolean transactions, boolean pairs) {
    return Arbitraries.randomValue(Random::nextLong)
        .map(seed -> new SizedPrograms(seed, transactions, pairs).program());
  }

  private Sample program() {
    StringBuilder text =
        new StringBuilder("unroll 1\ninit x = 0x700000000, y = 0, a[2] = {0, 9}\n");
    int threads = 2 + (random.nextInt(4) == 0 ? 1 : 0);
    for (int i = 0; i < threads; i++) {
      thread = Character.toString('A' + i);
      registers.clear();
      text.append("thread ").append(thread).append(" {\n");
      for (int left = 1 + random.nextInt(i == 0 ? 5 : 6 - threads); left > 0; left--) {
        text.append("  ").append(statement(true)).append('\n');
      }
      text.append("}\n");
    }
    shown.add(pick("y", "y", "x", "a[0]", "a"));
    return new Sample(text + "locations " + String.join(", ", shown) + "\n");
  }

  private String statement(boolean outermost) {
    int choice = random.nextInt(outermost ? 20 : 12);
    if (choice < 6) {
      return load(pick("", "", "", ".acquire"), place());
    } else if (choice < 12) {
      return "store" + pick("", "", "", ".release") + " " + place() + ", " + value();
    } else if (choice < 14) {
      return pick("fence", "fence", "fence.pr.sr.sw", "fence.pw.sw");
    } else if (choice == 14 && !registers.isEmpty()) {
      return "if (" + latest() + " & 1) { " + statement(false) + " }";
    } else if (choice == 15) {
      String first = load("", place());
      return "do { " + first + " } while (" + latest() + " == 0)";
    } else if (pairs && choice < 19) {
      String place = place();
      return load("." + Sample.RESERVES, place)
          + "; store."
          + Sample.CONDITIONAL
          + ".atomic "
          + place
          + ", "
          + value();
    } else if (transactions && choice < 18) {
      return "atomic { "
          + statement(false)
          + "; "
          + statement(false)
          + pick("", "", "; abort")
          + " }";
    } else if (transactions) {
      String update =
          pick("swap @, #", "fetch_add @, #", "cas @, 0, #")
              .replace("@", place())
              .replace("#", value());
      return fresh() + " = " + update;
    }
    return statement(false);
  }

  private String load(String tags, String place) {
    return fresh() + " = load" + tags + " " + place;
  }

  private String place() {
    String index = registers.isEmpty() ? "1" : latest() + pick(" & 1", " & 0", " >> 32 & 1");
    return pick(
        "x",
        "x",
        "x",
        "x",
        "u32 x[0]",
        "u32 x[0]",
        "i32 x[1]",
        "u32 x[1]",
        "y",
        "y",
        "y",
        "u32 x[" + index + "]",
        "a[" + index + "]",
        "u32 a[1]");
  }

  /** Both halves tell one Store from another. */
  private String value() {
    stored++;
    String constant = Long.toString(stored * 0x1_0000_0001L);
    return registers.isEmpty()
        ? constant
        : pick(constant, latest(), "(" + latest() + " & 0) + " + constant);
  }

  private String fresh() {
    registers.add("v" + registers.size());
    shown.add(thread + ":" + latest());
    return latest();
  }

  private String latest() {
    return registers.get(registers.size() - 1);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
