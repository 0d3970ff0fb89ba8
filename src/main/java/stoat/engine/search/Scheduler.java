package stoat.engine.search;

import static stoat.engine.undo.Bits.NONE;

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
  /** What to do next. */
  enum Move {
    /** Give {@link #load()} each of its candidates in turn. */
    RESOLVE,
    /** The same, and then let it wait for a Store that does not exist yet. */
    RESOLVE_OR_WAIT,
    /** Let {@link #thread()} take both sides of its fork. */
    FORK,
    /** Nothing can be done, although Loads remain. */
    DEAD_END,
    /** Every thread has ended, and every Load has its source. */
    DONE
  }

  private final Checker checker;
  private final Graph graph;
  private final Dataflow dataflow;
  private final Bits postponed;
  private final int passed;
  private final int[] visited;
  private int visit;
  private int chosen;

  Scheduler(Checker checker, Dataflow dataflow) {
    this.checker = checker;
    this.graph = checker.graph;
    this.dataflow = dataflow;
    postponed = new Bits(graph.trail, graph.plan.slots);
    passed = graph.trail.allocate(graph.plan.slots, 0);
    visited = new int[graph.plan.slots];
  }

  /** Prefers the Load {@code wanted}, which may be none. */
  Move next(int wanted) {
    int preferred = wanted != NONE && dataflow.ready.has(wanted) ? wanted : NONE;
    if (dataflow.isComplete()) {
      chosen = preferred != NONE ? preferred : firstPostponedOrReady();
      return chosen == NONE ? Move.DONE : Move.RESOLVE;
    }
    chosen = withoutPostponing(preferred);
    if (chosen != NONE) {
      return Move.RESOLVE;
    }
    for (chosen = dataflow.forking.first();
        chosen != NONE;
        chosen = dataflow.forking.after(chosen)) {
      if (dataflow.segment(chosen).ending != Ending.BRANCH) {
        return Move.FORK;
      }
    }
    chosen = withPostponing();
    return chosen == NONE ? Move.DEAD_END : Move.RESOLVE_OR_WAIT;
  }

  int load() {
    return chosen;
  }

  int thread() {
    return chosen;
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
    int load = postponed.firstAlsoIn(dataflow.ready);
    return load != NONE ? load : dataflow.ready.first();
  }

  /** A postponed Load that waits in vain comes first, since it may end the branch at once. */
  private int withoutPostponing(int wanted) {
    for (int load = postponed.first(); load != NONE; load = postponed.after(load)) {
      if (isCertain(load)) {
        return load;
      }
    }
    if (isCertain(wanted)) {
      return wanted;
    }
    for (int t = dataflow.forking.first(); t != NONE; t = dataflow.forking.after(t)) {
      if (isCertain(dataflow.threadBlocker(t))) {
        return dataflow.threadBlocker(t);
      }
    }
    for (int load = dataflow.ready.first(); load != NONE; load = dataflow.ready.after(load)) {
      if (isCertain(load)) {
        return load;
      }
    }
    return NONE;
  }

  /** Only a Load that some thread waits for can bring new Stores about, so those go first. */
  private int withPostponing() {
    for (int t = dataflow.forking.first(); t != NONE; t = dataflow.forking.after(t)) {
      if (canResolveNow(dataflow.threadBlocker(t))) {
        return dataflow.threadBlocker(t);
      }
    }
    for (int access = dataflow.unlocated.first();
        access != NONE;
        access = dataflow.unlocated.after(access)) {
      if (canResolveNow(dataflow.accessBlocker(access))) {
        return dataflow.accessBlocker(access);
      }
    }
    return NONE;
  }

  /** Whether the Load is ready, and every Store that it could read exists. */
  private boolean isCertain(int load) {
    if (load == NONE || !dataflow.ready.has(load)) {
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
    for (int t = dataflow.forking.first(); t != NONE; t = dataflow.forking.after(t)) {
      Segment segment = dataflow.segment(t);
      if (segment.step.mayStoreTo(location)
          && !futureFollows(reader, t, segment)
          && (segment.ending != Ending.BRANCH || mayResolve(dataflow.threadBlocker(t)))) {
        return true;
      }
    }
    for (int access = dataflow.unlocated.first();
        access != NONE;
        access = dataflow.unlocated.after(access)) {
      Vertex store = graph.vertex(access);
      if (store.kind == Kind.STORE
          && store.step.mayStoreTo(location)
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
    for (int store = stores.first(); store != NONE; store = stores.after(store)) {
      if (isFresh(store, load)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the Store depends on the Load or must follow it, and so cannot be its source. */
  boolean follows(Vertex load, Vertex store) {
    if (load.isEarlierThan(store) && (checker.hidesLaterStores(load) || store.isFedBy(load))) {
      return true;
    }
    return checker.ordersSources()
        && graph.order.has(load.slot, store.slot)
        && !store.isEarlierThan(load);
  }

  /** The same for all the Stores that a thread has yet to generate. */
  private boolean futureFollows(Vertex load, int other, Segment segment) {
    if (other == load.thread && checker.hidesLaterStores(load)) {
      return true;
    }
    Vertex branch = segment.last;
    if (segment.ending != Ending.BRANCH || branch == null) {
      return false;
    }
    if (other == load.thread && branch.isFedBy(load)) {
      return true;
    }
    for (int i = 0;
        i < branch.predecessors().length && branch.holdsStores() && checker.ordersSources();
        i++) {
      if (graph.order.has(load.slot, branch.predecessors()[i])) {
        return true;
      }
    }
    return false;
  }
}
