package stoat.analysis.machine;

import stoat.analysis.machine.Lowering.Lowered;
import stoat.analysis.machine.Lowering.Piece;
import stoat.base.Kind;

/** The nodes of a sketch, in program order. A set of nodes is the bits of a long. */
final class Unfolded {
  /** Zero if there are more nodes than a set can hold. Nothing is then ordered. */
  final int size;

  final Piece[] pieces;
  final int[] location;
  final long[] uses;
  final long[] addressUses;
  final long[] picks;

  /** By move: its nodes, and the one that produces its result. */
  final long[] nodesOf;

  final long[] outputOf;
  final long loads;
  final long stores;

  /** The Load that misses its thread's earlier accesses, if there is one. */
  final long stale;

  final long entry;
  final long exit;

  Unfolded(Sketch sketch) {
    int count = 0;
    for (Move move : sketch.moves) {
      count += move.lowered().pieces().size();
    }
    size = count < Long.SIZE ? count : 0;
    pieces = new Piece[size];
    location = new int[size];
    uses = new long[size];
    addressUses = new long[size];
    picks = new long[size];
    nodesOf = new long[sketch.moves.size()];
    outputOf = new long[sketch.moves.size()];
    int node = 0;
    for (int i = 0; node < size; i++) {
      node = place(sketch.moves.get(i), i, node);
    }
    loads = ofKind(Kind.LOAD);
    stores = ofKind(Kind.STORE);
    stale = sketch.stale ? nodesOf[sketch.last()] & loads : 0;
    entry = nodesOf[0] & (sketch.from == Kind.LOAD ? loads : stores);
    exit = nodesOf[sketch.last()] & (sketch.to == Kind.LOAD ? loads : stores);
  }

  private int place(Move move, int index, int first) {
    Lowered lowered = move.lowered();
    long input = index == 0 ? 0 : outputOf[index - 1];
    int node = first;
    for (Piece piece : lowered.pieces()) {
      pieces[node] = piece;
      location[node] = piece.kind().isAccess() ? move.location() : Move.NOWHERE;
      uses[node] = placed(piece.uses(), first, input);
      addressUses[node] = placed(piece.addressUses(), first, input);
      picks[node] = placed(piece.picks(), first, input);
      nodesOf[index] |= 1L << node;
      node++;
    }
    outputOf[index] = placed(lowered.output(), first, input);
    return node;
  }

  private static long placed(long own, int first, long input) {
    return (own >>> 1 << first) | ((own & Lowering.INPUT) == 0 ? 0 : input);
  }

  private long ofKind(Kind kind) {
    long nodes = 0;
    for (int node = 0; node < size; node++) {
      nodes |= pieces[node].kind() == kind ? 1L << node : 0;
    }
    return nodes;
  }

  long accessesOf(int place) {
    long nodes = 0;
    for (int node = 0; node < size; node++) {
      nodes |= location[node] == place ? 1L << node : 0;
    }
    return nodes;
  }

  /** The thread's latest Store to a Load's location before it; empty if there is none. */
  long latestStore(int load) {
    return Long.highestOneBit(accessesOf(location[load]) & stores & ((1L << load) - 1));
  }

  /** The Load of a Store's pair; empty if it has none in the sketch. */
  long pairOf(int store) {
    for (long move : nodesOf) {
      if ((move >> store & 1) != 0 && pieces[store].paired()) {
        return move & loads;
      }
    }
    return 0;
  }
}
