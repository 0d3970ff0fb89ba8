package stoat.report.picture;

import stoat.execution.Edge;

/**
 * An edge as it is drawn.
 *
 * @param lastStep the last Load Resolution after which it shows; {@link #STAYS} if the finished
 *     graph has it
 */
public record Arc(Edge edge, Stroke stroke, boolean onCycle, int lastStep) {
  public static final int STAYS = Integer.MAX_VALUE;
  static final double LETTER_SIZE = 13;

  int from() {
    return edge.from().id();
  }

  int to() {
    return edge.to().id();
  }

  boolean insideTransaction() {
    int transaction = edge.from().transaction();
    return transaction >= 0 && transaction == edge.to().transaction() && from() < to();
  }

  /** The rule's letter, or nothing. */
  String letter() {
    return stroke == Stroke.RULE ? edge.why().toString().replace('\'', '′') : "";
  }

  Rect letterBox(Point centre) {
    return Rect.around(centre, Text.boldWidth(letter(), LETTER_SIZE) + 2, LETTER_SIZE);
  }
}
