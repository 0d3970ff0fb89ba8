package stoat.program;

import java.util.List;

/**
 * What a test asks.
 *
 * @param text the proposition as written, on one line; empty if the file asks nothing
 * @param shown the places of a final state, in display order, the proposition's among them
 */
public record Question(
    Quantifier quantifier,
    Condition proposition,
    String text,
    Condition filter,
    List<Place> shown) {
  /** The claim that a test makes about its proposition. */
  public enum Quantifier {
    EXISTS,
    NOT_EXISTS,
    FORALL
  }

  /** The outcome that settles the claim: the proposition, or under {@code forall} its negation. */
  public Condition outcome() {
    return quantifier == Quantifier.FORALL ? new Condition.Not(proposition) : proposition;
  }
}
