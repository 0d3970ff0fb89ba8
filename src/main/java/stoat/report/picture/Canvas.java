package stoat.report.picture;

import stoat.report.diagram.Curve;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Palette;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;
import stoat.report.diagram.Stroke;
import stoat.report.diagram.Text;

/**
 * SVG shapes. Colours are plain attributes and arrowheads plain polygons, which every converter
 * understands; the classes let the report restyle them.
 */
final class Canvas {
  private static final double RING = 3.4;

  private final StringBuilder out = new StringBuilder();

  /** Starts an element from its name and its attributes' names and values. Omits empty values. */
  Canvas open(String element, Object... attributes) {
    out.append('<').append(element);
    for (int i = 0; i < attributes.length; i += 2) {
      Object given = attributes[i + 1];
      String value = given instanceof Double d ? Text.number(d) : Text.escaped(given.toString());
      if (!value.isEmpty()) {
        out.append(' ').append(attributes[i]).append("=\"").append(value).append('"');
      }
    }
    out.append('>');
    return this;
  }

  Canvas characters(String text) {
    out.append(Text.escaped(text));
    return this;
  }

  Canvas close(String element) {
    out.append("</").append(element).append(element.equals("tspan") ? ">" : ">\n");
    return this;
  }

  void shape(String element, Object... attributes) {
    open(element, attributes);
    out.insert(out.length() - 1, '/').append('\n');
  }

  void shift(double x, double y) {
    open("g", "transform", "translate(" + Text.number(x) + " " + Text.number(y) + ")");
  }

  void rect(String type, Rect rect, double corner, String fill, String stroke, String dashes) {
    shape(
        "rect",
        "class",
        type,
        "x",
        rect.left(),
        "y",
        rect.top(),
        "width",
        rect.width(),
        "height",
        rect.height(),
        "rx",
        corner,
        "fill",
        fill,
        "stroke",
        stroke,
        "stroke-dasharray",
        dashes);
  }

  void transaction(Rect rect, boolean aborted) {
    rect(
        "box",
        rect,
        Math.min(8, rect.height() / 4),
        aborted ? "none" : Palette.BOX,
        Palette.BORDER,
        aborted ? "5 3" : "");
  }

  /** The looks of a piece of text. */
  enum Font {
    TITLE("ink", Palette.INK, 15, "bold"),
    HEADING("ink", Palette.INK, Diagram.HEADING_SIZE, "bold"),
    BODY("ink", Palette.INK, 12, ""),
    SMALL("muted", Palette.MUTED, 11, "");

    private final String type;
    private final String colour;
    private final double size;
    private final String weight;

    Font(String type, String colour, double size, String weight) {
      this.type = type;
      this.colour = colour;
      this.size = size;
      this.weight = weight;
    }

    double size() {
      return size;
    }

    double width(String text) {
      return weight.isEmpty() ? Text.width(text, size) : Text.boldWidth(text, size);
    }
  }

  /** Text whose baseline is centred on a point. */
  void text(Font font, Point at, String text) {
    open(
            "text",
            "class",
            font.type,
            "x",
            at.x(),
            "y",
            at.y(),
            "fill",
            font.colour,
            "font-size",
            font.size,
            "font-weight",
            font.weight)
        .characters(text)
        .close("text");
  }

  void path(String type, Curve curve, String colour, double width, String dashes) {
    StringBuilder data = new StringBuilder();
    for (int i = 0; i < curve.points().size(); i++) {
      data.append(i == 0 ? "M" : i % 3 == 1 ? "C" : " ").append(pair(curve.points().get(i)));
    }
    shape(
        "path",
        "class",
        type,
        "d",
        data,
        "fill",
        "none",
        "stroke",
        colour,
        "stroke-width",
        width,
        "stroke-dasharray",
        dashes);
  }

  /** An edge with its arrowhead and, for a source, the ring at its Store. */
  void arrow(Curve curve, Stroke stroke, boolean onCycle) {
    String colour = stroke.colour(onCycle);
    double length = onCycle ? 10 : 8;
    Curve line = curve.shortened(length);
    Point sideways = line.end().direction(curve.end()).perpendicular();
    String head =
        pair(curve.end())
            + " "
            + pair(line.end().along(sideways, length * 0.42))
            + " "
            + pair(line.end().along(sideways, -length * 0.42));
    if (stroke.ringed()) {
      Point centre = line.reversed().shortened(RING + 1).end();
      line = line.reversed().shortened(2 * RING + 1).reversed();
      shape(
          "circle",
          "class",
          "ring",
          "cx",
          centre.x(),
          "cy",
          centre.y(),
          "r",
          RING,
          "fill",
          "#fff",
          "stroke",
          colour,
          "stroke-width",
          onCycle ? 2.0 : 1.4);
    }
    path("line", line, colour, stroke.width(onCycle), stroke.dashes(onCycle));
    shape("polygon", "class", "head", "points", head, "fill", colour);
  }

  private static String pair(Point point) {
    return Text.number(point.x()) + "," + Text.number(point.y());
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
