package stoat.trace.order;

import stoat.trace.events.IntList;

/** How late each node can first run: the latest event among itself and all that precedes it. */
public final class Ranks {
  private static final int UNSEEN = 0;
  private static final int OPEN = -1;

  private final SparseOrder graph;
  private final int events;

  /** One more than the rank, once it is known. */
  private final int[] ranks;

  private final IntList stack = new IntList();
  private int cycleNear = SparseOrder.NONE;

  public Ranks(SparseOrder graph, int events) {
    this.graph = graph;
    this.events = events;
    ranks = new int[graph.nodes()];
    for (int node = 0; node < ranks.length && cycleNear == SparseOrder.NONE; node++) {
      if (ranks[node] == UNSEEN) {
        visit(node);
      }
    }
  }

  /** An event on a cycle, or {@link SparseOrder#NONE}. After a cycle there are no ranks. */
  public int cycleNear() {
    return cycleNear;
  }

  public int of(int node) {
    return ranks[node] - 1;
  }

  /** A depth-first search, with a node, its next edge and its rank so far on the stack. */
  private void visit(int root) {
    int node = root;
    int edge = graph.firstEdge(node);
    int rank = own(node);
    ranks[node] = OPEN;
    while (true) {
      if (edge == 0) {
        ranks[node] = rank;
        if (stack.isEmpty()) {
          return;
        }
        rank = stack.pop();
        edge = stack.pop();
        node = stack.pop();
      }
      int before = graph.origin(edge);
      if (ranks[before] > 0) {
        rank = Math.max(rank, ranks[before]);
        edge = graph.nextEdge(edge);
        continue;
      }
      stack.add(node);
      stack.add(edge);
      stack.add(rank);
      if (ranks[before] == OPEN) {
        noteCycle();
        return;
      }
      node = before;
      edge = graph.firstEdge(node);
      rank = own(node);
      ranks[node] = OPEN;
    }
  }

  private int own(int node) {
    return node < events ? node + 1 : 1;
  }

  private void noteCycle() {
    cycleNear = 0;
    for (int frame = 0; frame < stack.size(); frame += 3) {
      cycleNear = stack.get(frame) < events ? stack.get(frame) : cycleNear;
    }
  }
}
