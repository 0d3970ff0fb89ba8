package stoat.engine.graph;

import java.util.Arrays;
import stoat.engine.undo.Bits;
import stoat.engine.undo.Trail;

/**
 * The order ⊏, always transitively closed: for each node, the set of nodes before it. An edge that
 * would close a cycle is not added; it marks the order as broken, and later edges are ignored.
 */
public final class Order {
  public final int words;
  private final Trail trail;
  private final int size;

  /** Word {@code w} of node {@code n} is at {@code base + w * size + n}, so scans are linear. */
  private final int base;

  /** The nodes whose rows are kept whole. The others may lack edges that were added since. */
  private final Bits kept;

  private final long[] gain;
  private final long[] changed;
  private final long[] urgent;
  private boolean broken;

  /** The first {@code inits} nodes are before all others from the start. */
  Order(Trail trail, int size, int inits) {
    this.trail = trail;
    this.size = size;

    words = Bits.words(size);
    base = trail.allocate(words * size, 0);
    gain = new long[words];
    changed = new long[words];
    urgent = new long[words];
    kept = new Bits(trail, size);
    for (int w = 0; w < words; w++) {
      kept.setWord(w, below(size, w) & ~below(inits, w));
    }
    for (int w = 0; w << 6 < inits; w++) {
      Arrays.fill(trail.cells, base + w * size + inits, base + (w + 1) * size, below(inits, w));
    }
  }

  /** Whether {@code from} ⊏ {@code to}. */
  public boolean has(int from, int to) {
    return (before(to, from >> 6) & (1L << from)) != 0;
  }

  public boolean relates(int a, int b) {
    return has(a, b) || has(b, a);
  }

  /** One word of the set of nodes before {@code node}. */
  public long before(int node, int word) {
    return trail.cells[base + word * size + node];
  }

  /** Takes the nodes before {@code node} out of a set. */
  public void removeBefore(int node, long[] set) {
    for (int w = 0; w < words; w++) {
      set[w] &= ~before(node, w);
    }
  }

  /**
   * Adds an edge in O(n) words for each row that it changes.
   *
   * @param toIsLast whether {@code to} is known to have no successor, which saves looking for them
   */
  public void add(int from, int to, boolean toIsLast) {
    if (broken || has(from, to)) {
      return;
    }
    if (from == to || has(to, from)) {
      broken = true;
      return;
    }
    for (int w = 0; w < words; w++) {
      gain[w] = before(from, w);
    }
    gain[from >> 6] |= 1L << from;
    extend(to);
    if (toIsLast) {
      return;
    }
    long[] cells = trail.cells;
    int toColumn = base + (to >> 6) * size;
    int fromColumn = base + (from >> 6) * size;
    for (int w = 0; w < words; w++) {
      // Collected without a branch first: which rows change is too irregular to predict.
      long rows = 0;
      for (long left = kept.word(w) & ~gain[w]; left != 0; left &= left - 1) {
        int node = Bits.lowest(w, left);
        rows |=
            ((cells[toColumn + node] >>> to) & ~(cells[fromColumn + node] >>> from) & 1) << node;
      }
      for (; rows != 0; rows &= rows - 1) {
        extend(Bits.lowest(w, rows));
      }
    }
  }

  /** Puts {@code last}, which has no successor, after a set that is closed under predecessors. */
  void addAll(Bits nodes, int last) {
    for (int w = 0; w < words; w++) {
      gain[w] = nodes.word(w);
    }
    extend(last);
  }

  /**
   * Until the trail undoes it, an edge may leave only these nodes, and only their rows are exact.
   */
  void keepOnly(long[] nodes) {
    for (int w = 0; w < words; w++) {
      kept.setWord(w, kept.word(w) & nodes[w]);
    }
  }

  public boolean isBroken() {
    return broken;
  }

  void markBroken() {
    broken = true;
  }

  public void markChanged(int node) {
    changed[node >> 6] |= 1L << node;
  }

  /** As {@link #markChanged}, and the node is taken whether or not it is watched. */
  void markUrgent(int node) {
    markChanged(node);
    urgent[node >> 6] |= 1L << node;
  }

  public boolean hasChanged() {
    for (long bits : changed) {
      if (bits != 0) {
        return true;
      }
    }
    return false;
  }

  /** Takes a watched node that has gained predecessors, and forgets the others. Else returns -1. */
  public int takeChanged(Bits watched) {
    for (int w = 0; w < words; w++) {
      long bits = changed[w] & (watched.word(w) | urgent[w]);
      changed[w] = bits & (bits - 1);
      urgent[w] &= changed[w];
      if (bits != 0) {
        return Bits.lowest(w, bits);
      }
    }
    return -1;
  }

  /** To be called once the trail is back at a point where the order was closed and whole. */
  void recover() {
    broken = false;
    for (int w = 0; w < words; w++) {
      changed[w] = 0;
      urgent[w] = 0;
    }
  }

  /** One word of the set of numbers below {@code count}. */
  private static long below(int count, int word) {
    int left = Math.max(0, count - (word << 6));
    return left >= 64 ? -1L : (1L << left) - 1;
  }

  private void extend(int node) {
    for (int w = 0, at = base + node; w < words; w++, at += size) {
      long row = trail.cells[at];
      if ((gain[w] & ~row) != 0) {
        trail.set(at, row | gain[w]);
      }
    }
    markChanged(node);
  }
}
