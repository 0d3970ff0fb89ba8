package stoat.trace.order;

import java.util.Arrays;

/**
 * A directed graph that is never closed, so it stays linear in the trace. A unit's node has the
 * number of its first event. The nodes past the events are <i>gates</i>, which stand for the set of
 * their predecessors.
 */
public final class Precedence {
  public static final int NONE = -1;

  private static final int CHUNK_BITS = 18;
  private static final int CHUNK_MASK = (1 << CHUNK_BITS) - 1;

  /** An edge is its origin and the link to the edge that entered the same node before it. */
  private long[][] edges = {new long[64]};

  /** For each node, its latest edge; edges count from 1. */
  private int[] latest;

  private int nodes;
  private int count;

  public Precedence(int events) {
    nodes = events;
    latest = new int[events + events / 2 + 16];
  }

  public int nodes() {
    return nodes;
  }

  /** How many edges there are, which is also the last of them. */
  public int edges() {
    return count;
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
    if (before != 0 && origin(before) == from) {
      return;
    }
    int edge = ++count;
    int chunk = edge >>> CHUNK_BITS;
    if (chunk == edges.length || (edge & CHUNK_MASK) == edges[chunk].length) {
      grow(chunk);
    }
    edges[chunk][edge & CHUNK_MASK] = (long) before << 32 | from;
    latest[to] = edge;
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
    return (int) (edges[edge >>> CHUNK_BITS][edge & CHUNK_MASK] >>> 32);
  }

  public int origin(int edge) {
    return (int) edges[edge >>> CHUNK_BITS][edge & CHUNK_MASK];
  }

  private void grow(int chunk) {
    if (chunk == edges.length) {
      edges = Arrays.copyOf(edges, chunk + 1);
      edges[chunk] = new long[1 << CHUNK_BITS];
    } else {
      edges[chunk] = Arrays.copyOf(edges[chunk], 4 * edges[chunk].length);
    }
  }
}
