package stoat.engine.graph;

import static stoat.engine.undo.Bits.NONE;

import java.util.Arrays;
import stoat.engine.path.Plan;
import stoat.engine.undo.Bits;
import stoat.engine.undo.Trail;

/**
 * The order ⊏, always transitively closed: for each node, the set of nodes before it. An edge that
 * would close a cycle is not added; it marks the order as broken, and later edges are ignored.
 */
public final class Order {
  private final int words;
  private final Trail trail;
  private final int size;

  /** Word {@code w} of node {@code n} is at {@code base + w * size + n}, so scans are linear. */
  private final int base;

  /** The nodes whose rows are kept whole. The others may lack edges that were added since. */
  private final Bits kept;

  private final Bits generated;

  /** Holds each node that is before a node of another thread. Few others have many successors. */
  private final Bits abroad;

  /** By node: where the slots of its thread start, and where they end. */
  private final int[] start;

  private final int[] end;

  private final long[] gain;
  private final long[] changed;
  private final long[] urgent;
  private boolean broken;

  /** The initial Stores are before all other nodes from the start. */
  Order(Trail trail, Bits generated, Plan plan) {
    this.trail = trail;
    this.generated = generated;
    size = plan.slots;
    int inits = plan.inits.length;
    abroad = new Bits(trail, size);
    start = new int[size];
    end = new int[size];
    for (int thread = 0; thread <= plan.threads; thread++) {
      int first = plan.firstSlot(thread);
      int limit = thread < plan.threads ? plan.firstSlot(thread + 1) : size;
      Arrays.fill(start, first, limit, first);
      Arrays.fill(end, first, limit, limit);
    }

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
      for (int node = inits; node < size; node++) {
        trail.overwrite(base + w * size + node, below(inits, w));
      }
    }
  }

  /** Whether {@code from} ⊏ {@code to}. */
  public boolean has(int from, int to) {
    return (trail.cells[base + (from >> 6) * size + to] & (1L << from)) != 0;
  }

  public boolean relates(int a, int b) {
    return has(a, b) || has(b, a);
  }

  public NodeSet newSet() {
    return new NodeSet(this, words);
  }

  /**
   * The last of the nodes below {@code limit} that is before {@code a} and not before {@code b}.
   */
  public int lastBeforeOnly(Bits nodes, int a, int b, int limit) {
    long mask = (1L << limit) - 1;
    int w = limit >> 6;
    do {
      long bits = mask == 0 ? 0 : nodes.word(w) & before(a, w) & ~before(b, w) & mask;
      if (bits != 0) {
        return Bits.highest(w, bits);
      }
      mask = -1L;
    } while (--w >= 0);
    return NONE;
  }

  /**
   * The last of the Loads below {@code limit} whose source is before the Store, while it is not.
   */
  public int lastOverwritten(Graph graph, Bits loads, int store, int limit) {
    long mask = (1L << limit) - 1;
    int w = limit >> 6;
    do {
      long left = mask == 0 ? 0 : loads.word(w) & graph.resolved.word(w) & ~before(store, w) & mask;
      for (; left != 0; left &= ~Long.highestOneBit(left)) {
        int load = Bits.highest(w, left);
        if (has(graph.source(load), store)) {
          return load;
        }
      }
      mask = -1L;
    } while (--w >= 0);
    return NONE;
  }

  /** The first of the nodes above {@code limit} that is after {@code a} and not after {@code b}. */
  public int nextAfterOnly(Bits nodes, int a, int b, int limit) {
    long mask = -1L << (limit + 1);
    int w = (limit + 1) >> 6;
    if (w == words) {
      return NONE;
    }
    do {
      for (long left = nodes.word(w) & ~before(a, w) & mask; left != 0; left &= left - 1) {
        int node = Bits.lowest(w, left);
        if (has(a, node) && !has(b, node)) {
          return node;
        }
      }
      mask = -1L;
    } while (++w < words);
    return NONE;
  }

  /** The first of the nodes above {@code limit} that is after {@code a}. */
  public int nextAfter(Bits nodes, int a, int limit) {
    int node = nodes.after(limit);
    while (node != NONE && !has(a, node)) {
      node = nodes.after(node);
    }
    return node;
  }

  /** How many of the nodes are before {@code node}. */
  public int countBefore(Bits nodes, int node) {
    int count = 0;
    int w = 0;
    do {
      count += Long.bitCount(nodes.word(w) & before(node, w));
    } while (++w < words);
    return count;
  }

  /** One word of the set of nodes before {@code node}. */
  long before(int node, int word) {
    return trail.cells[base + word * size + node];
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
    gather(from);
    extend(to);
    boolean far = abroad.has(to);
    if (far || start[from] != start[to]) {
      spread();
    }
    if (far) {
      extendSuccessors(from, to);
    } else if (!toIsLast) {
      extendThread(to);
    }
  }

  private void gather(int from) {
    int w = 0;
    do {
      gain[w] = before(from, w);
    } while (++w < words);
    gain[from >> 6] |= 1L << from;
  }

  private void spread() {
    int w = 0;
    do {
      abroad.setWord(w, abroad.word(w) | gain[w]);
    } while (++w < words);
  }

  private void extendThread(int to) {
    for (int node = start[to]; node < end[to]; node++) {
      if (has(to, node) && kept.has(node)) {
        extend(node);
      }
    }
  }

  private void extendSuccessors(int from, int to) {
    int toColumn = base + (to >> 6) * size;
    int fromColumn = base + (from >> 6) * size;
    int w = 0;
    do {
      // Collected without a branch first: which rows change is too irregular to predict.
      long rows = 0;
      for (long left = kept.word(w) & generated.word(w) & ~gain[w]; left != 0; left &= left - 1) {
        int node = Bits.lowest(w, left);
        rows |=
            ((trail.cells[toColumn + node] >>> to) & ~(trail.cells[fromColumn + node] >>> from) & 1)
                << node;
      }
      for (; rows != 0; rows &= rows - 1) {
        extend(Bits.lowest(w, rows));
      }
    } while (++w < words);
  }

  /** Puts {@code last}, which has no successor, after a set that is closed under predecessors. */
  void addAll(Bits nodes, int last) {
    int w = 0;
    do {
      gain[w] = nodes.word(w);
    } while (++w < words);
    spread();
    extend(last);
  }

  /**
   * Until the trail undoes it, an edge may leave only these nodes, and only their rows are exact.
   */
  void keepOnly(NodeSet nodes) {
    int w = 0;
    do {
      kept.setWord(w, kept.word(w) & nodes.words[w]);
    } while (++w < words);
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
    int w = 0;
    do {
      if (changed[w] != 0) {
        return true;
      }
    } while (++w < words);
    return false;
  }

  /** Takes a watched node that has gained predecessors, and forgets the others. Else none. */
  public int takeChanged(Bits watched) {
    int w = 0;
    do {
      long bits = changed[w] & (watched.word(w) | urgent[w]);
      changed[w] = bits & (bits - 1);
      urgent[w] &= changed[w];
      if (bits != 0) {
        return Bits.lowest(w, bits);
      }
    } while (++w < words);
    return NONE;
  }

  /** To be called once the trail is back at a point where the order was closed and whole. */
  void recover() {
    broken = false;
    int w = 0;
    do {
      changed[w] = 0;
      urgent[w] = 0;
    } while (++w < words);
  }

  /** One word of the set of numbers below {@code count}. */
  private static long below(int count, int word) {
    int left = Math.max(0, count - (word << 6));
    return left >= 64 ? -1L : (1L << left) - 1;
  }

  private void extend(int node) {
    int w = 0;
    do {
      int at = base + w * size + node;
      long row = trail.cells[at];
      if ((gain[w] & ~row) != 0) {
        trail.set(at, row | gain[w]);
      }
    } while (++w < words);
    markChanged(node);
  }
}
