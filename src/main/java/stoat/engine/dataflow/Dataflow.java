package stoat.engine.dataflow;

import static stoat.engine.undo.Bits.NONE;

import java.util.Arrays;
import stoat.base.Kind;
import stoat.engine.graph.Graph;
import stoat.engine.graph.TwinOrder;
import stoat.engine.path.Evaluator;
import stoat.engine.path.Outlook;
import stoat.engine.path.Paths;
import stoat.engine.path.Plan;
import stoat.engine.path.Segment;
import stoat.engine.path.Segment.Ending;
import stoat.engine.path.Sides;
import stoat.engine.path.Term;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;
import stoat.engine.undo.Trail;
import stoat.engine.unroll.Values;

/** Runs the threads of one search as far as the resolved Loads let them. */
public final class Dataflow {
  public final Evaluator evaluator;

  /** The threads that stand at a fork. */
  public final Bits forking;

  /** The accesses whose address is not known yet. */
  public final Bits unlocated;

  /** The Loads that have an address and no source. */
  public final Bits ready;

  public final Assumptions assumptions;
  public final Updates updates;
  public final Paths tree;

  private final Graph graph;
  private final Plan plan;
  private final Trail trail;
  private final TwinOrder twinOrder;

  private final Segment[][] paths;
  private final int depths;
  private final int threadBlockers;
  private final int accessBlockers;
  private final int births;
  private final int clock;
  private final int stopped;
  private final int loose;

  /** Counts the members of {@link #forking} and {@link #unlocated}. */
  private final int open;

  private final int pastBranch;

  /** Whether to take at once a side of a fork that leaves no real choice. */
  private final boolean assumes;

  public Dataflow(Graph graph, Paths tree, boolean assumes) {
    this.assumes = assumes;
    this.tree = tree;
    this.graph = graph;
    plan = graph.plan;
    trail = graph.trail;
    evaluator = new Evaluator(plan, trail, graph);
    forking = new Bits(trail, plan.threads);
    unlocated = new Bits(trail, plan.slots);
    ready = new Bits(trail, plan.slots);
    paths = new Segment[plan.threads][4];
    depths = trail.allocate(plan.threads, -1);
    threadBlockers = trail.allocate(plan.threads, NONE);
    accessBlockers = trail.allocate(plan.slots, NONE);
    births = trail.allocate(plan.slots, 0);
    clock = trail.allocate(1, 0);
    stopped = trail.allocate(1, 0);
    loose = trail.allocate(1, 0);
    open = trail.allocate(1, plan.threads);
    pastBranch = trail.allocate(1, 0);
    assumptions = new Assumptions(graph, evaluator);
    twinOrder = new TwinOrder(graph);
    updates = new Updates(graph, assumes);
  }

  /** Generates each thread up to its first fork. Returns false if the execution is dropped. */
  public boolean start() {
    boolean alive = true;
    for (int thread = 0; thread < plan.threads; thread++) {
      forking.add(thread);
      alive &= enter(thread, tree.root(thread));
    }
    return alive;
  }

  public Segment segment(int thread) {
    return paths[thread][trail.getInt(depths + thread)];
  }

  /** What lies beyond the fork at which a thread stands. */
  public Outlook outlook(int thread) {
    return tree.outlook(segment(thread));
  }

  /** Whether some thread has gone past a Branch on an assumption. */
  public boolean isPastBranch() {
    return trail.get(pastBranch) != 0;
  }

  /** Whether every thread has been generated to its end, and every access has its address. */
  public boolean isComplete() {
    return trail.get(open) == 0;
  }

  /** Whether a thread has stopped before its end. */
  public boolean hasStopped() {
    return trail.get(stopped) != 0;
  }

  /** Whether some path has a dependency that ≺ does not hold. */
  public boolean hasLooseDependency() {
    return trail.get(loose) != 0;
  }

  /** The last segment of each thread. */
  public Segment[] ends() {
    Segment[] ends = new Segment[plan.threads];
    for (int thread = 0; thread < ends.length; thread++) {
      ends[thread] = segment(thread);
    }
    return ends;
  }

  /** Whether a thread has run into the loop bound, or still may. */
  public boolean mayBeCut() {
    for (int thread = 0; thread < plan.threads; thread++) {
      if (segment(thread).step.mayBeCut()) {
        return true;
      }
    }
    return false;
  }

  /** A Load that the thread's fork waits for, or none at a free choice. */
  public int threadBlocker(int thread) {
    return trail.getInt(threadBlockers + thread);
  }

  /** A Load that the address of an access waits for. */
  public int accessBlocker(int access) {
    return trail.getInt(accessBlockers + access);
  }

  /** When a Store got its address, by a clock that ticks with each one that does so late. */
  public int birth(int store) {
    return trail.getInt(births + store);
  }

  /** Moves the clock on, and returns a time that no existing Store has reached. */
  public int tick() {
    trail.add(clock, 1);
    return trail.getInt(clock);
  }

  /** Follows every fork and address that can be worked out. Returns false at a dead end. */
  public boolean advance() {
    return (isComplete() || unfold()) && assumptions.hold();
  }

