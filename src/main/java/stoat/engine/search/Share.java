package stoat.engine.search;

import static stoat.engine.undo.Bits.NONE;

/**
 * One search's share of a job. All its searches walk the top of the same tree and number its
 * subtrees alike, and each subtree is explored by the search that claims it.
 *
 * <p>A node's weight is the product of the branching factors above it.
 */
final class Share {
  static final int ROOT = 1;

  /** The weight of a node inside a subtree. */
  private static final int CLAIMED = 0;

  /** In place of a weight: the subtree is another search's. */
  static final int FOREIGN = -1;

  /** A subtree starts at this weight. */
  private static final int GRAIN = 1 << 12;

  private static final int POLL_MASK = (1 << 10) - 1;

  private final Job job;
  private final Tally tally;
  private boolean halted;
  private long subtree;
  private long claim = NONE;
  private double covered;
  private long reported;

  Share(Job job, Tally tally) {
    this.job = job;
    this.tally = tally;
  }

  /** Counts a visit, and now and then asks the job whether to go on. */
  void step() {
    if ((++tally.visits & POLL_MASK) == 0) {
      report();
      halted |= job.poll(tally, covered);
    }
  }

  boolean isHalted() {
    return halted;
  }

  void halt() {
    halted = true;
  }

  /** The weight with which to go on into a branch, or {@link #FOREIGN}. */
  int enter(int weight) {
    if (weight < GRAIN) {
      return weight;
    }
    return isMine(weight) ? CLAIMED : FOREIGN;
  }

  /** Whether the subtree or the leaf at this node is this search's to deal with. */
  boolean isMine(int weight) {
    if (weight == CLAIMED) {
      return true;
    }
    cover(weight);
    if (claim < subtree) {
      claim = job.claim();
    }
    return claim == subtree++;
  }

  void deadEnd(int weight) {
    tally.deadEnds++;
    cover(weight);
  }

  void report() {
    if (!job.speculates) {
      job.progress.found(tally.positive + tally.negative - reported);
      reported = tally.positive + tally.negative;
    }
  }

  private void cover(int weight) {
    if (weight != CLAIMED) {
      covered += 1.0 / weight;
    }
  }
}
