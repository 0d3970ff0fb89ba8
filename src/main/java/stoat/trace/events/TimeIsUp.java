package stoat.trace.events;

import stoat.work.Deadline;

/** Ends the work on a trace whose deadline has passed. */
public final class TimeIsUp extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private TimeIsUp() {
    super(null, null, false, false);
  }

  public static void check(Deadline deadline) {
    if (deadline.hasPassed()) {
      throw new TimeIsUp();
    }
  }
}
