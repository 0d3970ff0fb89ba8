package stoat.verification;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;

/**
 * One event in the story of a counterexample.
 *
 * @param number counts the Loads and Stores from 1; 0 for any other event
 * @param line the client's line that it belongs to
 * @param statement the client's statement there
 * @param hook the hook that runs; null for a statement that the runtime leaves alone
 * @param code the runtime's statement; null for an event of the client's own
 * @param place the location of a Load or a Store, or the register of a result
 * @param value what was read, written or returned; for a failure, the number of the operation
 * @param source for a Load, the number of the Store that it reads; 0 for a first value
 * @param joined whether it is in one atomic step of the hardware with the access before it
 * @param late whether a later access of its thread has taken effect before it
 */
public record Act(
    Type type,
    int number,
    String thread,
    int line,
    String statement,
    @Nullable String hook,
    @Nullable Code code,
    @Nullable String place,
    @Nullable Value value,
    int source,
    boolean joined,
    boolean late) {

  /** What happens. */
  public enum Type {
    /** A hook starts. */
    HOOK,
    LOAD,
    STORE,
    FENCE,
    /** A register of the client gets what a hook has read. */
    RESULT,
    /** The runtime reports a conflict. */
    FAIL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A statement of a runtime, in the step of that name. */
  public record Code(String step, String file, int line, String text) {}

  public boolean isAccess() {
    return number > 0;
  }
}
