package stoat.engine.dataflow;

import static stoat.engine.undo.Bits.NONE;

import stoat.base.Kind;
import stoat.engine.path.Segment;
import stoat.engine.path.Segment.Ending;
import stoat.engine.path.Vertex;

/**
 * The threads that may park at a loop whose iteration starts with one Load and a Branch on it.
 * Choosing for each at once would try every subset of them. Such a thread can do nothing before
 * that Load has a source, so it sleeps until no other can move, and then wakes for a Store that
 * exists.
 */
public final class Sleepers {
  private final Dataflow dataflow;
  private final boolean enabled;

  public Sleepers(Dataflow dataflow, boolean enabled) {
    this.enabled = enabled;
    this.dataflow = dataflow;
  }

  /** The first sleeper after a thread, or none. */
  public int after(int thread) {
    int next = enabled ? dataflow.forking.after(thread) : NONE;
    while (next != NONE && load(next) == NONE) {
      next = dataflow.forking.after(next);
    }
    return next;
  }

  /** The slot that the thread's Load will have if it wakes; none if it is no sleeper. */
  public int load(int thread) {
    Segment fork = dataflow.segment(thread);
    if (!enabled || fork.ending != Ending.EITHER || fork.step.loop() == null) {
      return NONE;
    }
    Segment awake = dataflow.tree.child(fork, true);
    if (awake.ending != Ending.BRANCH || awake.vertices.length != 1 || awake.last == null) {
      return NONE;
    }
    Vertex load = awake.vertices[0];
    return load.kind == Kind.LOAD && load.location() != NONE && awake.last.isFedBy(load)
        ? load.slot
        : NONE;
  }

  /** Returns false at a dead end. */
  public boolean parkAll() {
    for (int thread = after(NONE); thread != NONE; thread = after(thread)) {
      if (!dataflow.choose(thread, false)) {
        return false;
      }
    }
    return true;
  }
}
