package stoat.engine.replay;

import stoat.engine.graph.Graph;
import stoat.engine.path.Plan;
import stoat.engine.path.Segment;
import stoat.engine.path.Vertex;

/** What the search chose for one execution: a path through each thread, and each Load's source. */
public final class Choices {
  final Plan plan;
  final Segment[] ends;
  private final int[] sources;

  /** Copies the sources out of a graph. {@code ends} has the last segment of each thread. */
  public Choices(Graph graph, Segment[] ends) {
    plan = graph.plan;
    this.ends = ends;
    sources = new int[plan.slots];
    for (int slot = 0; slot < sources.length; slot++) {
      sources[slot] = graph.source(slot);
    }
  }

  Vertex[] path(int thread) {
    return Vertex.path(ends[thread].last);
  }

  int source(int load) {
    return sources[load];
  }
}
