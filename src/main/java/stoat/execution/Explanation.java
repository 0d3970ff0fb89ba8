package stoat.execution;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Why an outcome is allowed or forbidden. With neither a witness nor a violation, and a settled
 * search, no execution produces the values at all.
 *
 * @param witness null if no allowed execution with the outcome was found
 * @param violations the executions with the outcome that are not allowed, in the order of their
 *     causes
 * @param moreViolations whether the search for violations stopped at its limit
 * @param search what the search for the outcome found, with its {@link Result#stops}
 * @param mishaps one for each assertion that fails, and then one that hangs
 * @param shortest whether no execution with the outcome is shorter than the witness
 * @param counted how many violations there are, up to the limit
 * @param causes those of the violations, and of any past the limit; the most telling first
 * @param moreCauses whether the search for causes gave up
 */
public record Explanation(
    Status status,
    @Nullable Witness witness,
    List<Violation> violations,
    boolean moreViolations,
    Result search,
    List<Mishap> mishaps,
    boolean shortest,
    int counted,
    List<Cause> causes,
    boolean moreCauses) {
  /** What forbids a cause. */
  public enum Basis {
    /** It spans threads, and rests on cells of the table that could be relaxed. */
    TABLE,
    /** It spans threads, and rests on the order of one location's accesses or on transactions. */
    ATOMICITY,
    /** One thread contradicts its own accesses, which no sane machine allows. */
    THREAD;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A minimal set of sources that is already not allowed.
   *
   * @param pattern a number, which causes share that run through the same statements
   * @param blame the Loads, whose sources are in {@code execution}
   * @param execution one violation that has this cause
   */
  public record Cause(
      Basis basis, int pattern, List<Node> blame, Execution execution, Refutation refutation) {}

  /**
   * A shortest execution in which an assertion fails, or in which threads wait for ever.
   *
   * @param execution the whole of it, in which the other threads run on as far as they may
   * @param steps the Loads and Stores that lead there
   * @param serial whether they are in the order of a serialization, or else thread by thread
   * @param reordered the pairs of them that run out of program order
   */
  public record Mishap(
      List<Stop> stops,
      Execution execution,
      List<Node> steps,
      boolean serial,
      List<Witness.Reordering> reordered) {}

  /** The explanation for a program in which no thread can stop early. */
  public Explanation(
      Status status,
      @Nullable Witness witness,
      List<Violation> violations,
      boolean moreViolations) {
    this(
        status,
        witness,
        violations,
        moreViolations,
        new Result(status, 0, witness == null ? 0 : 1, 0, 0, 0, List.of()),
        List.of(),
        false,
        violations.size(),
        List.of(),
        !violations.isEmpty());
  }

  /** Whether, if there is no witness, no longer run has the outcome either. */
  public boolean settled() {
    return status != Status.TIMEOUT && search.settled();
  }
}
