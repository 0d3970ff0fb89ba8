package stoat.reference;

import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/**
 * Generates threads of short transactions that mostly conflict, with a few accesses around them.
 */
final class Rivals {
  private final Random random;

  private Rivals(long seed) {
    random = new Random(seed);
  }

  static Arbitrary<Sample> programs() {
    return Arbitraries.randomValue(random -> new Rivals(random.nextLong()).program());
  }

  private Sample program() {
    StringBuilder text = new StringBuilder("init x = 0, y = 0, z = 0, p = &y\n");
    int threads = 3 + random.nextInt(2);
    for (int thread = 0; thread < threads; thread++) {
      text.append(
          "thread T" + thread + " { r = 0; t = 0; " + body(thread == 0 && oneIn(2)) + "}\n");
    }
    return new Sample(
        text
            + pick(
                "exists T0:r = 1 /\\ T1:t = 0\n",
                "exists T1:r = 0 /\\ x = 1 /\\ y = 1 /\\ z = 0\n"));
  }

  /**
   * No contest is found while a Branch hides a transaction, so other Loads get their sources first.
   */
  private String body(boolean guarded) {
    if (guarded) {
      return access()
          + "r = load y; if (r + t "
          + pick("== 0", "!= 0", "== 1", "> 1")
          + ") { "
          + transaction()
          + "}";
    }
    return oneIn(8)
        ? access()
        : sometimes(6, outside())
            + transaction()
            + sometimes(6, outside())
            + sometimes(8, transaction());
  }

  private String transaction() {
    String updated = pick("x", "x", "x", "x", "x", "y");
    return "atomic { "
        + sometimes(3, access())
        + ("r = load " + updated + "; ")
        + sometimes(3, access())
        + ("store " + updated + ", " + value() + "; ")
        + sometimes(3, access())
        + sometimes(20, pick("if (t == 1) { abort }; ", "while (t == 1) { t = load z }; "))
        + "}; ";
  }

  private String outside() {
    return oneIn(2)
        ? pick(
            "assume r != 1; ", "assume t < 2; ", "fence; ", "await load(y) != 0; ", "store p, &z; ")
        : access();
  }

  private String access() {
    String location = pick("x", "y", "y", "y", "z");
    String load = "t = load " + location + "; ";
    String store = "store " + location + ", " + value() + "; ";
    return oneIn(12)
        ? "q = load p; " + pick("t = load [q]; ", "store [q], 1; ")
        : pick(load, store, load + store);
  }

  private String value() {
    return pick("1", "2", "r + 1", "r + 1", "t + 1");
  }

  private String sometimes(int odds, String code) {
    return oneIn(odds) ? code : "";
  }

  private boolean oneIn(int odds) {
    return random.nextInt(odds) == 0;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
