package stoat.engine.semantics;

import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;

/**
 * A machine that speculates (section 5): any Load may read any Store to its address. It runs a
 * semantics alongside, and accepts just the executions that the semantics rejects.
 */
public final class Speculation extends Checker {
  private final Checker semantics;
  private final Bits violated;

  public Speculation(Checker semantics) {
    super(semantics.graph);
    this.semantics = semantics;
    violated = new Bits(graph.trail, 1);
  }

  @Override
  public void resolve(int load, int store) {
    if (violated.has(0)) {
      graph.setSource(load, store);
    } else {
      semantics.resolve(load, store);
    }
  }

  @Override
  public boolean isRejected() {
    return false;
  }

  @Override
  public boolean propagate() {
    if (!violated.has(0) && !semantics.propagate()) {
      violated.add(0);
    }
    return true;
  }

  @Override
  public Verdict judge() {
    return violated.has(0) || semantics.judge() == Verdict.REJECTED
        ? Verdict.UNSERIALIZABLE
        : Verdict.REJECTED;
  }

  @Override
  public long undecided(boolean all) {
    return NO_SPLIT;
  }

  @Override
  public boolean ordersSources() {
    return false;
  }

  @Override
  public boolean hidesLaterStores(Vertex load) {
    return false;
  }
}
