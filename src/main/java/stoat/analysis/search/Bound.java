package stoat.analysis.search;

/**
 * How far a search goes.
 *
 * @param accesses the most Loads and Stores in a program
 * @param threads the most threads
 * @param between the most Ops, Branches, Fences and empty transactions through which one access may
 *     be ordered before another
 */
public record Bound(int accesses, int threads, int between) {
  public static final Bound DEFAULT = new Bound(6, 4, 3);

  /** With these, the steps of a thread fit the bits of a long. */
  public static final int MOST_ACCESSES = 12;

  public static final int MOST_BETWEEN = 6;

  /** As in {@code 6 accesses and 4 threads}. */
  @Override
  public String toString() {
    String size = accesses + " accesses and " + threads + (threads == 1 ? " thread" : " threads");
    return between == DEFAULT.between ? size : size + " (--between " + between + ")";
  }
}
