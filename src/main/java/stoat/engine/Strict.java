package stoat.engine;

import org.jspecify.annotations.Nullable;

/** The execution has a serialization (section 3.1). This is parametrized opacity too. */
final class Strict extends StoreAtomicity {
  Strict(Plan plan, @Nullable Journal journal) {
    super(new Graph(plan, true, journal));
  }
}
