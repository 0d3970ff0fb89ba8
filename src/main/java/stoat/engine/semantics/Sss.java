package stoat.engine.semantics;

import static stoat.engine.undo.Bits.NONE;

import org.jspecify.annotations.Nullable;
import stoat.engine.graph.Journal;
import stoat.engine.path.Plan;

/**
 * Selective strict serializability (Spear et al., section 3.3): a transaction acquires or releases
 * only if it is so marked.
 */
final class Sss extends OrderingBased {
  Sss(Plan plan, @Nullable Journal journal) {
    super(plan, journal);
  }

  @Override
  Truth plainBefore(int access, int trans) {
    int release = nextTransaction(access, true);
    return release == NONE ? Truth.NO : precedes(release, trans);
  }
}
