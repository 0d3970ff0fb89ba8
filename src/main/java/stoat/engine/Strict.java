package stoat.engine;

import org.jspecify.annotations.Nullable;

/** The execution has a serialization (section 3.1). This is parametrized opacity too. */
final class Strict extends StoreAtomicity {
  private final Focus focus = new Focus(graph);

  Strict(Plan plan, @Nullable Journal journal) {
    super(new Graph(plan, true, journal));
  }

  @Override
  void prepare(int load, Bits unresolved) {
    focus.narrow(load, unresolved);
  }
}
