package stoat.trace.order;

import stoat.trace.events.IntList;

/** Growing sets of nodes, each of which one node stands for, so that one edge orders them all. */
final class Gathers {
  private final SparseOrder graph;

  /** For each set, the node that follows all its members. */
  private final int[] nodes;

  /** The last unit that was put after the set, or {@link #OPEN}. */
  private final int[] followers;

  /** The set's node is a gate that nothing follows yet, so it can take more predecessors. */
  private static final int OPEN = -2;

  Gathers(SparseOrder graph, long sets) {
    this.graph = graph;
    nodes = IntList.filled((int) Math.min(sets, Integer.MAX_VALUE), SparseOrder.NONE);
    followers = IntList.filled(nodes.length, SparseOrder.NONE);
  }

  void add(int set, int node) {
    if (followers[set] == OPEN) {
      graph.add(node, nodes[set]);
    } else if (nodes[set] == SparseOrder.NONE || followers[set] == node) {
      replace(set, node);
    } else if (nodes[set] != node) {
      nodes[set] = graph.both(nodes[set], node);
      followers[set] = OPEN;
    }
  }

  /** Adds a node that is known to follow all the members. */
  void replace(int set, int node) {
    nodes[set] = node;
    followers[set] = SparseOrder.NONE;
  }

  /** Puts a unit after the members that the set has now, unless other edges imply that. */
  void precede(int set, int unit, boolean implied) {
    if (!implied) {
      graph.order(nodes[set], unit);
    }
    followers[set] = unit;
  }

  /** A node that follows the members that the set has now, and never any others. */
  int snapshot(int set) {
    followers[set] = SparseOrder.NONE;
    return nodes[set];
  }
}
