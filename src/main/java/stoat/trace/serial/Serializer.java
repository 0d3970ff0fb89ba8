package stoat.trace.serial;

import java.util.Arrays;
import stoat.trace.events.Events;
import stoat.trace.events.IntList;
import stoat.trace.events.Numbering;
import stoat.trace.events.TimeIsUp;
import stoat.trace.order.Constraints;
import stoat.trace.order.Contradiction;
import stoat.trace.order.Ranks;
import stoat.trace.order.SparseOrder;
import stoat.trace.order.Tenures;
import stoat.work.Deadline;

/**
 * Finds an order of the units that meets the constraints, or shows that there is none.
 *
 * <p>It asks what the oldest unit that has not run waits for, and what that waits for, until it
 * reaches a node that can run. If instead the waits close into a knot, the choices that the knot
 * rests on cannot all hold. They become a nogood, and the latest of them is taken back. No nogood
 * is learnt twice, so the search ends; an empty one proves the trace forbidden.
 */
final class Serializer {
  private static final int NONE = -1;

  /** How many edges of a node are compared when one is picked to wait for. */
  private static final int EDGES_COMPARED = 16;

  /** How many lines of each thread may run ahead of the oldest unit without being demanded. */
  private static final int LOOKAHEAD_ROUNDS = 64;

  // A frame of the stack: a node, its first edge that may be unmet, and its wait.
  private static final int NODE = 0;
  private static final int CURSOR = 1;
  private static final int TARGET = 2;
  private static final int CAUSE = 3;
  private static final int DETAIL = 4;
  private static final int FRAME = 5;

  private final Events events;
  private final SparseOrder graph;
  private final Tenures tenures;
  private final Ranks ranks;
  private final Schedule schedule;
  private final Nogoods nogoods;
  private final Impasse impasse;
  private final Deadline deadline;
  private final long mostKnots;
  private final int lookahead;
  private final IntList stack = new IntList();
  private final boolean[] stacked;
  private final Wait wait = new Wait();
  private long[] choices = new long[16];
  private int choiceCount;

  /** Whether a frame waits for a nogood, and so may go stale when anything runs. */
  private boolean fragile;

  private int oldest;
  private int steps;
  private long allKnots;

  /** Thrown when the search has met as many knots as it may. */
  static final class GaveUp extends RuntimeException {
    private static final long serialVersionUID = 1L;

    GaveUp() {
      super(null, null, false, false);
    }
  }

  Serializer(Constraints constraints, Deadline deadline, long mostKnots) {
    this.mostKnots = mostKnots;
    events = constraints.events();
    graph = constraints.graph();
    tenures = constraints.tenures();
    ranks = constraints.ranks();
    schedule = new Schedule(constraints);
    nogoods = schedule.nogoods;
    impasse = new Impasse(constraints, schedule, deadline);
    this.deadline = deadline;
    lookahead = LOOKAHEAD_ROUNDS * (16 + events.threads().size());
    stacked = new boolean[graph.nodes()];
  }

  /**
   * The first events of the units, in a serial order. Final Loads are left out.
   *
   * @throws Contradiction if there is none
   */
  IntList units() {
    schedule.horizon = lookahead;
    schedule.run(tenures.start());
    try {
      sweep(false);
      sweep(true);
    } catch (Contradiction e) {
      throw new Contradiction(e.near(), allKnots);
    }
    IntList units = new IntList(events.size());
    for (int place = 0; place < schedule.size(); place++) {
      int node = schedule.nodeAt(place);
      if (node < events.size() && !events.isJoined(node) && !events.is(node, Events.FINAL)) {
        units.add(node);
      }
    }
    return units;
  }

  /** A lone Store is best left until something needs it, so the first sweep passes it over. */
  private void sweep(boolean stores) {
    for (oldest = 0; oldest < events.size(); ) {
      if (schedule.hasRun(oldest)
          || events.isJoined(oldest)
          || (!stores && (events.isStore(oldest) || events.is(oldest, Events.FINAL)))) {
        oldest++;
      } else {
        schedule.horizon = oldest + lookahead;
        demand(oldest);
      }
    }
  }

  /** Returns when the node has run, or when the stack has had to be dropped. */
  private void demand(int root) {
    push(root);
    while (!stack.isEmpty()) {
      if ((++steps & 0xfff) == 0) {
        TimeIsUp.check(deadline);
        deadline.progress.covered((double) oldest / events.size());
      }
      int frame = stack.size() - FRAME;
      int node = stack.get(frame + NODE);
      if (schedule.hasRun(node)) {
        popTo(frame);
      } else if (!findWait(node, skipMet(frame))) {
        schedule.run(schedule.bestInsteadOf(node));
        popTo(fragile ? 0 : stack.size());
      } else {
        stack.set(frame + TARGET, wait.target);
        stack.set(frame + CAUSE, wait.cause);
        stack.set(frame + DETAIL, wait.detail);
        fragile |= wait.cause == Wait.NOGOOD && waysOut(wait.detail, node) > 1;
        if (stacked[wait.target]) {
          untie(wait.target);
          popTo(0);
        } else {
          push(wait.target);
        }
      }
    }
    fragile = false;
  }

