package stoat.execution;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why an outcome is allowed or forbidden. With neither a witness nor a violation, and a complete
 * search, no execution produces the values at all.
 *
 * @param witness null if no allowed execution with the outcome was found
 * @param violations the executions with the outcome that are not allowed
 * @param moreViolations whether the search for violations stopped at its limit
 */
public record Explanation(
    Status status, @Nullable Witness witness, List<Violation> violations, boolean moreViolations) {}
