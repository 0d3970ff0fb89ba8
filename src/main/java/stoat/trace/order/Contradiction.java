package stoat.trace.order;

/** Thrown as soon as a trace is known to have no serialization. */
public final class Contradiction extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int near;

  public Contradiction(int near) {
    super(null, null, false, false);
    this.near = near;
  }

  /** An event that is probably close to the cause. */
  public int near() {
    return near;
  }
}
