package stoat.execution;

import java.util.Locale;
import stoat.base.Position;

/**
 * One attempt at a hardware transaction.
 *
 * @param name that of its Trans, or the one that the Trans would have had
 * @param thread the index of its thread
 * @param at the id of its Trans. One that failed has no node, and stands just before this id
 * @param text its start as written
 */
public record Attempt(
    String name, int thread, Outcome outcome, int at, Position position, String text) {
  /** How an attempt ended. */
  public enum Outcome {
    COMMITTED,
    /** The hardware gave up, which it always may. */
    FAILED,
    /** By XABORT or TCANCEL. It is an aborted transaction. */
    CANCELLED,
    /** Its thread stopped inside it, as at an assertion that fails. */
    OPEN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
