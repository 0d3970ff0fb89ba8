package stoat.verification;

import java.util.List;
import java.util.Map;
import stoat.base.Value;
import stoat.execution.Explanation;

/**
 * How a runtime reaches a state that its promise does not allow.
 *
 * @param threads their names
 * @param acts a serialization of the woven program, with the client's events among its accesses
 * @param forbidden the client's own executions that end in this state, each with why the promise
 *     rejects it. It has none if no choice of sources gives these values
 */
public record Counterexample(
    Map<String, Value> state, List<String> threads, List<Act> acts, Explanation forbidden) {}
