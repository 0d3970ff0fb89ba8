package stoat.engine;

import org.jspecify.annotations.Nullable;
import stoat.program.Instruction;

/** Selective strict serializability (Spear et al., section 3.3): only marked transactions do. */
final class Sss extends OrderingBased {
  Sss(Plan plan, @Nullable Journal journal) {
    super(plan, journal);
  }

  @Override
  boolean acquires(int trans) {
    return isMarked(trans, Instruction.Atomic.ACQUIRING);
  }

  @Override
  Truth plainBefore(int access, int trans) {
    int release = nextTransaction(access, true);
    return release < 0 ? Truth.NO : precedes(release, trans);
  }
}
