package stoat.audit;

/**
 * How far a search goes.
 *
 * @param accesses the most Loads and Stores in a program; in assembly, instructions that access
 *     memory
 * @param threads the most threads
 * @param between the most Ops, Branches, Fences and empty transactions through which one access may
 *     be ordered before another
 */
public record Bound(int accesses, int threads, int between) {
  /** The default for {@code .stoat} programs. */
  public static final Bound DEFAULT = new Bound(6, 4, 3);

  /** The default for an architecture's tests, where one store-conditional takes two accesses. */
  public static final Bound MACHINE = new Bound(10, 4, 3);

  /** With these, the steps of a thread fit the bits of a long. */
  public static final int MOST_ACCESSES = 12;

  public static final int MOST_BETWEEN = 6;

  /**
   * Checks the ranges.
   *
   * @throws IllegalArgumentException for a number outside its range
   */
  public Bound {
    if (accesses < 2
        || accesses > MOST_ACCESSES
        || threads < 1
        || between < 1
        || between > MOST_BETWEEN) {
      throw new IllegalArgumentException(
          "a bound has 2 to "
              + MOST_ACCESSES
              + " accesses, 1 thread or more, and 1 to "
              + MOST_BETWEEN
              + " instructions between");
    }
  }

  /** As in {@code 6 accesses and 4 threads}. */
  @Override
  public String toString() {
    String size = accesses + " accesses and " + threads + (threads == 1 ? " thread" : " threads");
    return between == DEFAULT.between ? size : size + " (--between " + between + ")";
  }
}
