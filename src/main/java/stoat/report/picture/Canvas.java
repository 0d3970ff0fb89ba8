package stoat.report.picture;

import java.util.List;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;
import stoat.report.diagram.Typeface;

/**
 * The few shapes that a picture is made of, in one language. Lengths are in pixels. A {@code role}
 * says what a shape stands for, so that the report can restyle it.
 */
interface Canvas {
  /**
   * How a line is drawn.
   *
   * @param colour empty for no line
   * @param dashes the lengths of dashes and gaps in turn, between spaces; empty for a solid line
   */
  record Pen(String colour, double width, String dashes) {
    static final Pen NONE = new Pen("", 1, "");

    static Pen thin(String colour) {
      return new Pen(colour, 1, "");
    }
  }

  /** A piece of a line of text, which starts {@code gap} after the piece before it. */
  record Run(String text, Typeface typeface, double gap) {}

  /** Starts a group of shapes, which {@code key} and {@code index} let the report find. */
  void begin(String role, String key, int index);

  /** Starts a group of shapes that is moved by an offset. */
  void begin(Point offset);

  void end();

  /** An empty {@code fill} leaves it open. */
  void rect(String role, Rect rect, double corner, String fill, Pen pen);

  void circle(String role, Point centre, double radius, String fill, Pen pen);

  void polygon(String role, List<Point> corners, String fill);

  void path(String role, Curve curve, Pen pen);

  /** A line whose baseline is centred on a point, or else starts at it. Muted runs stay muted. */
  void text(String role, Point at, boolean centred, String colour, List<Run> runs);

  /** The whole picture, on a page of this size, with a description for those who cannot see it. */
  String finish(Rect page, String description);
}
