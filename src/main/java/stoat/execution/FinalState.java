package stoat.execution;

import java.util.Map;
import stoat.base.Value;

/**
 * A final state.
 *
 * @param values by place, in display order
 * @param graphs how many graphs end in it
 * @param satisfies whether the test's proposition holds in it
 */
public record FinalState(Map<String, Value> values, long graphs, boolean satisfies) {}
