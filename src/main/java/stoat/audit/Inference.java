package stoat.audit;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;

/**
 * What the logs of a machine say of it.
 *
 * @param count the tests that the logs have
 * @param absent how many more tests they do not have
 * @param table the text of a table that is as strong as the logs permit
 * @param unexplained logged states that the reference does not allow. They do not weaken the table
 */
public record Inference(
    String reference,
    String architecture,
    TestCount count,
    int absent,
    List<Reordering> cells,
    String table,
    List<Unexplained> unexplained) {

  /** What the logs say of one reordering. */
  public enum Evidence {
    SEEN,
    /** Some tests could have shown it, and none did. That is evidence, and no proof. */
    NEVER_SEEN,
    UNTESTED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * A reordering that the reference allows. A test can show it if it loses a state to the word.
   *
   * @param word the word that would rule it out
   * @param meaning the reordering, in a phrase
   * @param tests how many tests could show it
   * @param runs how often they were run. A log of herd7 counts no runs
   * @param times how many of those runs showed it
   * @param seenIn the name of the test that showed it most often
   * @param ruledOut whether the inferred table rules it out. One that was not seen may have to
   *     stay, if a logged state needs either it or another
   */
  public record Reordering(
      CellWord word,
      String meaning,
      Evidence evidence,
      int tests,
      long runs,
      long times,
      @Nullable String seenIn,
      boolean ruledOut) {}

  /**
   * A state of a log.
   *
   * @param line where its entry starts in the log
   * @param bounded whether the test ran into its loop bound, so that the state may yet be allowed
   */
  public record Unexplained(
      String test,
      String file,
      Map<String, Value> state,
      long times,
      String log,
      int line,
      boolean bounded) {}
}
