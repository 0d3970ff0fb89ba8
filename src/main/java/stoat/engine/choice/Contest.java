package stoat.engine.choice;

import static stoat.engine.undo.Bits.NONE;

import java.util.Arrays;
import java.util.List;
import stoat.engine.dataflow.Dataflow;
import stoat.engine.dataflow.Updates;
import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
import stoat.engine.path.Outlook;
import stoat.engine.path.Routes;
import stoat.engine.path.Routes.Route;
import stoat.engine.path.Segment;
import stoat.engine.path.Sides;
import stoat.engine.path.Vertex;
import stoat.engine.semantics.Checker;
import stoat.engine.undo.Bits;
import stoat.engine.unroll.Step;
import stoat.execution.Why;

/**
 * Several updates of one location, of which the first to happen can read only one Store, the prize.
 * Branching on who wins it builds the location's history from its start: each value is known when
 * it is needed, and a new edge changes only the rows of what is still to come.
 *
 * <p>A contender is an update without a source, or a Load whose thread stands at the fork that
 * decides whether it is one. Take the first contender in ⊏ that does update. Its source follows no
 * other, so if the candidates that follow no contender are just one, it reads that. Only one update
 * can, which makes the branches disjoint. If none is bound to update, there is one more branch, in
 * which all fail.
 *
 * <p>A pair may read the prize from its own thread's buffer. It then need not follow the prize, so
 * the contest orders nothing.
 *
 * <p>A thread that {@link Retries} contends with each update that can be its next.
 */
public final class Contest {
  private final Checker checker;
  private final Graph graph;
  private final Dataflow dataflow;
  private final Candidates candidates;
  private final Updates updates;
  private final Retries retries;

  /** The contenders that are bound to update. */
  private final NodeSet bound;

  private final NodeSet retrying;
  private final NodeSet rivals;
  private final NodeSet earlier;
  private final int[] contenders;

  /** Each is a Load times {@link Routes#HORIZON}, plus the number of its route if it retries. */
  private int[] winners = new int[16];

  private int contenderCount;
  private int winnerCount;
  private int location;
  private int prize;
  private boolean mayAllFail;

  /** Whether the winner may take the prize from its thread's buffer, and so come before it. */
  private boolean mayBeForwarded;

  public Contest(Checker checker, Dataflow dataflow, Candidates candidates) {
    this.checker = checker;
    graph = checker.graph;
    this.dataflow = dataflow;
    this.candidates = candidates;
    updates = dataflow.updates;
    retries = new Retries(graph, dataflow, candidates);
    bound = graph.order.newSet();
    retrying = graph.order.newSet();
    rivals = graph.order.newSet();
    earlier = graph.order.newSet();
    contenders = new int[graph.plan.slots];
  }

  /** Looks for a contest, which the other methods then speak of. */
  boolean find() {
    // The last two Loads of an execution cost less than finding their contest.
    if (!updates.arePossible() || dataflow.ready.count() < (dataflow.isComplete() ? 3 : 2)) {
      return false;
    }
    int tried = NONE;
    for (int load = dataflow.ready.first(); load != NONE; load = dataflow.ready.after(load)) {
      if (graph.location(load) != tried && (isContender(load) || isRetrying(load))) {
        tried = graph.location(load);
        if (gather(tried) && isFutureLater() && findPrize()) {
          return true;
        }
      }
    }
    return false;
  }

  public int location() {
    return location;
  }

  /** None if no contender can update. */
  public int prize() {
    return prize;
  }

  public int winners() {
    return winnerCount;
  }

  public int winner(int index) {
    return winners[index];
  }

  public boolean mayAllFail() {
    return mayAllFail;
  }

  /**
   * Puts the prize before those that are bound to update, and before the Stores to come. Returns
   * false at a dead end.
   */
  boolean order() {
    if (prize == NONE || mayBeForwarded) {
      return true;
    }
    updates.putBeforeFuture(prize);
    boolean added = false;
    for (int load = bound.first(); load != NONE; load = bound.after(load)) {
      if (!graph.order.has(prize, load)) {
        graph.add(prize, load, Why.CASE);
        added = true;
      }
    }
    if (added) {
      candidates.forget();
    }
    return !added || checker.propagate();
  }

  /** The Loads without a source that precede the prize. */
  NodeSet earlierLoads() {
    return earlier.select(dataflow.ready).before(prize);
  }

  /** The Load with which a winner reads the prize, generated if need be; none at a dead end. */
  public int loadOf(int winner) {
    int load = winner / Routes.HORIZON;
    if (isContender(load)) {
      return load;
    }
    Route route = retries.from(load).all().get(winner % Routes.HORIZON);
    return retries.follow(graph.vertex(load).thread, route.last()) ? route.update().slot : NONE;
  }

  /** Takes the winner's thread to where its Load is an update. Returns false at a dead end. */
  public boolean commitTo(int load) {
    int thread = graph.vertex(load).thread;
    while (!updates.loads.has(load) && dataflow.forking.has(thread)) {
      int sides = dataflow.outlook(thread).updating();
      if (!Sides.isOne(sides) || !dataflow.segment(thread).mayBeAssumed()) {
        break;
      }
      if (!dataflow.choose(thread, sides == Sides.HOLDS)) {
        return false;
      }
    }
    return true;
  }

