package stoat.report.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import stoat.execution.Node;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Box;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Palette;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;
import stoat.report.diagram.Stroke;
import stoat.report.diagram.Typeface;
import stoat.report.layout.Drawing;
import stoat.report.picture.Canvas.Pen;
import stoat.report.picture.Canvas.Run;

/** Puts the parts of a figure on a canvas: headings, transactions, boxes and arrows. */
final class Painter {
  private static final String WHITE = "#ffffff";
  private static final double RING = 3.4;

  private final Canvas canvas;

  Painter(Canvas canvas) {
    this.canvas = canvas;
  }

  void figure(Figure figure, Drawing drawing) {
    Diagram diagram = figure.diagram();
    for (int i = 0; i < diagram.threads().size(); i++) {
      Rect heading = drawing.headings().get(i);
      Point left = new Point(heading.left(), heading.bottom());
      text(Typeface.HEADING, left.plus(heading.width() / 2, -6), true, diagram.threads().get(i));
      canvas.path(
          "underline", Curve.line(left, left.plus(heading.width(), 0)), Pen.thin(Palette.BORDER));
    }
    for (List<Node> transaction : diagram.transactions()) {
      transaction(drawing.box(transaction), transaction.get(0).aborted());
    }
    for (Box box : diagram.vertices()) {
      box(box, drawing.node(box.id()), figure.shades(box));
    }
    for (int i = 0; i < diagram.arcs().size(); i++) {
      arc(i, diagram.arcs().get(i), drawing.routes().get(i));
    }
  }

  void text(Typeface typeface, Point at, boolean centred, String text) {
    canvas.text(
        typeface.muted() ? "muted" : "ink",
        at,
        centred,
        typeface.muted() ? Palette.MUTED : Palette.INK,
        List.of(new Run(text, typeface, 0)));
  }

  void transaction(Rect rect, boolean aborted) {
    Pen pen = new Pen(Palette.BORDER, 1, aborted ? "5 3" : "");
    canvas.rect("box", rect, Math.min(8, rect.height() / 4), aborted ? "" : Palette.BOX, pen);
  }

  private void box(Box box, Rect rect, boolean shaded) {
    canvas.begin(
        "node" + (shaded ? " shaded" : "") + (box.passing() ? " passing" : ""), "node", box.id());
    canvas.rect("face", rect, 4, shaded ? Palette.SHADE : WHITE, Pen.thin(box.border(shaded)));
    List<Run> runs = new ArrayList<>();
    if (!box.prefix().isEmpty()) {
      runs.add(new Run(box.prefix(), Typeface.NAME, 0));
    }
    runs.add(
        new Run(box.head(), box.prominent() ? Typeface.ACCESS : Typeface.NODE, 5 * runs.size()));
    if (!box.operands().isEmpty()) {
      runs.add(new Run(" " + box.operands(), Typeface.NODE, 0));
    }
    Point line = rect.centre().plus(0, box.detail().isEmpty() ? 4.5 : -2.5);
    canvas.text("ink", line, true, Palette.INK, runs);
    if (!box.detail().isEmpty()) {
      text(Typeface.DETAIL, line.plus(0, 15), true, box.detail());
    }
    canvas.end();
  }

  private void arc(int index, Arc arc, Drawing.Route route) {
    canvas.begin(role(arc.stroke(), arc.onCycle()), "arc", index);
    arrow(route.curve(), arc.stroke(), arc.onCycle());
    Point label = route.label();
    if (label != null) {
      List<Run> runs = List.of(new Run(arc.label(), arc.typeface(), 0));
      canvas.text("letter", label.plus(0, 4), true, arc.stroke().colour(arc.onCycle()), runs);
    }
    canvas.end();
  }

  /** An edge with its arrowhead and, for a source, the ring at its Store. */
  void arrow(Curve curve, Stroke stroke, boolean onCycle) {
    String colour = stroke.colour(onCycle);
    double length = onCycle ? 10 : 8;
    Curve line = curve.shortened(length);
    Point sideways = line.end().direction(curve.end()).perpendicular();
    List<Point> head =
        List.of(
            curve.end(),
            line.end().along(sideways, length * 0.42),
            line.end().along(sideways, -length * 0.42));
    if (stroke.ringed()) {
      Point centre = line.reversed().shortened(RING + 1).end();
      line = line.reversed().shortened(2 * RING + 1).reversed();
      canvas.circle("ring", centre, RING, WHITE, new Pen(colour, onCycle ? 2.0 : 1.4, ""));
    }
    canvas.path("line", line, new Pen(colour, stroke.width(onCycle), stroke.dashes(onCycle)));
    canvas.polygon("head", head, colour);
  }

  static String role(Stroke stroke, boolean onCycle) {
    return "edge " + stroke.name().toLowerCase(Locale.ROOT) + (onCycle ? " cycle" : "");
  }
}
