package stoat.work;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** When the work on one test must end: at its timeout, or when it is cancelled. */
public final class Deadline {
  public final Progress progress;
  private final long start = System.nanoTime();
  private final long nanos;

  public Deadline(@Nullable Duration timeout, Progress progress) {
    this.progress = progress;
    this.nanos = timeout == null || timeout.toDays() > 10_000 ? Long.MAX_VALUE : timeout.toNanos();
  }

  public boolean hasPassed() {
    return progress.cancelled() || System.nanoTime() - start > nanos;
  }
}
