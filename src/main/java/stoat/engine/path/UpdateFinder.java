package stoat.engine.path;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayList;
import java.util.List;
import stoat.base.Kind;

/**
 * Finds the updates of a path. An update is a Load whose address is then stored to with no other
 * thread's Store between: the Load of a pair, or a committed transaction's first access to an
 * address that it goes on to store to.
 */
final class UpdateFinder {
  private UpdateFinder() {}

  /** The Store of a pair makes an update of its Load, and a Commit may make several. */
  static void find(Vertex end, List<Vertex> updates) {
    if (end.pair != null
        && end.transaction == NONE
        && end.pair.transaction == NONE
        && end.sharesAddress(end.pair)
        && end.follows(end.pair)) {
      updates.add(end.pair);
    } else if (end.kind == Kind.COMMIT && !end.step.aborts()) {
      List<Vertex> stores = new ArrayList<>();
      List<Vertex> found = new ArrayList<>();
      for (Vertex member = end.previousAccess;
          member != null && member.transaction == end.transaction;
          member = member.previousAccess) {
        removeShared(found, member);
        if (member.kind == Kind.STORE) {
          removeShared(stores, member);
          stores.add(member);
        } else if (sharesAny(stores, member)) {
          found.add(member);
        }
      }
      updates.addAll(found);
    }
  }

  private static void removeShared(List<Vertex> accesses, Vertex other) {
    for (int i = accesses.size() - 1; i >= 0; i--) {
      if (accesses.get(i).sharesAddress(other)) {
        accesses.remove(i);
      }
    }
  }

  private static boolean sharesAny(List<Vertex> accesses, Vertex other) {
    for (Vertex access : accesses) {
      if (access.sharesAddress(other)) {
        return true;
      }
    }
    return false;
  }
}
