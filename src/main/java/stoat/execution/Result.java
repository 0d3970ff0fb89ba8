package stoat.execution;

import java.util.ArrayList;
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
 * @param graphs the sum of the positive and the negative ones; under symmetry, where one graph may
 *     stand for both kinds, those that were explored
 * @param symmetric whether {@link Options#symmetry} left executions out
 * @param settled whether no longer run can reach another state, fail another assertion or hang
 * @param stops a thread for each assertion that fails, the threads of one hang, and a loop that
 *     keeps the result from being settled
 */
public record Result(
    Status status,
    int unroll,
    long positive,
    long negative,
    long unserializable,
    long filtered,
    List<FinalState> states,
    long graphs,
    boolean symmetric,
    boolean settled,
    List<Stop> stops) {
  /** The result for a program in which no thread can stop early. */
  public Result(
      Status status,
      int unroll,
      long positive,
      long negative,
      long unserializable,
      long filtered,
      List<FinalState> states) {
    this(
        status,
        unroll,
        positive,
        negative,
        unserializable,
        filtered,
        states,
        positive + negative,
        false,
        status == Status.COMPLETE,
        List.of());
  }

  /** The lines of the assertions that fail in some allowed execution, ascending. */
  public List<Integer> failed() {
    List<Integer> lines = new ArrayList<>();
    for (Stop stop : stops) {
      if (stop.cause() == Stop.Cause.ASSERTION) {
        lines.add(stop.position().line());
      }
    }
    return List.copyOf(lines);
  }

  /** Whether in some allowed execution a thread waits for ever. False is final only if settled. */
  public boolean hangs() {
    for (Stop stop : stops) {
      if (stop.cause() == Stop.Cause.HANG) {
        return true;
      }
    }
    return false;
  }

  public Observation observation() {
    if (positive == 0) {
      return Observation.NEVER;
    }
    return negative == 0 ? Observation.ALWAYS : Observation.SOMETIMES;
  }
}