  /** Lets every contender for the location fail. Returns false at a dead end. */
  public boolean failAll(int contested) {
    updates.close(contested);
    Bits loads = graph.loadsOf(contested);
    for (int load = loads.first(); load != NONE; load = loads.after(load)) {
      if (dataflow.ready.has(load) && isContender(load)) {
        int thread = graph.vertex(load).thread;
        if (!dataflow.choose(thread, dataflow.outlook(thread).updating() == Sides.FAILS)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Whether the Load is an update, or may be one and is then its thread's only way to its location.
   */
  boolean isContender(int load) {
    if (updates.loads.has(load)) {
      return true;
    }
    Vertex reader = graph.vertex(load);
    if (!mayUpdate(reader)) {
      return false;
    }
    Outlook outlook = dataflow.outlook(reader.thread);
    return outlook.mustUpdate()
        || !failingStep(dataflow.segment(reader.thread), outlook).mayStoreTo(graph.location(load));
  }

  /** For a Load that is no plain contender. */
  private boolean isRetrying(int load) {
    return mayUpdate(graph.vertex(load))
        && !updates.isClosed(graph.location(load))
        && retries.isRetried(load);
  }

  private boolean mayUpdate(Vertex load) {
    return load.hasThread()
        && dataflow.forking.has(load.thread)
        && dataflow.outlook(load.thread).update() == load
        && updates.counts(load)
        && load.holdsStores()
        && dataflow.segment(load.thread).mayBeAssumed();
  }

  private static Step failingStep(Segment fork, Outlook outlook) {
    return outlook.updating() == Sides.HOLDS ? fork.step.other() : fork.step.next();
  }

  /** Collects the contenders for a location. One alone is no contest. */
  private boolean gather(int contested) {
    location = contested;
    bound.clear();
    contenderCount = 0;
    retrying.clear();
    mayAllFail = true;
    rivals.select(graph.loadsOf(location)).among(dataflow.ready);
    for (int load = rivals.first(); load != NONE; load = rivals.after(load)) {
      if (isContender(load)) {
        contenders[contenderCount++] = load;
        if (updates.loads.has(load) || dataflow.outlook(graph.vertex(load).thread).mustUpdate()) {
          bound.add(load);
          mayAllFail = false;
        }
      } else if (isRetrying(load)) {
        contenders[contenderCount++] = load;
        retrying.add(load);
        mayAllFail &= retries.from(load).mayGiveUp();
      }
    }
    return contenderCount > 1;
  }

  /** Whether each Store to the location that does not exist yet will follow an update. */
  private boolean isFutureLater() {
    if (dataflow.isComplete()) {
      return true;
    }
    for (int thread = dataflow.forking.first();
        thread != NONE;
        thread = dataflow.forking.after(thread)) {
      if (dataflow.segment(thread).step.mayStoreTo(location) && !isFutureLater(thread)) {
        return false;
      }
    }
    for (int access = dataflow.unlocated.first();
        access != NONE;
        access = dataflow.unlocated.after(access)) {
      Vertex store = graph.vertex(access);
      if (store.mayStoreTo(location) && (!bound.hasBefore(access) || mayForward(store))) {
        return false;
      }
    }
    return true;
  }

  private boolean mayForward(Vertex store) {
    int load = graph.loadsOf(location).after(store.slot);
    return load != NONE
        && graph.vertex(load).thread == store.thread
        && graph.vertex(load).orderedBySource();
  }

  private boolean isFutureLater(int thread) {
    Vertex own = dataflow.outlook(thread).update();
    if (own != null
        && dataflow.ready.has(own.slot)
        && graph.location(own.slot) == location
        && (retrying.has(own.slot) || isContender(own.slot))) {
      return true;
    }
    for (int load = bound.first(); load != NONE; load = bound.after(load)) {
      Vertex update = graph.vertex(load);
      if (update.thread == thread
          ? update.holdsStores()
          : candidates.futureFollows(update, thread)) {
        return true;
      }
    }
    return false;
  }

  private boolean findPrize() {
    prize = NONE;
    winnerCount = 0;
    mayBeForwarded = false;
    for (int i = 0; i < contenderCount; i++) {
      Vertex load = graph.vertex(contenders[i]);
      if (!bound.hasBefore(load.slot)
          && !(retrying.has(load.slot) ? enterRoutes(load) : enter(load))) {
        return false;
      }
    }
    return true;
  }

  /** Returns false if the contender could be first with another Store than the prize. */
  private boolean enter(Vertex load) {
    int updating =
        updates.loads.has(load.slot) ? Sides.BOTH : dataflow.outlook(load.thread).updating();
    for (int i = candidates.list(load.slot) - 1; i >= 0; i--) {
      if ((candidates.sides(i) & updating) != 0 && !offer(candidates.store(i), load, load, 0)) {
        return false;
      }
    }
    return true;
  }

  private boolean enterRoutes(Vertex first) {
    List<Route> routes = retries.from(first.slot).all();
    for (int i = 0; i < routes.size(); i++) {
      Route route = routes.get(i);
      NodeSet sources = retries.sources(route);
      for (int store = sources.first(); store != NONE; store = sources.after(store)) {
        if (!offer(store, first, route.update(), i)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Notes that a contender's update can read the Store. Returns false if that ends the contest. */
  private boolean offer(int store, Vertex contender, Vertex update, int route) {
    if (updates.isObserved(update, store)) {
      if (bound.hasBefore(store)) {
        return true;
      }
    } else if (updates.isExclusive(update, store)) {
      mayBeForwarded = true;
    } else {
      return false;
    }
    Vertex last =
        winnerCount == 0 ? contender : graph.vertex(winners[winnerCount - 1] / Routes.HORIZON);
    if ((prize != NONE && store != prize)
        || (last != contender && last.thread == contender.thread)) {
      return false;
    }
    prize = store;
    if (winnerCount == winners.length) {
      winners = Arrays.copyOf(winners, 2 * winnerCount);
    }
    winners[winnerCount++] = contender.slot * Routes.HORIZON + route;
    return true;
  }
}
