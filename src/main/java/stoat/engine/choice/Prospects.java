package stoat.engine.choice;

import static stoat.engine.undo.Bits.NONE;

import java.util.List;
import stoat.engine.dataflow.Dataflow;
import stoat.engine.graph.Graph;
import stoat.engine.path.Evaluator;
import stoat.engine.path.Segment;
import stoat.engine.path.Segment.Ending;
import stoat.engine.path.Sides;
import stoat.engine.path.Vertex;
import stoat.engine.unroll.Values;

/**
 * Whether a Load has anything to wait for: a Store that it could read, and that some thread can
 * still come to without that Load's value. It may err towards yes, which only costs a dead end.
 */
public final class Prospects {
  private final Graph graph;
  private final Dataflow dataflow;
  private final Candidates candidates;
  private final Demands demands;
  private final Forecast forecast;

  /**
   * By Load: the sides that its thread can take with the Stores that exist, and when that was
   * found.
   */
  private final int[] sides;

  /** By Load: another Load that the values of all those Stores wait for, or none. */
  private final int[] awaited;

  private final long[] found;
  private long epoch;

  /** By Load: the question that last led to it. */
  private final long[] visited;

  private long question;
  private int asked;

  public Prospects(Graph graph, Dataflow dataflow, Candidates candidates, Demands demands) {
    this.graph = graph;
    this.dataflow = dataflow;
    this.candidates = candidates;
    this.demands = demands;
    forecast = new Forecast(graph, dataflow, candidates);
    sides = new int[graph.plan.slots];
    awaited = new int[graph.plan.slots];
    found = new long[graph.plan.slots];
    visited = new long[graph.plan.slots];
  }

  /** To be called whenever the graph has changed. */
  void forget() {
    epoch++;
    forecast.forget();
  }

  /** Whether the Load is ready, and every Store that it could read exists. */
  boolean isCertain(int load) {
    if (load == NONE || !dataflow.ready.has(load)) {
      return false;
    }
    asked = load;
    question++;
    return dataflow.isComplete() || !mayGetNewStore(load);
  }

  boolean canResolveNow(int load) {
    return sidesNow(load) != Sides.NEITHER;
  }

  /**
   * The Load to resolve in order to learn what this one gets: itself, or one that its Stores await.
   */
  int key(int load) {
    return canResolveNow(load) && awaited[load] != NONE ? awaited[load] : load;
  }

  private boolean canGetValue(int load) {
    return load != asked && canResolveNow(load) && awaited[load] != asked;
  }

  private int sidesNow(int load) {
    if (found[load] != epoch) {
      found[load] = epoch;
      sides[load] = Sides.NEITHER;
      awaited[load] = NONE;
      int count = dataflow.ready.has(load) ? candidates.list(load) : 0;
      Vertex reader = graph.vertex(load);
      boolean sifted = count == 0 || demands.focus(reader);
      for (int i = 0; i < count; i++) {
        sides[load] |= sifted ? candidates.sides(i) : demands.sides(reader, candidates.store(i));
        if (i == 0 || awaited[load] != NONE) {
          int other = demands.awaitedBy(candidates.store(i));
          awaited[load] = i == 0 || other == awaited[load] ? other : NONE;
        }
      }
    }
    return sides[load];
  }

  /** Looks first at the threads that can move now, since following one that waits costs more. */
  private boolean mayGetNewStore(int load) {
    if (visited[load] == question) {
      return false;
    }
    visited[load] = question;
    if (dataflow.unlocated.has(load)) {
      return mayResolve(dataflow.accessBlocker(load));
    }
    Vertex reader = graph.vertex(load);
    int location = graph.location(load);
    if (dataflow.updates.isClosed(location)) {
      return false;
    }
    boolean waiting = false;
    for (int thread = dataflow.forking.first();
        thread != NONE;
        thread = dataflow.forking.after(thread)) {
      if (mayFeed(thread, reader, location)) {
        if (!reachesStoreNow(thread, location)) {
          waiting = true;
        } else if (maySuit(dataflow.segment(thread), reader, location)) {
          return true;
        }
      }
    }
    for (int access = dataflow.unlocated.first();
        access != NONE;
        access = dataflow.unlocated.after(access)) {
      Vertex store = graph.vertex(access);
      if (store.mayStoreTo(location)
          && !candidates.follows(reader, store)
          && (!isChoosy(reader) || suits(store, reader))
          && mayResolve(dataflow.accessBlocker(access))) {
        return true;
      }
    }
    return waiting && (load != asked || canAnotherMove()) && mayWakeFeeder(reader, location);
  }

