package stoat.verification;

import stoat.execution.Stop;

/**
 * A {@link Stop} of a woven program: a failed assertion, a wait that never ends, or a loop that was
 * cut. It may be in the client or in the runtime.
 */
public record Stall(
    Stop.Cause cause, String thread, String file, int line, String text, String detail) {}
