package stoat.trace.order;

import java.util.Arrays;

/**
 * A directed graph that is never closed, so it stays linear in the trace. A unit's node has the
 * number of its first event. The nodes past the events are <i>gates</i>, which stand for the set of
 * their predecessors.
 */
public final class SparseOrder {
  public static final int NONE = -1;

  private static final int CHUNK_BITS = 18;
  private static final int CHUNK_MASK = (1 << CHUNK_BITS) - 1;

  /** How many of a node's latest edges are looked at for one that is the same. */
  private static final int REPEATS_SOUGHT = 6;

  /**
   * An edge is an index here, at which its origin stands. Below it stands the edge that entered the
   * same node before it, or else the complement of that edge's index, which is 0 for none.
   */
  private int[][] entries = {new int[64]};

  /** For each node, its latest edge, or 0. */
  private int[] latest;

  private int nodes;
  private int top = -1;

  public SparseOrder(int events) {
    nodes = events;
    latest = new int[events + events / 2 + 16];
  }

  public int nodes() {
    return nodes;
  }

  public int gate() {
    if (nodes == latest.length) {
      latest = Arrays.copyOf(latest, nodes + nodes / 3);
    }
    return nodes++;
  }

  /** A node that follows both; either may be {@link #NONE}. */
  public int both(int first, int second) {
    if (first == NONE || second == NONE || first == second) {
      return Math.max(first, second);
    }
    int gate = gate();
    add(first, gate);
    add(second, gate);
    return gate;
  }

  /** An edge from a node to itself is a cycle. */
  public void add(int from, int to) {
    int before = latest[to];
    if (before == 0 || before != top) {
      append(~before);
    } else {
      for (int edge = top; edge > top - REPEATS_SOUGHT && origin(edge) >= 0; edge--) {
        if (origin(edge) == from) {
          return;
        }
      }
    }
    append(from);
    latest[to] = top;
  }

  /** Adds an edge unless it starts nowhere or stays inside a unit. */
  public void order(int from, int to) {
    if (from != NONE && from != to) {
      add(from, to);
    }
  }

  /** One of the edges that enter a node, or 0. */
  public int firstEdge(int node) {
    return latest[node];
  }

  /** The next edge that enters the same node, or 0. */
  public int nextEdge(int edge) {
    int below = origin(edge - 1);
    return below < 0 ? ~below : edge - 1;
  }

  public int origin(int edge) {
    return entries[edge >>> CHUNK_BITS][edge & CHUNK_MASK];
  }

  /** Adds to each node's count the edges that leave it. */
  public void countSuccessors(int[] counts) {
    for (int chunk = 0; chunk < entries.length; chunk++) {
      int[] origins = entries[chunk];
      for (int at = Math.min(CHUNK_MASK, top - (chunk << CHUNK_BITS)); at >= 0; at--) {
        if (origins[at] >= 0) {
          counts[origins[at]]++;
        }
      }
    }
  }

  private void append(int entry) {
    int chunk = ++top >>> CHUNK_BITS;
    if (chunk == entries.length) {
      entries = Arrays.copyOf(entries, chunk + 1);
      entries[chunk] = new int[1 << CHUNK_BITS];
    } else if (chunk == 0 && top == entries[0].length) {
      entries[0] = Arrays.copyOf(entries[0], 4 * top);
    }
    entries[chunk][top & CHUNK_MASK] = entry;
  }
}