  private boolean mayFeed(int thread, Vertex reader, int location) {
    Segment fork = dataflow.segment(thread);
    return fork.step.mayStoreTo(location)
        && (fork.ending != Ending.BRANCH || dataflow.threadBlocker(thread) != asked)
        && !candidates.futureFollows(reader, thread);
  }

  private boolean reachesStoreNow(int thread, int location) {
    Segment fork = dataflow.segment(thread);
    if (fork.ending != Ending.BRANCH) {
      return true;
    }
    int blocker = dataflow.threadBlocker(thread);
    int now = canGetValue(blocker) ? sidesNow(blocker) : Sides.NEITHER;
    if (now != Sides.NEITHER && graph.vertex(blocker).thread != thread) {
      return true;
    }
    return ((now & Sides.HOLDS) != 0 && fork.step.next().mayStoreTo(location))
        || ((now & Sides.FAILS) != 0 && fork.step.other().mayStoreTo(location));
  }

  private boolean canAnotherMove() {
    for (int thread = dataflow.forking.first();
        thread != NONE;
        thread = dataflow.forking.after(thread)) {
      int blocker = dataflow.threadBlocker(thread);
      if (dataflow.segment(thread).ending != Ending.BRANCH || canGetValue(blocker)) {
        return true;
      }
    }
    return dataflow.unlocated.first() != NONE;
  }

  private boolean mayWakeFeeder(Vertex reader, int location) {
    for (int thread = dataflow.forking.first();
        thread != NONE;
        thread = dataflow.forking.after(thread)) {
      Segment fork = dataflow.segment(thread);
      int blocker = dataflow.threadBlocker(thread);
      if (fork.ending == Ending.BRANCH
          && visited[blocker] != question
          && mayFeed(thread, reader, location)
          && maySuit(fork, reader, location)
          && mayGetNewStore(blocker)) {
        return true;
      }
    }
    return false;
  }

  private boolean mayResolve(int load) {
    return load != asked && (canGetValue(load) || mayGetNewStore(load));
  }

  private boolean maySuit(Segment fork, Vertex reader, int location) {
    if (!isChoosy(reader)) {
      return true;
    }
    List<Vertex> stores = dataflow.tree.laterStores(fork);
    for (int i = 0; i < stores.size(); i++) {
      Vertex store = stores.get(i);
      if (store.mayStoreTo(location) && suits(store, reader)) {
        return true;
      }
    }
    return stores.isEmpty();
  }

  private boolean isChoosy(Vertex reader) {
    return demands.focus(reader) && demands.isChoosy();
  }

  private boolean suits(Vertex store, Vertex reader) {
    Evaluator evaluator = dataflow.evaluator;
    long written = evaluator.foresee(store);
    Vertex input = written == Values.UNKNOWN ? evaluator.input(store) : null;
    int count = input == null ? Forecast.UNTOLD : forecast.list(input);
    demands.focus(reader);
    if (input == null || count == Forecast.UNTOLD) {
      return demands.sidesFor(reader, store, written) != Sides.NEITHER;
    }
    for (int i = 0; i < count; i++) {
      if (demands.sidesFor(reader, store, evaluator.foresee(store, input, forecast.value(i)))
          != Sides.NEITHER) {
        return true;
      }
    }
    return false;
  }
}
