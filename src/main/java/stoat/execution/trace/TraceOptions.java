package stoat.execution.trace;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to check traces.
 *
 * @param ignoreTimes whether to ignore all times, even wrong ones
 * @param summary whether to leave out the core of a forbidden trace, and so not keep the text
 * @param serialization whether to give the serialization of an allowed trace
 * @param timeout the time for one trace under one table, once it is read; null for no limit
 */
public record TraceOptions(
    boolean ignoreTimes, boolean summary, boolean serialization, @Nullable Duration timeout) {
  public static final TraceOptions DEFAULT = new TraceOptions(false, false, false, null);

  public TraceOptions withIgnoreTimes(boolean other) {
    return new TraceOptions(other, summary, serialization, timeout);
  }

  public TraceOptions withSummary(boolean other) {
    return new TraceOptions(ignoreTimes, other, serialization, timeout);
  }

  public TraceOptions withSerialization(boolean other) {
    return new TraceOptions(ignoreTimes, summary, other, timeout);
  }

  public TraceOptions withTimeout(@Nullable Duration other) {
    return new TraceOptions(ignoreTimes, summary, serialization, other);
  }
}
