package stoat.verification;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.execution.Status;
import stoat.execution.Stop;

/**
 * Whether a runtime keeps its promise for one client on one table.
 *
 * @param graphs the executions of the woven program that were explored
 * @param states the final states of the woven program, those with no failure first. Each has the
 *     client's registers and locations, and {@code THREAD:failed} for a thread that failed
 * @param violating those that the promise does not allow
 * @param counterexample for the first of those; null if there is none, or no time to find it
 * @param settled whether no longer run can reach another state
 * @param stalls each assertion that fails, the threads of one hang, and a loop that was cut
 * @param warnings reasons to doubt that the verdict says much
 */
public record Verification(
    String runtime,
    String table,
    String promise,
    Status status,
    Verdict verdict,
    int unroll,
    long graphs,
    List<Map<String, Value>> states,
    List<Map<String, Value>> violating,
    @Nullable Counterexample counterexample,
    boolean settled,
    List<Stall> stalls,
    List<String> warnings) {

  /** Whether in some execution a thread waits for ever. That leaves the verdict alone. */
  public boolean hangs() {
    return stalls.stream().anyMatch(stall -> stall.cause() == Stop.Cause.HANG);
  }

  /** Whether an assertion of the client or of the runtime fails. Such a run gives no state. */
  public boolean failsAssertion() {
    return stalls.stream().anyMatch(stall -> stall.cause() == Stop.Cause.ASSERTION);
  }

  /** The answer, which speaks of final states alone. */
  public enum Verdict {
    HOLDS,
    VIOLATED,
    /** The search was cut short, and had found no violation. */
    UNKNOWN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
