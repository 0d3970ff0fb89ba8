package stoat.engine.semantics;

import static stoat.engine.undo.Bits.NONE;

import org.jspecify.annotations.Nullable;
import stoat.engine.graph.Journal;
import stoat.engine.path.Plan;

/** Strict serializability (Spear et al., section 3.1): each transaction acquires and releases. */
final class Ss extends OrderingBased {
  Ss(Plan plan, @Nullable Journal journal) {
    super(plan, journal);
  }

  @Override
  boolean acquires(int trans) {
    return true;
  }

  @Override
  Truth plainBefore(int access, int trans) {
    int release = nextTransaction(access, false);
    return release == NONE ? Truth.NO : precedes(release, trans);
  }
}
