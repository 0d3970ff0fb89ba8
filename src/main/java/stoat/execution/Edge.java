package stoat.execution;

import java.util.function.Supplier;

/** An edge of a graph. Its reason is worked out when it is asked for. */
public final class Edge {
  private final Node from;
  private final Node to;
  private final Why why;
  private final int step;
  private final Supplier<Reason> reason;

  public Edge(Node from, Node to, Why why, int step, Supplier<Reason> reason) {
    this.from = from;
    this.to = to;
    this.why = why;
    this.step = step;
    this.reason = reason;
  }

  public Node from() {
    return from;
  }

  public Node to() {
    return to;
  }

  public Why why() {
    return why;
  }

  /** How many of {@link Execution#steps} had been taken when the edge was added. */
  public int step() {
    return step;
  }

  public Reason reason() {
    return reason.get();
  }

  @Override
  public String toString() {
    return from + " -" + why + "-> " + to;
  }
}
