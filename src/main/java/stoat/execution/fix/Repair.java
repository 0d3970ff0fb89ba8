package stoat.execution.fix;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stoat.execution.Status;

/**
 * What can be done for a program under one table.
 *
 * @param status {@link Status#TIMEOUT} if the search was cut short
 * @param flaws what the program as it stands allows, in so far as it was looked at
 * @param best the cheapest change that ends every curable flaw; null if there is none, or if time
 *     ran out before one was checked
 * @param alternatives other changes, each of which does the same on its own; the cheapest first
 * @param settled whether what is said of the result holds for every run, and not only for those
 *     within the loop bound
 * @param unroll the loop bound that the result was checked with
 * @param pairs whether the program chose no kind of atomics, and was given Arm's
 */
public record Repair(
    Status status,
    List<Flaw> flaws,
    @Nullable Mend best,
    List<Mend> alternatives,
    boolean settled,
    int unroll,
    boolean pairs) {

  /** What goes wrong. */
  public enum Symptom {
    /** The outcome that the file asks about, or under {@code forall} its counterexample. */
    OUTCOME,
    ASSERTION,
    HANG,
    /** A bad address or a division by zero. */
    FAULT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Whether a change can end a flaw. */
  public enum Prognosis {
    CURABLE,
    /** It needs no reordering, so no fence can help. */
    HOPELESS,
    /** It needs a reordering that no fence between statements and no tag of the table stops. */
    OUT_OF_REACH,
    /** Time ran out. */
    UNKNOWN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** One thing that goes wrong. {@code line} is that of an assertion, and else 0. */
  public record Flaw(Symptom symptom, int line, Prognosis prognosis) {}

  /**
   * One edit of the source.
   *
   * @param line in the original
   * @param fence whether it adds a fence, or else changes an access
   * @param text the fence, or the access's new keyword or mnemonic
   * @param description such as {@code add fence after line 7: store turn, other}
   */
  public record Change(int line, boolean fence, String text, int cost, String description) {}

  /** Some changes, and the whole program with them made. */
  public record Mend(List<Change> changes, String program) {
    public int cost() {
      return changes.stream().mapToInt(Change::cost).sum();
    }
  }

  /** Whether the search ended, and no flaw is left once the best change, if any, is made. */
  public boolean isWhole() {
    return status != Status.TIMEOUT
        && flaws.stream().allMatch(flaw -> flaw.prognosis() == Prognosis.CURABLE);
  }
}
