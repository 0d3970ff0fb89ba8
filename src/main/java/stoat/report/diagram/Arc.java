package stoat.report.diagram;

import stoat.execution.Edge;

/**
 * An edge as it is drawn.
 *
 * @param lastStep the last Load Resolution after which it shows; {@link #STAYS} if the finished
 *     graph has it
 */
public record Arc(Edge edge, Stroke stroke, boolean onCycle, int lastStep) {
  public static final int STAYS = Integer.MAX_VALUE;
  public static final double LETTER_SIZE = 13;

  public int from() {
    return edge.from().id();
  }

  public int to() {
    return edge.to().id();
  }

  public boolean insideTransaction() {
    int transaction = edge.from().transaction();
    return transaction >= 0 && transaction == edge.to().transaction() && from() < to();
  }

  /** The rule's letter, or nothing. */
  public String letter() {
    return stroke == Stroke.RULE ? edge.why().toString().replace('\'', '′') : "";
  }

  public Rect letterBox(Point centre) {
    return Rect.around(centre, Text.boldWidth(letter(), LETTER_SIZE) + 2, LETTER_SIZE);
  }
}