  private boolean unfold() {
    for (int thread = forking.first(); thread != NONE; thread = forking.after(thread)) {
      if (!advance(thread)) {
        return false;
      }
    }
    for (int access = unlocated.first(); access != NONE; access = unlocated.after(access)) {
      if (!isWaiting(accessBlocker(access)) && !locate(graph.vertex(access))) {
        return false;
      }
    }
    return true;
  }

  /** Takes one side of a fork without waiting for its test. Returns false at a dead end. */
  public boolean choose(int thread, boolean outcome) {
    Segment segment = segment(thread);
    if (segment.ending == Ending.BRANCH) {
      trail.set(pastBranch, 1);
    }
    return (segment.ending == Ending.EITHER || assumptions.add(segment.test, outcome))
        && enter(thread, tree.child(segment, outcome));
  }

  /** Whether every thread has run to its end, and only one Load of all lacks its source. */
  public boolean isAtLastLoad() {
    return isComplete() && ready.count() == 1 && !hasStopped() && hasFinals();
  }

  private boolean hasFinals() {
    return plan.finals.length == 0 || graph.generated.has(plan.finals[0].slot);
  }

  /** Adds the final Loads, and returns whether there were any to add. */
  public boolean finish() {
    if (hasFinals()) {
      return false;
    }
    graph.generateFinals();
    for (Vertex load : plan.finals) {
      ready.add(load.slot);
    }
    return true;
  }

  private boolean advance(int thread) {
    while (forking.has(thread) && !isWaiting(threadBlocker(thread))) {
      Segment segment = segment(thread);
      long value =
          segment.ending == Ending.EITHER
              ? Values.UNKNOWN
              : retry(segment.test, threadBlocker(thread));
      if (value != Values.UNKNOWN) {
        if (!Values.exists(value) || !enter(thread, tree.child(segment, value != 0))) {
          return false;
        }
      } else if (isForegone(segment)) {
        if (!choose(thread, outlook(thread).sides() == Sides.HOLDS)) {
          return false;
        }
      } else if (segment.ending == Ending.EITHER) {
        break;
      } else {
        trail.set(threadBlockers + thread, evaluator.blocker());
      }
    }
    return true;
  }

  /**
   * A fork with one side left is a constraint on one path. Still, a thread stays at most such
   * Branches, since the Stores behind them would be tried as sources before they can have happened.
   */
  private boolean isForegone(Segment segment) {
    if (!assumes || !segment.mayBeAssumed()) {
      return false;
    }
    Outlook outlook = tree.outlook(segment);
    Vertex update = outlook.update();
    return outlook.sides() != Sides.BOTH
        && (update == null || graph.resolved.has(update.slot))
        && (segment.ending != Ending.BRANCH
            || segment.implied != Sides.BOTH
            || outlook.validates());
  }

  /** A value that has waited for a Load is unknown while that Load's is, which is less to trace. */
  private long retry(Term term, int blocker) {
    return blocker != NONE && evaluator.of(graph.vertex(blocker)) == Values.UNKNOWN
        ? Values.UNKNOWN
        : evaluator.of(term);
  }

  private boolean isWaiting(int blocker) {
    return blocker != NONE && !graph.resolved.has(blocker);
  }

  private boolean enter(int thread, Segment segment) {
    if (segment.ending == Ending.DROP) {
      return false;
    }
    int depth = trail.getInt(depths + thread) + 1;
    if (depth == paths[thread].length) {
      paths[thread] = Arrays.copyOf(paths[thread], 2 * depth);
    }
    paths[thread][depth] = segment;
    trail.set(depths + thread, depth);
    trail.set(threadBlockers + thread, NONE);
    for (Vertex vertex : segment.vertices) {
      graph.generate(vertex);
      if (vertex.location() != NONE) {
        if (!announce(vertex, vertex.location())) {
          return false;
        }
      } else if (vertex.kind.isAccess()) {
        unlocated.add(vertex.slot);
        trail.add(open, 1);
      }
    }
    for (Vertex update : segment.updates) {
      updates.add(update);
    }
    if (segment.looseDependency) {
      trail.set(loose, 1);
    }
    if (!segment.ending.forks()) {
      forking.remove(thread);
      trail.add(open, -1);
      if (segment.ending != Ending.END) {
        trail.set(stopped, 1);
      }
    }
    return twinOrder.admits(thread, segment);
  }

  private boolean locate(Vertex access) {
    long address = retry(access.address(), accessBlocker(access.slot));
    if (address == Values.UNKNOWN) {
      trail.set(accessBlockers + access.slot, evaluator.blocker());
      return true;
    }
    int cell = plan.footprints.at(access.step, address);
    if (cell == NONE) {
      return false;
    }
    unlocated.remove(access.slot);
    trail.add(open, -1);
    graph.locate(access, cell);
    return announce(access, cell);
  }

  /** Returns false at a dead end. */
  private boolean announce(Vertex access, int location) {
    if (access.kind == Kind.LOAD) {
      ready.add(access.slot);
      return true;
    }
    trail.set(births + access.slot, trail.get(clock));
    return !updates.isClosed(location);
  }
}
