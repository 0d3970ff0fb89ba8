package stoat.engine.graph;

import static stoat.engine.undo.Bits.NONE;

import java.util.Arrays;
import stoat.engine.undo.Bits;

/** A set of nodes to work in. No undo restores it, and it is reused so as to allocate nothing. */
public final class NodeSet {
  final long[] words;
  private final Order order;

  NodeSet(Order order, int words) {
    this.order = order;
    this.words = new long[words];
  }

  /** Starts afresh with these nodes. */
  public NodeSet select(Bits nodes) {
    int w = 0;
    do {
      words[w] = nodes.word(w);
    } while (++w < words.length);
    return this;
  }

  public NodeSet plus(Bits nodes) {
    int w = 0;
    do {
      words[w] |= nodes.word(w);
    } while (++w < words.length);
    return this;
  }

  public NodeSet among(Bits nodes) {
    int w = 0;
    do {
      words[w] &= nodes.word(w);
    } while (++w < words.length);
    return this;
  }

  /** Keeps the nodes that are before {@code node} in ⊏. */
  public NodeSet before(int node) {
    int w = 0;
    do {
      words[w] &= order.before(node, w);
    } while (++w < words.length);
    return this;
  }

  /** Keeps the nodes that are not. */
  public NodeSet notBefore(int node) {
    int w = 0;
    do {
      words[w] &= ~order.before(node, w);
    } while (++w < words.length);
    return this;
  }

  /** Whether some member is before {@code node}. */
  public boolean hasBefore(int node) {
    int w = 0;
    do {
      if ((words[w] & order.before(node, w)) != 0) {
        return true;
      }
    } while (++w < words.length);
    return false;
  }

  /** Whether every two members are ordered. */
  public boolean isTotal() {
    int count = 0;
    int pairs = 0;
    for (int node = first(); node != NONE; node = after(node)) {
      count++;
      int w = 0;
      do {
        pairs += Long.bitCount(words[w] & order.before(node, w));
      } while (++w < words.length);
    }
    return 2 * pairs == count * (count - 1);
  }

  public boolean has(int node) {
    return (words[node >> 6] & (1L << node)) != 0;
  }

  public void clear() {
    Arrays.fill(words, 0);
  }

  public void add(int node) {
    words[node >> 6] |= 1L << node;
  }

  public void remove(int node) {
    words[node >> 6] &= ~(1L << node);
  }

  public int first() {
    return after(NONE);
  }

  /** The lowest member above {@code node}, or none. */
  public int after(int node) {
    int w = (node + 1) >> 6;
    long bits = w < words.length ? words[w] & (-1L << (node + 1)) : 0;
    while (bits == 0) {
      if (++w >= words.length) {
        return NONE;
      }
      bits = words[w];
    }
    return Bits.lowest(w, bits);
  }

  /** Takes out the highest member and returns it, or none. */
  public int takeLast() {
    for (int w = words.length - 1; w >= 0; w--) {
      if (words[w] != 0) {
        int last = Bits.highest(w, words[w]);
        remove(last);
        return last;
      }
    }
    return NONE;
  }

  /** Takes out each member that is before another which {@code load} follows and counts. */
  public void removeOverwritten(Graph graph, int load) {
    int w = words.length - 1;
    do {
      for (long left = words[w] & order.before(load, w); left != 0; left &= words[w]) {
        int store = Bits.highest(w, left);
        left &= ~(1L << store);
        if (graph.counts(store, load)) {
          notBefore(store);
        }
      }
    } while (--w >= 0);
  }
}
