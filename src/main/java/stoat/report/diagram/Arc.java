package stoat.report.diagram;

import stoat.execution.Edge;

/**
 * An edge as it is drawn.
 *
 * @param from the id of the box that holds the edge's start
 * @param label what stands beside it: a rule's letter, herd's name, or what orders a local edge
 * @param lastStep the last Load Resolution after which it shows; {@link #STAYS} if the finished
 *     graph has it
 */
public record Arc(
    Edge edge, int from, int to, Stroke stroke, String label, boolean onCycle, int lastStep) {
  public static final int STAYS = Integer.MAX_VALUE;

  public boolean stays() {
    return lastStep == STAYS;
  }

  Arc onCycle(boolean is) {
    return new Arc(edge, from, to, stroke, label, is, lastStep);
  }

  Arc until(int step) {
    return new Arc(edge, from, to, stroke, label, onCycle, step);
  }

  public boolean insideTransaction() {
    int transaction = edge.from().transaction();
    return transaction >= 0 && transaction == edge.to().transaction() && from < to;
  }

  /** The name of a rule or a relation stands out; a phrase is smaller. */
  public Typeface typeface() {
    return stroke == Stroke.LOCAL || label.contains(" ") ? Typeface.CAUSE : Typeface.RELATION;
  }

  public Rect labelBox(Point centre) {
    return Rect.around(centre, typeface().roomFor(label) + 2, typeface().size());
  }
}
