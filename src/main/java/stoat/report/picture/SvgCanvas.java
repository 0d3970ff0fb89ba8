package stoat.report.picture;

import java.util.List;
import java.util.stream.Collectors;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Palette;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;
import stoat.report.diagram.Text;
import stoat.report.diagram.Typeface;

/**
 * SVG, an element on each line. Colours are plain attributes and arrowheads plain polygons, which
 * every converter understands.
 */
final class SvgCanvas implements Canvas {
  private final StringBuilder out = new StringBuilder();

  @Override
  public void begin(String role, String key, int index) {
    open("g", role).set("data-" + key, key.isEmpty() ? "" : Integer.toString(index)).put(">\n");
  }

  @Override
  public void begin(Point offset) {
    open("g", "").set("transform", "translate(" + pair(offset) + ")").put(">\n");
  }

  @Override
  public void end() {
    put("</g>\n");
  }

  @Override
  public void rect(String role, Rect rect, double corner, String fill, Pen pen) {
    open("rect", role).set("x", rect.left()).set("y", rect.top());
    set("width", rect.width()).set("height", rect.height()).set("rx", corner).paint(fill, pen);
  }

  @Override
  public void circle(String role, Point centre, double radius, String fill, Pen pen) {
    open("circle", role).set("cx", centre.x()).set("cy", centre.y()).set("r", radius);
    paint(fill, pen);
  }

  @Override
  public void polygon(String role, List<Point> corners, String fill) {
    String points = corners.stream().map(SvgCanvas::pair).collect(Collectors.joining(" "));
    open("polygon", role).set("points", points).paint(fill, Pen.NONE);
  }

  @Override
  public void path(String role, Curve curve, Pen pen) {
    StringBuilder data = new StringBuilder();
    for (int i = 0; i < curve.points().size(); i++) {
      data.append(i == 0 ? "M" : i % 3 == 1 ? "C" : " ").append(pair(curve.points().get(i)));
    }
    open("path", role).set("d", data.toString()).paint("", pen);
  }

  @Override
  public void text(String role, Point at, boolean centred, String colour, List<Run> runs) {
    open("text", role).set("x", at.x()).set("y", at.y()).set("fill", colour);
    set("text-anchor", centred ? "" : "start");
    if (runs.size() == 1) {
      write(runs.get(0));
    } else {
      put(">");
      for (Run run : runs) {
        boolean muted = run.typeface().muted();
        open("tspan", muted ? "muted" : "").set("fill", muted ? Palette.MUTED : "");
        set("dx", run.gap() > 0 ? Text.number(run.gap()) : "").write(run).put("</tspan>");
      }
    }
    put("</text>\n");
  }

  @Override
  public String finish(Rect page, String description) {
    SvgCanvas root = new SvgCanvas().open("svg", "").set("xmlns", "http://www.w3.org/2000/svg");
    root.set("width", page.width()).set("height", page.height());
    root.set("viewBox", "0 0 " + Text.number(page.width()) + " " + Text.number(page.height()));
    root.set("font-family", Text.SANS).set("text-anchor", "middle").set("stroke-linecap", "round");
    root.set("aria-label", description).put(">\n").rect("paper", page, 0, "#fff", Pen.NONE);
    return root.out + out.toString() + "</svg>\n";
  }

  private SvgCanvas write(Run run) {
    Typeface.Cut cut = run.typeface().cut();
    boolean italic = cut == Typeface.Cut.BOLD_ITALIC;
    return set("font-size", run.typeface().size())
        .set("font-weight", italic || cut == Typeface.Cut.BOLD ? "bold" : "")
        .set("font-style", italic ? "italic" : "")
        .set("font-family", cut == Typeface.Cut.MONO ? Text.MONO : "")
        .put(">" + Text.escaped(run.text()));
  }

  private void paint(String fill, Pen pen) {
    set("fill", fill.isEmpty() ? "none" : fill).set("stroke", pen.colour());
    set("stroke-width", pen.width() == 1 ? "" : Text.number(pen.width()));
    set("stroke-dasharray", pen.dashes()).put("/>\n");
  }

  private SvgCanvas open(String element, String role) {
    return put("<" + element).set("class", role);
  }

  private SvgCanvas set(String attribute, double value) {
    return set(attribute, Text.number(value));
  }

  /** An empty value is left out. */
  private SvgCanvas set(String attribute, String value) {
    return value.isEmpty() ? this : put(" " + attribute + "=\"" + Text.escaped(value) + "\"");
  }

  private SvgCanvas put(String markup) {
    out.append(markup);
    return this;
  }

  private static String pair(Point point) {
    return Text.number(point.x()) + "," + Text.number(point.y());
  }
}
