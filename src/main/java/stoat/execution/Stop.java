package stoat.execution;

import java.util.Locale;
import stoat.base.Position;

/**
 * A place where a thread stands in an allowed execution that does not run to its end.
 *
 * @param text the assertion or the loop as written, and in a procedure the calls that led there
 * @param detail for a hang, the values that the thread keeps reading; for a loop that was cut, why
 *     its last iteration was not idle. It is for people, and may be empty
 */
public record Stop(Cause cause, String thread, Position position, String text, String detail) {
  /** Why the thread gets no further. */
  public enum Cause {
    /** An assertion fails. */
    ASSERTION,
    /** It waits for ever. */
    HANG,
    /** A loop reaches the bound without an idle iteration, so the result is not settled. */
    BOUND,
    /** The same, and it would reach any bound. */
    ENDLESS,
    /** The same, and it reached every bound that {@link Options#AUTO} tried. */
    GIVEN_UP;

    /** The name in JSON. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
