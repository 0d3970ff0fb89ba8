package stoat.engine.path;

import stoat.engine.unroll.Values;

/** Sets of the two sides of a fork, as bit masks. */
public final class Sides {
  public static final int NEITHER = 0;

  /** The side that is taken if the test holds. */
  public static final int HOLDS = 1;

  public static final int FAILS = 2;
  public static final int BOTH = HOLDS | FAILS;

  private Sides() {}

  public static int of(boolean outcome) {
    return outcome ? HOLDS : FAILS;
  }

  /** The sides that a test with this value may take. */
  public static int of(long value) {
    return Values.exists(value) ? of(value != 0) : BOTH;
  }

  public static boolean isOne(int sides) {
    return sides == HOLDS || sides == FAILS;
  }

  static int opposite(int sides) {
    return isOne(sides) ? BOTH - sides : sides;
  }
}
