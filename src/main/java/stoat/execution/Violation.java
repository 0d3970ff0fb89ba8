package stoat.execution;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An execution that the semantics does not allow.
 *
 * @param blame a minimal set of Loads whose sources alone are already not allowed
 * @param run a shortest run of Load Resolutions that reaches the violation, which is first
 *     detectable at its last step
 * @param moreRollbacks whether the search for rollback sets stopped at its limit
 * @param judgement on {@link ExplainOptions#proposal}; null if there is none
 */
public record Violation(
    Execution execution,
    Refutation refutation,
    List<Node> blame,
    List<Node> run,
    List<Rollback> rollbacks,
    boolean moreRollbacks,
    @Nullable Judgement judgement) {}
