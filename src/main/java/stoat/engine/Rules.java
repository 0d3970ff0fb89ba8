package stoat.engine;

import org.jspecify.annotations.Nullable;

/** Rules a to e close without a cycle, whether or not there is a serialization. */
final class Rules extends StoreAtomicity {
  Rules(Plan plan, @Nullable Journal journal) {
    super(new Graph(plan, true, journal));
  }

  @Override
  Verdict judgeUnserializable() {
    return close() ? Verdict.UNSERIALIZABLE : Verdict.REJECTED;
  }
}
