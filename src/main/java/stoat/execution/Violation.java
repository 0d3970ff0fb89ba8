package stoat.execution;

import java.util.List;

/**
 * An execution that the semantics does not allow.
 *
 * @param blame a minimal set of Loads whose sources alone are already not allowed
 * @param run a shortest run of Load Resolutions that shows it; its last step is the first to
 * @param moreRollbacks whether the search for rollback sets stopped at its limit
 */
public record Violation(
    Execution execution,
    Refutation refutation,
    List<Node> blame,
    List<Node> run,
    List<Rollback> rollbacks,
    boolean moreRollbacks) {}
