package stoat.engine.path;

import java.util.concurrent.atomic.AtomicInteger;

/** The tree of each thread's segments, built as searches reach it and kept within a budget. */
public final class Paths {
  /** Roughly in nodes. It keeps memory flat in a program with millions of paths. */
  private static final int BUDGET = 30_000;

  public final Plan plan;
  private final Segment[] roots;
  private final AtomicInteger budget = new AtomicInteger(BUDGET);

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
}
