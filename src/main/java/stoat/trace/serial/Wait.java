package stoat.trace.serial;

/** Why a node cannot run yet. One instance is filled in again and again. */
final class Wait {
  /** The cause where an edge of the graph makes the node wait. */
  static final int EDGE = -1;

  /** The cause where a nogood does. Any other cause is the tenure that is in the way. */
  static final int NOGOOD = -2;

  /** The node that must run first; for a nogood with several ways out, one of those. */
  int target;

  int cause;

  /** The nogood, or the waiting node's tenure. */
  int detail;

  /** Returns true, which is what those who look for a wait answer when they have one. */
  boolean set(int newTarget, int newCause, int newDetail) {
    target = newTarget;
    cause = newCause;
    detail = newDetail;
    return true;
  }
}
