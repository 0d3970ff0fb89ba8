package stoat.engine.search;

import java.util.Arrays;
import stoat.base.Kind;
import stoat.engine.graph.Graph;
import stoat.engine.path.Segment;
import stoat.engine.path.Segment.Ending;
import stoat.engine.path.Vertex;
import stoat.engine.semantics.Checker;
import stoat.engine.undo.Bits;

/**
 * Decides what the search branches on next, so that it meets each execution once and few dead ends.
 *
 * <p>A Load branches on each Store that exists, and on "its source does not exist yet" if some
 * thread can still produce one. A Load that is postponed in this way excludes the Stores that it
 * has passed over. Loads that need no postponing go first, then guesses, then the other Loads.
 */
final class Scheduler {
  /** Nothing can be done, although Loads remain. */
  static final int DEAD_END = -1;

  /** Every thread has ended, and every Load has its source. */
  static final int DONE = -2;

  /** {@link #thread} is to take both sides of its fork. */
  static final int FORK = -3;

  /** Whether the Load last chosen may also be postponed. */
  boolean postponable;

  int thread;

  private final Checker model;
  private final Graph graph;
  private final Dataflow dataflow;
  private final Bits postponed;
  private final int passed;
  private final int[] visited;
  private int visit;

  Scheduler(Checker model, Dataflow dataflow) {
    this.model = model;
    this.graph = model.graph;
    this.dataflow = dataflow;
    postponed = new Bits(graph.trail, graph.plan.slots);
    passed = graph.trail.allocate(graph.plan.slots, 0);
    visited = new int[graph.plan.slots];
  }

  /**
   * The slot of the Load to resolve, or one of the constants.
   *
   * @param wanted a Load to prefer, or -1
   */
  int next(int wanted) {
    postponable = false;
    Bits ready = dataflow.ready;
    boolean preferred = wanted >= 0 && ready.has(wanted);
    if (dataflow.isComplete()) {
      int load = preferred ? wanted : firstPostponedOrReady();
      return load < 0 ? DONE : load;
    }
    int load = withoutPostponing(preferred ? wanted : -1);
    if (load >= 0) {
      return load;
    }
    for (thread = dataflow.forking.first(); thread >= 0; thread = dataflow.forking.after(thread)) {
      if (dataflow.segment(thread).ending != Ending.BRANCH) {
        return FORK;
      }
    }
    postponable = true;
    return withPostponing();
  }

  /** Whether the Load has not passed over the Store. */
  boolean isFresh(int store, int load) {
    return dataflow.birth(store) >= graph.trail.getInt(passed + load);
  }

  void postpone(int load) {
    postponed.add(load);
    graph.trail.set(passed + load, dataflow.tick());
  }

  private int firstPostponedOrReady() {
    for (int w = 0; w < graph.order.words; w++) {
      long bits = postponed.word(w) & dataflow.ready.word(w);
      if (bits != 0) {
        return Bits.lowest(w, bits);
      }
    }
    return dataflow.ready.first();
  }

  /** A postponed Load that waits in vain comes first, since it may end the branch at once. */
  private int withoutPostponing(int wanted) {
    for (int load = postponed.first(); load >= 0; load = postponed.after(load)) {
      if (isCertain(load)) {
        return load;
      }
    }
    if (isCertain(wanted)) {
      return wanted;
    }
    for (int t = dataflow.forking.first(); t >= 0; t = dataflow.forking.after(t)) {
      if (isCertain(dataflow.threadBlocker(t))) {
        return dataflow.threadBlocker(t);
      }
    }
    for (int load = dataflow.ready.first(); load >= 0; load = dataflow.ready.after(load)) {
      if (isCertain(load)) {
        return load;
      }
    }
    return -1;
  }

  /** Only a Load that some thread waits for can bring new Stores about, so those go first. */
  private int withPostponing() {
    for (int t = dataflow.forking.first(); t >= 0; t = dataflow.forking.after(t)) {
      if (canResolveNow(dataflow.threadBlocker(t))) {
        return dataflow.threadBlocker(t);
      }
    }
    for (int access = dataflow.unlocated.first();
        access >= 0;
        access = dataflow.unlocated.after(access)) {
      if (canResolveNow(dataflow.accessBlocker(access))) {
        return dataflow.accessBlocker(access);
      }
    }
    return DEAD_END;
  }

  /** Whether the Load is ready, and every Store that it could read exists. */
  private boolean isCertain(int load) {
    if (load < 0 || !dataflow.ready.has(load)) {
      return false;
    }
    if (++visit == Integer.MAX_VALUE) {
      Arrays.fill(visited, 0);
      visit = 1;
    }
    visited[load] = visit;
    return !mayGetNewStore(load);
  }

  private boolean mayGetNewStore(int load) {
    Vertex reader = graph.vertex(load);
    int location = graph.location(load);
    for (int t = dataflow.forking.first(); t >= 0; t = dataflow.forking.after(t)) {
      Segment segment = dataflow.segment(t);
      if (segment.step.future.get(location)
          && !futureFollows(reader, t, segment)
          && (segment.ending != Ending.BRANCH || mayResolve(dataflow.threadBlocker(t)))) {
        return true;
      }
    }
    for (int access = dataflow.unlocated.first();
        access >= 0;
        access = dataflow.unlocated.after(access)) {
      Vertex store = graph.vertex(access);
      if (store.kind == Kind.STORE
          && store.step.future.get(location)
          && !follows(reader, store)
          && mayResolve(dataflow.accessBlocker(access))) {
        return true;
      }
    }
    return false;
  }

  /** Whether the Load can get a source without one of the Loads already visited getting one. */
  private boolean mayResolve(int load) {
    if (visited[load] == visit) {
      return false;
    }
    visited[load] = visit;
    if (dataflow.unlocated.has(load)) {
      return mayResolve(dataflow.accessBlocker(load));
    }
    return canResolveNow(load) || mayGetNewStore(load);
  }

  private boolean canResolveNow(int load) {
    if (!dataflow.ready.has(load)) {
      return false;
    }
    Bits stores = graph.storesTo(graph.location(load));
    for (int store = stores.first(); store >= 0; store = stores.after(store)) {
      if (isFresh(store, load)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the Store depends on the Load or must follow it, and so cannot be its source. */
  boolean follows(Vertex load, Vertex store) {
    if (load.isEarlierThan(store)
        && (model.hidesLaterStores(load) || store.feeders.get(load.index))) {
      return true;
    }
    return model.ordersSources()
        && graph.order.has(load.slot, store.slot)
        && !store.isEarlierThan(load);
  }

  /** The same for all the Stores that a thread has yet to generate. */
  private boolean futureFollows(Vertex load, int other, Segment segment) {
    if (other == load.thread && model.hidesLaterStores(load)) {
      return true;
    }
    Vertex branch = segment.last;
    if (segment.ending != Ending.BRANCH || branch == null) {
      return false;
    }
    if (other == load.thread && branch.feeders.get(load.index)) {
      return true;
    }
    for (int i = 0;
        i < branch.predecessors.length && branch.holdsStores && model.ordersSources();
        i++) {
      if (graph.order.has(load.slot, branch.predecessors[i])) {
        return true;
      }
    }
    return false;
  }
}
