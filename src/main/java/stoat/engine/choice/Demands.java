package stoat.engine.choice;

import static stoat.engine.undo.Bits.NONE;

import org.jspecify.annotations.Nullable;
import stoat.engine.dataflow.Dataflow;
import stoat.engine.dataflow.Updates;
import stoat.engine.graph.Graph;
import stoat.engine.path.Evaluator;
import stoat.engine.path.Outlook;
import stoat.engine.path.Segment;
import stoat.engine.path.Sides;
import stoat.engine.path.Vertex;
import stoat.engine.unroll.Values;

/**
 * What a thread needs a Load to read if it is not to be dropped. This only prunes: it lets the
 * search look at a Store's value before it adds any edge for it.
 */
public final class Demands {
  private final Dataflow dataflow;
  private final Evaluator evaluator;
  private final Updates updates;
  private final Graph graph;
  private final boolean enabled;

  /** The Load last looked at, and the fork of its thread if that Load bears on it. */
  private @Nullable Segment fork;

  private int viable;
  private int updating;
  private boolean watched;
  private boolean mustUpdate;

  public Demands(Graph graph, Dataflow dataflow, boolean enabled) {
    this.graph = graph;
    this.dataflow = dataflow;
    this.enabled = enabled;
    evaluator = dataflow.evaluator;
    updates = dataflow.updates;
  }

  /** Gets ready for questions about this Load. Returns false if it may read whatever it likes. */
  boolean focus(Vertex load) {
    fork = null;
    viable = Sides.BOTH;
    updating = Sides.NEITHER;
    watched = enabled && dataflow.assumptions.watched.has(load.slot);
    mustUpdate = updates.loads.has(load.slot);
    if (enabled && load.hasThread() && dataflow.forking.has(load.thread)) {
      Outlook outlook = dataflow.outlook(load.thread);
      if (outlook.update() == load && updates.counts(load)) {
        updating = outlook.updating();
      }
      if (updating != Sides.NEITHER || dataflow.threadBlocker(load.thread) == load.slot) {
        fork = dataflow.segment(load.thread);
        viable = outlook.sides();
      }
    }
    return isChoosy() || mustUpdate || updating != Sides.NEITHER;
  }

  /** Whether the Load in focus will be dropped for some values. */
  boolean isChoosy() {
    return watched || viable != Sides.BOTH;
  }

  /**
   * The sides that its thread may take if the Load in focus reads the Store: neither, if it cannot.
   */
  int sides(Vertex load, int store) {
    int sides = viable;
    if ((mustUpdate || updating != Sides.NEITHER) && updates.isTaken(store, load)) {
      sides = mustUpdate ? Sides.NEITHER : sides & ~updating;
    }
    return sides == Sides.NEITHER || (!watched && fork == null)
        ? sides
        : sides & sidesFor(load, graph.vertex(store), evaluator.of(graph.vertex(store)));
  }

  /** The same by value alone, for a Store that need not exist yet. */
  int sidesFor(Vertex load, Vertex store, long written) {
    long value = evaluator.wouldRead(load, store, written);
    if (watched && !dataflow.assumptions.admit(load, value)) {
      return Sides.NEITHER;
    }
    return fork == null || fork.ending == Segment.Ending.EITHER
        ? viable
        : viable & evaluator.sides(fork.test, load, value);
  }

  /** A Load that must have its source before the Store's value is known, or none. */
  int awaitedBy(int store) {
    return enabled && evaluator.of(graph.vertex(store)) == Values.UNKNOWN
        ? evaluator.blocker()
        : NONE;
  }
}
