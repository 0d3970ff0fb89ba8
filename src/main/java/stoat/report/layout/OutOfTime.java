package stoat.report.layout;

import java.util.function.BooleanSupplier;

/** Ends the drawing of a picture when the test's time is up, or the user has had enough. */
public final class OutOfTime extends RuntimeException {
  private static final long serialVersionUID = 1;

  private OutOfTime() {
    super("time ran out while drawing", null, false, false);
  }

  /** Throws if it is {@code late}. */
  public static void check(BooleanSupplier late) {
    if (late.getAsBoolean()) {
      throw new OutOfTime();
    }
  }
}
