package stoat.audit;

import java.util.List;
import java.util.Optional;

/**
 * Whether a table allows nothing that a reference forbids, in the tests of an architecture that are
 * within a bound.
 *
 * @param breaches empty if it conforms. Each is what is still wrong once the words that the earlier
 *     ones lack are added, so the first has the smallest test
 * @param slack if it conforms, the words that could go, each alone, and leave it conforming
 */
public record Conformance(
    String table,
    String reference,
    String architecture,
    Bound bound,
    List<Breach> breaches,
    List<CellWord> slack) {

  /**
   * One way in which the table is too weak.
   *
   * @param lacking words of the reference with which the table would forbid the test; none can go
   * @param witness a test whose outcome the table allows and the reference forbids
   */
  public record Breach(List<Lack> lacking, Example witness) {}

  /** A word of the reference, and the lines of the reference's comments that speak of it. */
  public record Lack(CellWord word, List<String> comments) {}

  public boolean conforms() {
    return breaches.isEmpty();
  }

  /** A smallest test that the table allows and the reference forbids. */
  public Optional<Example> witness() {
    return breaches.stream().findFirst().map(Breach::witness);
  }
}
