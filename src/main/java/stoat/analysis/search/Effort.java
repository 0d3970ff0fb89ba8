package stoat.analysis.search;

import stoat.audit.CutShortException;
import stoat.work.Progress;

/** Counts the work of a search, and ends it when it is cancelled or out of all proportion. */
public final class Effort {
  /** Far above what any built-in table takes. */
  private static final long SEGMENTS = 50_000_000;

  private final Progress progress;
  private long segments;

  public Effort(Progress progress) {
    this.progress = progress;
  }

  /** Accounts for one more segment. */
  public void spend() {
    if (progress.cancelled()) {
      throw new CutShortException("the search was interrupted");
    }
    if (++segments > SEGMENTS) {
      throw new CutShortException(
          "the search passed its limit of " + SEGMENTS + " pieces of code; lower --between");
    }
  }
}
