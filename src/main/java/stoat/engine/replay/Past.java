package stoat.engine.replay;

import java.util.ArrayDeque;
import java.util.Deque;
import stoat.base.Kind;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;
import stoat.execution.Node;

/**
 * The part of an execution that some threads need in order to get where they stand: their nodes,
 * the sources of those, and all that comes before a source in its thread or with it in its
 * transaction. A serialization of the whole is one of this part too.
 */
public final class Past {
  private final FoundExecution execution;
  private final Vertex[][] paths;

  /** By thread, how many nodes of its path are needed. */
  private final int[] lengths;

  /** The past of one thread, or of all if that is none. */
  public Past(FoundExecution execution, int thread) {
    this.execution = execution;
    Choices choices = execution.index().choices;
    paths = new Vertex[choices.plan.threads][];
    lengths = new int[paths.length];
    Vertex[] bySlot = new Vertex[choices.plan.slots];
    Deque<Vertex> needed = new ArrayDeque<>();
    for (int each = 0; each < paths.length; each++) {
      paths[each] = choices.path(each);
      for (Vertex vertex : paths[each]) {
        if (vertex.kind == Kind.STORE) {
          bySlot[vertex.slot] = vertex;
        }
      }
      if (paths[each].length > 0 && (each == thread || thread == Bits.NONE)) {
        needed.add(paths[each][paths[each].length - 1]);
      }
    }
    while (!needed.isEmpty()) {
      Vertex last = needed.pop();
      Vertex[] path = paths[last.thread];
      while (lengths[last.thread] <= last.index || continues(path, lengths[last.thread])) {
        Vertex vertex = path[lengths[last.thread]++];
        Vertex source = vertex.kind == Kind.LOAD ? bySlot[choices.source(vertex.slot)] : null;
        if (source != null) {
          needed.push(source);
        }
      }
    }
  }

  /** The number of its Loads and Stores. */
  public int size() {
    int size = 0;
    for (int thread = 0; thread < paths.length; thread++) {
      for (int i = 0; i < lengths[thread]; i++) {
        size += paths[thread][i].kind.isAccess() ? 1 : 0;
      }
    }
    return size;
  }

  public boolean has(Node node) {
    return node.thread() >= 0 && execution.index().vertex(node).index < lengths[node.thread()];
  }

  private static boolean continues(Vertex[] path, int next) {
    return next < path.length
        && path[next].transaction() != Bits.NONE
        && path[next].kind != Kind.TRANS;
  }
}
