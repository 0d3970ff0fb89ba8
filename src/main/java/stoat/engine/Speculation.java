package stoat.engine;

/** No semantics at all: every execution that a machine can reach by speculating (section 5). */
final class Speculation extends Model {
  Speculation(Plan plan) {
    super(new Graph(plan, false, null));
  }

  @Override
  void resolve(int load, int store) {
    graph.setSource(load, store);
  }

  @Override
  boolean propagate() {
    return true;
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
