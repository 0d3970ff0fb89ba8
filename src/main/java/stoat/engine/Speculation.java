package stoat.engine;

/**
 * A machine that speculates (section 5): any Load may read any Store to its address. It runs a
 * semantics alongside, and accepts just the executions that the semantics rejects.
 */
final class Speculation extends Model {
  private final Model semantics;
  private final Bits violated;

  Speculation(Model semantics) {
    super(semantics.graph);
    this.semantics = semantics;
    violated = new Bits(graph.trail, 1);
  }

  @Override
  void resolve(int load, int store) {
    if (violated.has(0)) {
      graph.setSource(load, store);
    } else {
      semantics.resolve(load, store);
    }
  }

  @Override
  boolean isRejected() {
    return false;
  }

  @Override
  boolean propagate() {
    if (!violated.has(0) && !semantics.propagate()) {
      violated.add(0);
    }
    return true;
  }

  @Override
  Verdict judge() {
    return violated.has(0) || semantics.judge() == Verdict.REJECTED
        ? Verdict.UNSERIALIZABLE
        : Verdict.REJECTED;
  }

  @Override
  long undecided(boolean all) {
    return NO_SPLIT;
  }

  @Override
  boolean ordersSources() {
    return false;
  }

  @Override
  boolean hidesLaterStores(Vertex load) {
    return false;
  }
}
