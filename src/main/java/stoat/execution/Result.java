package stoat.execution;

import java.util.List;

/**
 * What an enumeration found.
 *
 * <p>With {@link Options#first} the search skips every execution that cannot settle the claim, so
 * the counts cover at most the one that does, and say nothing of the others.
 *
 * @param unroll the loop bound that applied
 * @param positive graphs in which the proposition holds
 * @param negative graphs in which it does not
 * @param unserializable graphs that the semantics allows although they have no serialization
 * @param filtered allowed executions that the test's filter removed
 * @param states sorted by their values; empty with {@link Options#summary}
 */
public record Result(
    Status status,
    int unroll,
    long positive,
    long negative,
    long unserializable,
    long filtered,
    List<FinalState> states) {
  public long graphs() {
    return positive + negative;
  }

  public Observation observation() {
    if (positive == 0) {
      return Observation.NEVER;
    }
    return negative == 0 ? Observation.ALWAYS : Observation.SOMETIMES;
  }
}
