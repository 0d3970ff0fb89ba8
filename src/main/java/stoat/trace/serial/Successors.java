package stoat.trace.serial;

import stoat.trace.order.SparseOrder;
import stoat.trace.order.Tenures;

/** Each node's successors, and as complements the addresses whose tenures it ends. */
final class Successors {
  private final int[] starts;
  private final int[] entries;

  /** Also counts each node's predecessors into {@code counts}. */
  Successors(SparseOrder graph, Tenures tenures, int[] counts) {
    int nodes = graph.nodes();
    starts = new int[nodes + 1];
    graph.countSuccessors(starts);
    for (int tenure = 0; tenure < tenures.count(); tenure++) {
      starts[tenures.end(tenure)]++;
    }
    for (int node = 1; node <= nodes; node++) {
      starts[node] += starts[node - 1];
    }
    entries = new int[starts[nodes]];
    for (int node = 0; node < nodes; node++) {
      counts[node] = enter(graph, node);
    }
    for (int tenure = 0; tenure < tenures.count(); tenure++) {
      entries[--starts[tenures.end(tenure)]] = ~tenures.address(tenure);
    }
  }

  /** Where a node's entries start, and so where those of the node before it end. */
  int from(int node) {
    return starts[node];
  }

  int get(int index) {
    return entries[index];
  }

  private int enter(SparseOrder graph, int node) {
    int count = 0;
    for (int edge = graph.firstEdge(node); edge != 0; edge = graph.nextEdge(edge)) {
      entries[--starts[graph.origin(edge)]] = node;
      count++;
    }
    return count;
  }
}
