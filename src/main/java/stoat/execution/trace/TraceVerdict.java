package stoat.execution.trace;

import java.util.Locale;

/** What became of a trace. */
public enum TraceVerdict {
  /** It has a serialization, which has been replayed on a plain memory. */
  ALLOWED,
  FORBIDDEN,
  /** It is damaged, or past a limit. */
  ERROR,
  TIMEOUT;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
