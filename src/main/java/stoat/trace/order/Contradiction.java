package stoat.trace.order;

/** Thrown as soon as a trace is known to have no serialization. */
public final class Contradiction extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int near;

  private final long knots;

  /** For one that needed no search. */
  public Contradiction(int near) {
    this(near, 0);
  }

  public Contradiction(int near, long knots) {
    super(null, null, false, false);
    this.near = near;
    this.knots = knots;
  }

  /** How many knots the search met on its way here. */
  public long knots() {
    return knots;
  }

  /** An event that is probably close to the cause. */
  public int near() {
    return near;
  }
}