  private int skipMet(int frame) {
    int edge = schedule.isReady(stack.get(frame + NODE)) ? 0 : stack.get(frame + CURSOR);
    while (edge != 0 && schedule.hasRun(graph.origin(edge))) {
      edge = graph.nextEdge(edge);
    }
    stack.set(frame + CURSOR, edge);
    return edge;
  }

  /** Prefers a wait that closes a knot at once, since a small knot teaches more. */
  private boolean findWait(int node, int firstEdge) {
    int best = NONE;
    int compared = 0;
    for (int edge = firstEdge;
        edge != 0 && (best == NONE || compared++ < EDGES_COMPARED);
        edge = graph.nextEdge(edge)) {
      int before = graph.origin(edge);
      if (!schedule.hasRun(before)) {
        if (stacked[before]) {
          return wait.set(before, Wait.EDGE, 0);
        }
        best = best == NONE || ranks.of(before) < ranks.of(best) ? before : best;
      }
    }
    if (best == NONE) {
      return schedule.mustWait(node, wait);
    }
    for (int own = schedule.firstTenure(node); own != NONE; own = schedule.nextTenure(own)) {
      int end = tenures.end(schedule.rival(own));
      if (stacked[end] && !schedule.hasRun(end)) {
        return schedule.mustWait(node, wait);
      }
    }
    return wait.set(best, Wait.EDGE, 0);
  }

  /** Learns from the knot that a node is in, unless a nogood on it has a way out that is open. */
  private void untie(int start) {
    if (++allKnots > mostKnots) {
      throw new GaveUp();
    }
    choiceCount = 0;
    int bottom = stack.size() - FRAME;
    while (stack.get(bottom + NODE) != start) {
      bottom -= FRAME;
    }
    if (!fragile) {
      for (int frame = bottom; frame < stack.size(); frame += FRAME) {
        blameWait(stack.get(frame + NODE), stack.get(frame + CAUSE), stack.get(frame + DETAIL));
      }
    } else if (!blameAllWays(start)) {
      return;
    }
    if (choiceCount == 0) {
      throw new Contradiction(start < events.size() ? start : oldest);
    }
    Arrays.sort(choices, 0, choiceCount);
    int nogood = nogoods.add(choices, choiceCount);
    int latest = 0;
    for (int i = 0; i < nogoods.size(nogood); i++) {
      latest = Math.max(latest, schedule.place(tenures.head(nogoods.earlier(nogood, i))));
    }
    oldest = Math.min(oldest, schedule.undo(latest));
    oldest = Math.min(oldest, schedule.undo(impasse.knotAt(oldest)));
  }

  /** Follows every way out. If one leads to a node that can run, runs that and returns false. */
  private boolean blameAllWays(int start) {
    Numbering frames = new Numbering();
    for (int frame = 0; frame < stack.size(); frame += FRAME) {
      frames.number(stack.get(frame + NODE));
    }
    Numbering knot = new Numbering();
    knot.number(start);
    for (int index = 0; index < knot.size(); index++) {
      int node = (int) knot.name(index);
      if (stacked[node]) {
        int frame = FRAME * frames.find(node);
        wait.set(stack.get(frame + TARGET), stack.get(frame + CAUSE), stack.get(frame + DETAIL));
      } else if (!findWait(node, graph.firstEdge(node))) {
        schedule.run(schedule.bestInsteadOf(node));
        return false;
      }
      blameWait(node, wait.cause, wait.detail);
      knot.number(wait.target);
      for (int i = 0; wait.cause == Wait.NOGOOD && i < nogoods.size(wait.detail); i++) {
        if (tenures.head(nogoods.earlier(wait.detail, i)) == node) {
          knot.number(tenures.end(nogoods.later(wait.detail, i)));
        }
      }
    }
    return true;
  }

  /** Notes the choices that one wait rests on. */
  private void blameWait(int node, int cause, int detail) {
    if (cause == Wait.NOGOOD) {
      for (int i = 0; i < nogoods.size(detail); i++) {
        if (tenures.head(nogoods.earlier(detail, i)) != node) {
          blame(nogoods.earlier(detail, i), nogoods.later(detail, i));
        }
      }
    } else if (cause != Wait.EDGE && !tenures.isFirst(cause)) {
      blame(cause, detail);
    }
  }

  private void blame(int earlier, int later) {
    if (impasse.forces(earlier, later)) {
      return;
    }
    if (choiceCount == choices.length) {
      choices = Arrays.copyOf(choices, 2 * choiceCount);
    }
    choices[choiceCount++] = Nogoods.choice(earlier, later);
  }

  private int waysOut(int nogood, int node) {
    int ways = 0;
    for (int i = 0; i < nogoods.size(nogood); i++) {
      ways += tenures.head(nogoods.earlier(nogood, i)) == node ? 1 : 0;
    }
    return ways;
  }

  private void push(int node) {
    stacked[node] = true;
    stack.add(node);
    stack.add(graph.firstEdge(node));
    for (int field = TARGET; field < FRAME; field++) {
      stack.add(0);
    }
  }

  private void popTo(int size) {
    for (int frame = size; frame < stack.size(); frame += FRAME) {
      stacked[stack.get(frame + NODE)] = false;
    }
    stack.truncate(size);
  }
}
