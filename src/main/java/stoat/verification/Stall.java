package stoat.verification;

import java.util.List;
import stoat.execution.Stop;

/**
 * A {@link Stop} of a woven program: a failed assertion, a wait that never ends, or a loop that was
 * cut. It may be in the client or in the runtime.
 *
 * @param acts a shortest run that leads there. Of the threads of a hang only the last has it, and a
 *     loop that was cut has none
 */
public record Stall(
    Stop.Cause cause,
    String thread,
    String file,
    int line,
    String text,
    String detail,
    List<Act> acts) {}
