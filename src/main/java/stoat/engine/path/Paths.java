package stoat.engine.path;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;

/** The tree of each thread's segments, built as searches reach it and kept within a budget. */
public final class Paths {
  /** Roughly in nodes. It keeps memory flat in a program with millions of paths. */
  private static final int BUDGET = 30_000;

  /** How many segments to look through for the Stores that a thread has yet to make. */
  private static final int HORIZON = 64;

  public final Plan plan;
  private final Segment[] roots;
  private final AtomicInteger budget = new AtomicInteger(BUDGET);
  private volatile @Nullable Boolean mayFault;

  public Paths(Plan plan) {
    this.plan = plan;
    roots = new Segment[plan.threads];
    for (int thread = 0; thread < roots.length; thread++) {
      roots[thread] = Generator.start(plan, thread);
    }
  }

  public Segment root(int thread) {
    return roots[thread];
  }

  /** The segment that follows if the parent's test holds, or if it fails. */
  public Segment child(Segment parent, boolean outcome) {
    Segment child = outcome ? parent.holds : parent.fails;
    if (child == null) {
      child = parent.generator.resume(parent, outcome);
      if (budget.get() > 0 && budget.addAndGet(-child.generator.cost()) > 0) {
        if (outcome) {
          parent.holds = child;
        } else {
          parent.fails = child;
        }
      }
    }
    return child;
  }

  /** The segment must fork. */
  public Outlook outlook(Segment segment) {
    Outlook outlook = segment.outlook;
    if (outlook == null) {
      outlook = Outlook.of(this, segment);
      segment.outlook = outlook;
    }
    return outlook;
  }

  /** The routes to the location of {@code update}, which is that of the segment's outlook. */
  public Routes routes(Segment segment, Vertex update) {
    Routes routes = segment.routes;
    if (routes == null) {
      routes = new Routes(this, segment, update.location);
      segment.routes = routes;
    }
    return routes;
  }

  /**
   * The Stores on all paths past the segment's fork; or none, if the paths are too many to list.
   */
  public List<Vertex> laterStores(Segment segment) {
    List<Vertex> stores = segment.laterStores;
    if (stores == null) {
      stores = new ArrayList<>();
      if (collectStores(segment, stores, HORIZON) < 0) {
        stores = List.of();
      }
      segment.laterStores = stores;
    }
    return stores;
  }

  /** Whether an execution may end in an error. With too many paths to look at, it may. */
  public boolean mayFault() {
    Boolean known = mayFault;
    if (known == null) {
      known = plan.mayMisread || findsFault();
      mayFault = known;
    }
    return known;
  }

  private boolean findsFault() {
    Deque<Segment> open = new ArrayDeque<>(List.of(roots));
    for (int left = HORIZON * HORIZON; !open.isEmpty(); left--) {
      Segment segment = open.pop();
      if (left == 0 || segment.faults()) {
        return true;
      } else if (segment.ending.forks()) {
        open.push(child(segment, true));
        open.push(child(segment, false));
      }
    }
    return false;
  }

  /** Returns how many more segments may be looked at, which is negative if they ran out. */
  private int collectStores(Segment segment, List<Vertex> into, int allowance) {
    int left = allowance;
    for (int side = Sides.HOLDS;
        side <= Sides.FAILS && left >= 0 && segment.ending.forks();
        side++) {
      if ((outlook(segment).sides() & side) != 0) {
        Segment child = child(segment, side == Sides.HOLDS);
        for (Vertex vertex : child.vertices) {
          if (vertex.kind == Kind.STORE) {
            into.add(vertex);
          }
        }
        left = collectStores(child, into, left - 1);
      }
    }
    return left;
  }
}
