package stoat.work;

import java.util.concurrent.atomic.LongAdder;

/** Lets another thread watch searches and cancel them. One instance may serve many at once. */
public final class Progress {
  private final LongAdder graphs = new LongAdder();
  private final LongAdder visits = new LongAdder();
  private final LongAdder deadEnds = new LongAdder();
  private volatile double fraction;
  private volatile boolean cancelled;

  /** The graphs found so far; it lags a few milliseconds behind. */
  public long graphs() {
    return graphs.sum();
  }

  /** An estimate, from 0 to 1, of how much of the tree the latest long search has covered. */
  public double fraction() {
    return fraction;
  }

  /** Makes every search end soon, as if its time had run out. */
  public void cancel() {
    cancelled = true;
  }

  public boolean cancelled() {
    return cancelled;
  }

  public void found(long more) {
    graphs.add(more);
  }

  /** How many partial executions the searches that have ended looked at. */
  public long visits() {
    return visits.sum();
  }

  /** How many of their branches ended before every Load had a source. */
  public long deadEnds() {
    return deadEnds.sum();
  }

  public void searched(long moreVisits, long moreDeadEnds) {
    visits.add(moreVisits);
    deadEnds.add(moreDeadEnds);
  }

  public void covered(double share) {
    fraction = share;
  }
}
