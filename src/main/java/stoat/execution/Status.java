package stoat.execution;

import java.util.Locale;

/** How far a search got. */
public enum Status {
  /** Everything was explored. */
  COMPLETE,
  /** Everything within the loop bound was explored, and an allowed path ran into the bound. */
  BOUNDED,
  /** Time ran out, or the search was cancelled. */
  TIMEOUT,
  /** There were more final states than memory can hold. */
  LIMIT,
  /** The caller wanted no more executions. */
  STOPPED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
