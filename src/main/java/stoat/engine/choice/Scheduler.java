package stoat.engine.choice;

import static stoat.engine.undo.Bits.NONE;

import stoat.engine.dataflow.Dataflow;
import stoat.engine.dataflow.Sleepers;
import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
import stoat.engine.path.Segment.Ending;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;

/**
 * Decides what the search branches on next, so that it meets each execution once and few dead ends.
 *
 * <p>A Load branches on each Store that exists, and on "its source does not exist yet" if some
 * thread can still produce one. A Load that is postponed in this way excludes the Stores that it
 * has passed over. Contests go first, then Loads that need no postponing, then guesses, then the
 * other Loads. Any order would find the same executions.
 */
public final class Scheduler {
  /** What to do next. */
  public enum Move {
    /** Give {@link #load()} each of its candidates in turn. */
    RESOLVE,
    /** The same, and then let it wait for a Store that does not exist yet. */
    RESOLVE_OR_WAIT,
    /** Let each contender in turn win the contest that was found. */
    CONTEST,

    /** Let {@link #thread()} take both sides of its fork. */
    FORK,
    /** Only {@link Sleepers} can move. */
    WAKE,
    /** Nothing can be done, although Loads remain. */
    DEAD_END,
    /** Every thread has ended, and every Load has its source. */
    DONE
  }

  private final Graph graph;
  private final Dataflow dataflow;
  private final Candidates candidates;
  private final Prospects prospects;
  private final Contest contest;
  private final Sleepers sleepers;
  private final Bits ready;
  private final Bits watched;
  private int chosen;

  public Scheduler(
      Graph graph,
      Dataflow dataflow,
      Candidates candidates,
      Prospects prospects,
      Contest contest,
      Sleepers sleepers) {
    this.graph = graph;
    this.dataflow = dataflow;
    this.candidates = candidates;
    this.prospects = prospects;
    this.contest = contest;
    this.sleepers = sleepers;
    ready = dataflow.ready;
    watched = dataflow.assumptions.watched;
  }

  /**
   * Either Load may be none.
   *
   * @param wanted a Load to prefer
   * @param latest the Load that was last given its source
   */
  public Move next(int wanted, int latest) {
    prospects.forget();
    if (!dataflow.isComplete() && latest != NONE && goesOn(graph.vertex(latest).thread)) {
      return Move.RESOLVE;
    }
    if (contest.find()) {
      if (!contest.order()) {
        return Move.DEAD_END;
      }
      return contest.prize() != NONE && precedesPrize() ? Move.RESOLVE : Move.CONTEST;
    }
    int preferred = wanted != NONE && ready.has(wanted) ? wanted : NONE;
    if (dataflow.isComplete()) {
      return take(watched.firstAlsoIn(ready))
              || take(preferred)
              || take(candidates.postponed.firstAlsoIn(ready))
              || take(ready.first())
          ? Move.RESOLVE
          : Move.DONE;
    }
    if (takeOverdueAfter(latest) || withoutPostponing(preferred)) {
      return Move.RESOLVE;
    }
    for (chosen = dataflow.forking.first();
        chosen != NONE;
        chosen = dataflow.forking.after(chosen)) {
      if (dataflow.segment(chosen).ending != Ending.BRANCH && sleepers.load(chosen) == NONE) {
        return Move.FORK;
      }
    }
    if (withPostponing()) {
      return Move.RESOLVE_OR_WAIT;
    }
    return sleepers.after(NONE) == NONE ? Move.DEAD_END : Move.WAKE;
  }

  public int load() {
    return chosen;
  }

  public int thread() {
    return chosen;
  }

  private boolean take(int load) {
    chosen = load;
    return load != NONE;
  }

  /** What a thread does next without a choice is best done now, for all the branches below. */
  private boolean goesOn(int thread) {
    if (thread < 0) {
      return false;
    }
    int next = ready.after(graph.plan.firstSlot(thread) - 1);
    return next != NONE
        && next < graph.plan.firstSlot(thread + 1)
        && !contest.isContender(next)
        && isForced(next)
        && take(next);
  }

