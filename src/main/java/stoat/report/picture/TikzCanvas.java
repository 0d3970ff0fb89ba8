package stoat.report.picture;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Palette;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;
import stoat.report.diagram.Text;
import stoat.report.output.Latex;

/** A {@code tikzpicture} for a paper. It needs no package but TikZ, and takes the paper's fonts. */
final class TikzCanvas implements Canvas {
  /** So that a node's text is a little smaller than the usual 10 points. */
  private static final double POINTS_PER_PIXEL = 0.68;

  private final StringBuilder out = new StringBuilder();
  private final Set<String> colours = new LinkedHashSet<>();

  @Override
  public void begin(String role, String key, int index) {
    out.append("\\begin{scope} % ").append(role).append('\n');
  }

  @Override
  public void begin(Point offset) {
    out.append("\\begin{scope}[shift={").append(pair(offset)).append("}]\n");
  }

  @Override
  public void end() {
    out.append("\\end{scope}\n");
  }

  @Override
  public void rect(String role, Rect rect, double corner, String fill, Pen pen) {
    String corners = "[rounded corners=" + points(corner) + "] ";
    Point first = new Point(rect.left(), rect.top());
    shape(
        fill,
        pen,
        corners + pair(first) + " rectangle " + pair(new Point(rect.right(), rect.bottom())));
  }

  @Override
  public void circle(String role, Point centre, double radius, String fill, Pen pen) {
    shape(fill, pen, pair(centre) + " circle[radius=" + points(radius) + "]");
  }

  @Override
  public void polygon(String role, List<Point> corners, String fill) {
    shape(
        fill,
        Pen.NONE,
        corners.stream()
            .map(TikzCanvas::pair)
            .collect(Collectors.joining(" -- ", "", " -- cycle")));
  }

  @Override
  public void path(String role, Curve curve, Pen pen) {
    StringBuilder course = new StringBuilder(pair(curve.start()));
    for (int i = 1; i < curve.points().size(); i++) {
      course.append(i % 3 == 1 ? " .. controls " : i % 3 == 2 ? " and " : " .. ");
      course.append(pair(curve.points().get(i)));
    }
    shape("", pen, course.toString());
  }

  @Override
  public void text(String role, Point at, boolean centred, String colour, List<Run> runs) {
    out.append("\\node[text=").append(colour(colour)).append(centred ? "" : ", anchor=base west");
    out.append("] at ").append(pair(at)).append(" {");
    for (Run run : runs) {
      String cut =
          switch (run.typeface().cut()) {
            case PLAIN -> "";
            case BOLD -> "\\bfseries ";
            case BOLD_ITALIC -> "\\rmfamily\\bfseries\\itshape ";
            case MONO -> "\\ttfamily ";
          };
      String ink = run.typeface().muted() ? "\\color{" + colour(Palette.MUTED) + "}" : "";
      // Scaled, because the usual fonts come in a few sizes only.
      out.append(run.gap() > 0 ? "\\hspace{" + points(run.gap()) + "}" : "")
          .append("\\scalebox{" + hundredths(run.typeface().size() * POINTS_PER_PIXEL / 10) + "}{")
          .append(ink + cut + Latex.escaped(run.text()).replaceFirst("^ ", "~") + "}");
    }
    out.append("};\n");
  }

  @Override
  public String finish(Rect page, String description) {
    StringBuilder all = new StringBuilder("% Drawn by stoat. Needs \\usepackage{tikz}.\n");
    all.append("\\begin{tikzpicture}[x=" + points(1) + ", y=-" + points(1) + ", line cap=round,\n")
        .append("  every node/.style={anchor=base, inner sep=0pt,")
        .append(" font=\\sffamily\\fontsize{10}{12}\\selectfont}]\n");
    for (String colour : colours) {
      all.append("\\definecolor{stoat" + colour + "}{HTML}{" + colour + "}\n");
    }
    all.append("\\useasboundingbox (0,0) rectangle ")
        .append(pair(new Point(page.right(), page.bottom())));
    return all.append(";\n").append(out).append("\\end{tikzpicture}%\n").toString();
  }

  private void shape(String fill, Pen pen, String course) {
    List<String> options = new ArrayList<>();
    if (!fill.isEmpty()) {
      options.add("fill=" + colour(fill));
    }
    if (!pen.colour().isEmpty()) {
      options.add("draw=" + colour(pen.colour()) + ", line width=" + points(pen.width()));
    }
    if (!pen.dashes().isEmpty()) {
      StringBuilder pattern = new StringBuilder("dash pattern=");
      String[] lengths = pen.dashes().split(" ", -1);
      for (int i = 0; i < lengths.length; i++) {
        pattern
            .append(i % 2 == 0 ? " on " : " off ")
            .append(points(Double.parseDouble(lengths[i])));
      }
      options.add(pattern.toString().replace("= ", "="));
    }
    out.append("\\path[" + String.join(", ", options) + "] ").append(course).append(";\n");
  }

  private String colour(String rgb) {
    String digits = rgb.substring(1).toUpperCase(Locale.ROOT);
    colours.add(digits);
    return "stoat" + digits;
  }

  private static String points(double pixels) {
    return hundredths(pixels * POINTS_PER_PIXEL) + "pt";
  }

  private static double hundredths(double value) {
    return Math.round(value * 100) / 100.0;
  }

  private static String pair(Point point) {
    return "(" + Text.number(point.x()) + "," + Text.number(point.y()) + ")";
  }
}
