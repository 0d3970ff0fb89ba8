package stoat.execution;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to enumerate.
 *
 * @param unroll the loop bound, or {@link #AUTO}; null for the file's own, or else 2
 * @param timeout the time for one test; null for no limit
 * @param jobs how many threads may search
 * @param summary whether to count only, and keep no final states
 * @param first whether to stop at the first execution that settles the test's claim
 * @param symmetry whether to explore few of the executions that differ only in who is who, among
 *     threads with equal code
 */
public record Options(
    Semantics semantics,
    @Nullable Integer unroll,
    @Nullable Duration timeout,
    int jobs,
    boolean summary,
    boolean first,
    boolean symmetry) {
  /** The loop bound that leaves out idle iterations, and rises until nothing is cut. */
  public static final int AUTO = -1;

  public static final Options DEFAULT = new Options(Semantics.STRICT, null, null, 1, false, false);

  public Options(
      Semantics semantics,
      @Nullable Integer unroll,
      @Nullable Duration timeout,
      int jobs,
      boolean summary,
      boolean first) {
    this(semantics, unroll, timeout, jobs, summary, first, false);
  }

  public Options withSemantics(Semantics other) {
    return new Options(other, unroll, timeout, jobs, summary, first, symmetry);
  }

  public Options withUnroll(@Nullable Integer other) {
    return new Options(semantics, other, timeout, jobs, summary, first, symmetry);
  }

  public Options withTimeout(@Nullable Duration other) {
    return new Options(semantics, unroll, other, jobs, summary, first, symmetry);
  }

  public Options withJobs(int other) {
    return new Options(semantics, unroll, timeout, other, summary, first, symmetry);
  }

  public Options withSummary(boolean other) {
    return new Options(semantics, unroll, timeout, jobs, other, first, symmetry);
  }

  public Options withSymmetry(boolean other) {
    return new Options(semantics, unroll, timeout, jobs, summary, first, other);
  }

  public Options withFirst(boolean other) {
    return new Options(semantics, unroll, timeout, jobs, summary, other, symmetry);
  }
}
