package stoat.engine.graph;

import static stoat.engine.undo.Bits.NONE;

import java.util.Arrays;
import stoat.engine.path.Segment;
import stoat.engine.path.Vertex;
import stoat.execution.Why;

/**
 * Breaks symmetry. Threads with equal code can be renamed in any serialization so that their first
 * accesses come in order, and those that make none come last. Only such executions are explored.
 */
public final class TwinOrder {
  private static final int NO_ACCESS = -2;

  private final Graph graph;
  private final int[] earlier;
  private final int[] later;

  /** By thread: the slot of its first access, none until that is known, or {@link #NO_ACCESS}. */
  private final int firsts;

  public TwinOrder(Graph graph) {
    this.graph = graph;
    int threads = graph.plan.threads;
    earlier = new int[threads];
    later = new int[threads];
    Arrays.fill(later, NONE);
    for (int thread = 0; thread < threads; thread++) {
      earlier[thread] = graph.plan.earlierTwin(thread);
      if (earlier[thread] != NONE) {
        later[earlier[thread]] = thread;
      }
    }
    firsts = graph.trail.allocate(threads, NONE);
  }

  /** Takes note of a segment whose nodes are in the graph. Returns false at a dead end. */
  public boolean admits(int thread, Segment segment) {
    if ((earlier[thread] == NONE && later[thread] == NONE) || first(thread) != NONE) {
      return true;
    }
    int first = segment.ending.forks() ? NONE : NO_ACCESS;
    for (Vertex vertex : segment.vertices) {
      if (vertex.kind.isAccess() && first < 0) {
        first = vertex.slot;
      }
    }
    graph.trail.set(firsts + thread, first);
    return order(earlier[thread], thread) && order(thread, later[thread]);
  }

  private boolean order(int one, int other) {
    if (one == NONE || other == NONE || first(other) < 0) {
      return true;
    } else if (first(one) >= 0) {
      graph.add(first(one), first(other), Why.CASE);
    }
    return first(one) != NO_ACCESS;
  }

  private int first(int thread) {
    return graph.trail.getInt(firsts + thread);
  }
}