  private boolean isForced(int load) {
    return candidates.list(load) <= 1 && prospects.isCertain(load);
  }

  /** The winner may depend on these Loads. */
  private boolean precedesPrize() {
    NodeSet earlier = contest.earlierLoads();
    for (int load = earlier.first(); load != NONE; load = earlier.after(load)) {
      if (!contest.isContender(load)
          && (watched.has(load) || candidates.list(load) <= 1)
          && (dataflow.updates.precedesFuture(load) || prospects.isCertain(load))) {
        return take(load);
      }
    }
    return false;
  }

  /** Those that may end the branch at once come first, and those that nothing waits for last. */
  private boolean withoutPostponing(int wanted) {
    if (takeCertain(candidates.postponed)
        || takeCertain(watched)
        || (prospects.isCertain(wanted) && take(wanted))) {
      return true;
    }
    for (int t = dataflow.forking.first(); t != NONE; t = dataflow.forking.after(t)) {
      int blocker = dataflow.threadBlocker(t);
      if (!dataflow.segment(t).step.mayDrop()) {
        // With nothing to drop, no value is demanded, so the order of the Loads wastes nothing.
        if (prospects.isCertain(blocker)) {
          return take(blocker);
        }
      } else if (blocker != NONE && prospects.canResolveNow(blocker)) {
        int key = prospects.key(blocker);
        if (prospects.isCertain(key)) {
          return take(operandOf(key));
        } else if (key != blocker && prospects.isCertain(blocker)) {
          return take(blocker);
        }
      }
    }
    for (int t = dataflow.forking.first(); t != NONE; t = dataflow.forking.after(t)) {
      int blocker = dataflow.threadBlocker(t);
      if (blocker != NONE && !prospects.canResolveNow(blocker) && prospects.isCertain(blocker)) {
        return take(blocker);
      }
    }
    return takeCertain(ready) || takeOverdue(watched, Integer.MAX_VALUE);
  }

  /** What a winner has passed on an assumption is checked at once, where that needs no choice. */
  private boolean takeOverdueAfter(int latest) {
    return latest != NONE && takeOverdue(graph.loadsOf(graph.location(latest)), 1);
  }

  /** One of the Loads that an assumption waits for, and that has all its candidates. */
  private boolean takeOverdue(Bits loads, int mostCandidates) {
    for (int load = watched.first(); load != NONE; load = watched.after(load)) {
      if (loads.has(load)
          && ready.has(load)
          && dataflow.updates.precedesFuture(load)
          && candidates.list(load) <= mostCandidates) {
        return take(load);
      }
    }
    return false;
  }

  /** The Load itself, unless its thread's test also needs an earlier one that has no choice. */
  private int operandOf(int load) {
    int thread = graph.vertex(load).thread;
    Vertex branch = dataflow.segment(thread).last;
    for (int other = ready.after(graph.plan.firstSlot(thread) - 1);
        branch != null && other < load;
        other = ready.after(other)) {
      if (branch.isFedBy(graph.vertex(other)) && isForced(other)) {
        return other;
      }
    }
    return load;
  }

  private boolean takeCertain(Bits loads) {
    for (int load = loads.first(); load != NONE; load = loads.after(load)) {
      if (prospects.isCertain(load)) {
        return take(load);
      }
    }
    return false;
  }

  /** Only a Load that some thread waits for can bring new Stores about, so those go first. */
  private boolean withPostponing() {
    for (int t = dataflow.forking.first(); t != NONE; t = dataflow.forking.after(t)) {
      int blocker = dataflow.threadBlocker(t);
      if (blocker != NONE && prospects.canResolveNow(blocker)) {
        return take(blocker);
      }
    }
    for (int access = dataflow.unlocated.first();
        access != NONE;
        access = dataflow.unlocated.after(access)) {
      if (prospects.canResolveNow(dataflow.accessBlocker(access))) {
        return take(dataflow.accessBlocker(access));
      }
    }
    return false;
  }
}
