package stoat.program;

import java.util.ArrayList;
import java.util.List;

/**
 * What a test asks.
 *
 * @param written the proposition as herd7 echoes it: no constant is cut to the width of its place
 * @param text the proposition as written, on one line; empty if the file asks nothing
 * @param shown the places of a final state, in display order, the proposition's among them
 */
public record Question(
    Quantifier quantifier,
    Condition proposition,
    Condition written,
    String text,
    Condition filter,
    List<Place> shown) {
  /** Asks whether a proposition exists, under this question's filter. */
  public Question exists(Condition other, String otherText, List<Place> places) {
    return new Question(Quantifier.EXISTS, other, other, otherText, filter, places);
  }

  /** The places whose last values matter: those shown, then the filter's. One may come twice. */
  public List<Place> places() {
    List<Place> places = new ArrayList<>(shown);
    places.addAll(filter.places());
    return places;
  }

  public Question unfiltered() {
    return new Question(quantifier, proposition, written, text, Condition.always(), shown);
  }

  /** The claim that a test makes about its proposition. */
  public enum Quantifier {
    EXISTS,
    NOT_EXISTS,
    FORALL;

    /** As a file writes it. */
    public String keyword() {
      return List.of("exists", "~exists", "forall").get(ordinal());
    }
  }

  /** The outcome that settles the claim: the proposition, or under {@code forall} its negation. */
  public Condition outcome() {
    return quantifier == Quantifier.FORALL ? new Condition.Not(proposition) : proposition;
  }
}
