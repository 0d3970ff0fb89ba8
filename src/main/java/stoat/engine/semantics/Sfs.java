package stoat.engine.semantics;

import static stoat.engine.undo.Bits.NONE;

import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.graph.Journal;
import stoat.engine.path.Plan;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;

/**
 * Selective flow serializability (Spear et al., section 3.4). A plain access is before transaction
 * C only if a later releasing transaction B of its thread writes a location that some B' reads,
 * with B before B', and B' either C or before it.
 */
final class Sfs extends OrderingBased {
  Sfs(Plan plan, @Nullable Journal journal) {
    super(plan, journal);
  }

  @Override
  Truth plainBefore(int access, int trans) {
    long pair = NO_SPLIT;
    boolean decides = false;
    Bits all = graph.transactions;
    for (int writer = nextTransaction(access, true);
        writer != NONE;
        writer = nextTransaction(writer, true)) {
      for (int reader = all.first(); reader != NONE; reader = all.after(reader)) {
        Truth flows = reader == writer ? Truth.NO : precedes(writer, reader);
        Truth reaches = precedes(reader, trans);
        if (flows == Truth.NO || reaches == Truth.NO || !shareLocation(writer, reader)) {
          continue;
        }
        if (flows == Truth.YES && reaches == Truth.YES) {
          return Truth.YES;
        } else if (!decides) {
          pair = flows == Truth.OPEN ? split(writer, reader) : split(reader, trans);
          decides = flows != reaches;
        }
      }
    }
    if (pair == NO_SPLIT) {
      return Truth.NO;
    }
    leaveOpen(pair, decides);
    return Truth.OPEN;
  }

  private boolean shareLocation(int writer, int reader) {
    for (int slot = graph.generated.after(Vertex.commit(writer));
        slot != NONE && graph.transaction(slot) == writer;
        slot = graph.generated.after(slot)) {
      if (graph.vertex(slot).kind == Kind.STORE
          && graph.location(slot) != NONE
          && !graph.isHidden(slot)) {
        int load = graph.loadsOf(graph.location(slot)).after(reader);
        if (load != NONE && graph.transaction(load) == reader) {
          return true;
        }
      }
    }
    return false;
  }
}
