package stoat.engine.unroll;

/**
 * How loops become acyclic steps.
 *
 * @param bound how often the body of a loop may run
 * @param prunesAll whether every loop leaves out its idle iterations, as an {@code await} does
 */
public record Unrolling(int bound, boolean prunesAll, Aim aim) {
  /** Which executions are wanted. */
  public enum Aim {
    /** Those that run to their end, and whether one is cut. */
    STATES,
    /** The same, where it is known already whether one is cut. */
    UNCUT_STATES,
    /**
     * Those in which a thread stops early. It may do so wherever it could go on to spin, since what
     * it waits for may never come: the thread that owes it may have been cut, or have failed.
     */
    STOPS
  }

  public boolean seeksStops() {
    return aim == Aim.STOPS;
  }

  public Unrolling uncut() {
    return new Unrolling(bound, prunesAll, Aim.UNCUT_STATES);
  }
}
