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
import stoat.report.diagram.Frame;
import stoat.report.diagram.Palette;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;
import stoat.report.diagram.Stroke;
import stoat.report.diagram.Text;
import stoat.report.layout.Drawing;

/** Writes figures as SVG: one alone, or many on a sheet under one title and one legend. */
public final class SvgWriter {
  private static final double MARGIN = 10;
  private static final double SHEET_GAP = 30;
  private static final double LINE = 16;
  private static final double NARROWEST = 300;

  private final Frame frame;

  public SvgWriter(Frame frame) {
    this.frame = frame;
  }

  /** A figure with its text wrapped to the width of its cell. */
  private record Panel(
      Figure figure, Drawing drawing, Rect bounds, List<String> above, List<String> below) {
    double height() {
      return space(above) + bounds.height() + space(below);
    }

    static double space(List<String> lines) {
      return lines.isEmpty() ? 0 : lines.size() * LINE + 10;
    }
  }

  /** A document with the figures in rows, each laid out as the drawing at the same index. */
  public String write(List<Figure> figures, List<Drawing> drawings) {
    List<Rect> bounds = drawings.stream().map(Drawing::bounds).toList();
    int across = across(figures.size());
    double narrowest = frame.title() || frame.legend() ? NARROWEST / across : 0;
    double cell = bounds.stream().mapToDouble(Rect::width).reduce(narrowest, Math::max);
    double inner = across * (cell + SHEET_GAP) - SHEET_GAP;
    double width = Math.max(inner, frame.title() ? Canvas.Font.TITLE.width(frame.headline()) : 0);
    List<Panel> panels = new ArrayList<>();
    for (int i = 0; i < figures.size(); i++) {
      panels.add(panel(figures.get(i), drawings.get(i), bounds.get(i), across == 1 ? width : cell));
    }
    Canvas body = new Canvas();
    double centre = MARGIN + width / 2;
    double y = MARGIN;
    if (frame.title()) {
      body.text(Canvas.Font.TITLE, new Point(centre, y + 13), frame.headline());
      y += panels.size() == 1 ? 20 : 32;
    }
    for (int first = 0; first < panels.size(); first += across) {
      List<Panel> row = panels.subList(first, Math.min(panels.size(), first + across));
      // Level thread headings make the graphs of a row easy to compare.
      double level = row.stream().mapToDouble(SvgWriter::headroom).max().orElse(0);
      double bottom = y;
      for (int i = 0; i < row.size(); i++) {
        double x = centre - inner / 2 + cell / 2 + i * (cell + SHEET_GAP);
        double drop = level - headroom(row.get(i));
        draw(body, row.get(i), new Point(x, y), drop);
        bottom = Math.max(bottom, y + drop + row.get(i).height());
      }
      y = bottom + (first + across < panels.size() ? SHEET_GAP : 0);
    }
    Legend legend = new Legend(frame.legend() ? Legend.entries(figures) : List.of(), width);
    legend.draw(body, centre, y);
    Rect page =
        new Rect(0, 0, Math.ceil(width + 2 * MARGIN), Math.ceil(y + legend.height() + MARGIN));
    return root(figures, page) + body + "</svg>\n";
  }

  /** How many figures stand side by side on a sheet. */
  static int across(int figures) {
    return figures <= 3 ? Math.max(1, figures) : (int) Math.ceil(Math.sqrt(figures));
  }

  private static double headroom(Panel panel) {
    double heading = panel.drawing().headings().stream().mapToDouble(Rect::top).min().orElse(0);
    return Panel.space(panel.above()) + heading - panel.bounds().top();
  }

  private Panel panel(Figure figure, Drawing drawing, Rect bounds, double width) {
    double size = Canvas.Font.BODY.size();
    return new Panel(
        figure,
        drawing,
        bounds,
        Text.wrapped(frame.title() ? figure.subtitle() : "", size, width),
        Text.wrapped(frame.title() ? figure.note() : "", size, width));
  }

  private String root(List<Figure> figures, Rect page) {
    String box = "0 0 " + Text.number(page.width()) + " " + Text.number(page.height());
    String name = frame.headline() + (figures.size() == 1 ? ". " + figures.get(0).subtitle() : "");
    Canvas canvas = new Canvas();
    canvas.open(
        "svg",
        "xmlns",
        "http://www.w3.org/2000/svg",
        "width",
        page.width(),
        "height",
        page.height(),
        "viewBox",
        box,
        "font-family",
        Text.SANS,
        "text-anchor",
        "middle",
        "stroke-linecap",
        "round",
        "aria-label",
        name);
    canvas.rect("paper", page, 0, "#fff", "", "");
    return canvas.toString();
  }

  private static void draw(Canvas canvas, Panel panel, Point top, double drop) {
    lines(canvas, panel.above(), top);
    double y = top.y() + Panel.space(panel.above()) + drop;
    canvas.shift(
        Math.round(top.x() - panel.bounds().centre().x()) + 0.5,
        Math.round(y - panel.bounds().top()) + 0.5);
    Diagram diagram = panel.figure().diagram();
    Drawing drawing = panel.drawing();
    for (int i = 0; i < diagram.threads().size(); i++) {
      Rect heading = drawing.headings().get(i);
      Point left = new Point(heading.left(), heading.bottom());
      canvas.text(
          Canvas.Font.HEADING, left.plus(heading.width() / 2, -6), diagram.threads().get(i));
      canvas.path(
          "underline", Curve.line(left, left.plus(heading.width(), 0)), Palette.BORDER, 1, "");
    }
    for (List<Node> transaction : diagram.transactions()) {
      canvas.transaction(drawing.box(transaction), transaction.get(0).aborted());
    }
    for (Box vertex : diagram.vertices()) {
      int id = vertex.node().id();
      node(canvas, vertex, drawing.node(id), panel.figure().shaded().contains(id));
    }
    for (int i = 0; i < diagram.arcs().size(); i++) {
      edge(canvas, i, diagram.arcs().get(i), drawing.routes().get(i));
    }
    canvas.close("g");
    lines(canvas, panel.below(), new Point(top.x(), y + panel.bounds().height() + 10));
  }

  private static void lines(Canvas canvas, List<String> lines, Point top) {
    for (int i = 0; i < lines.size(); i++) {
      canvas.text(Canvas.Font.BODY, top.plus(0, 12 + i * LINE), lines.get(i));
    }
  }

  private static void node(Canvas canvas, Box vertex, Rect rect, boolean shaded) {
    Node node = vertex.node();
    canvas.open("g", "class", shaded ? "node shaded" : "node", "data-node", node.id());
    canvas.rect("face", rect, 4, shaded ? Palette.SHADE : "#fff", vertex.border(shaded), "");
    Point line = rect.centre().plus(0, vertex.detail().isEmpty() ? 4.5 : -2.5);
    canvas.open(
        "text",
        "class",
        "ink",
        "x",
        line.x(),
        "y",
        line.y(),
        "fill",
        Palette.INK,
        "font-size",
        Box.SIZE);
    if (!vertex.prefix().isEmpty()) {
      canvas
          .open("tspan", "class", "muted", "fill", Palette.MUTED, "font-size", Box.SMALL)
          .characters(vertex.prefix())
          .close("tspan");
    }
    canvas
        .open(
            "tspan",
            "font-weight",
            vertex.prominent() ? "bold" : "",
            "dx",
            vertex.prefix().isEmpty() ? "" : "5")
        .characters(vertex.head())
        .close("tspan")
        .characters(vertex.operands().isEmpty() ? "" : " " + vertex.operands())
        .close("text");
    if (!vertex.detail().isEmpty()) {
      canvas
          .open(
              "text",
              "class",
              "muted",
              "x",
              line.x(),
              "y",
              line.y() + 15,
              "fill",
              Palette.MUTED,
              "font-size",
              Box.SMALL,
              "font-family",
              Text.MONO)
          .characters(vertex.detail())
          .close("text");
    }
    canvas.close("g");
  }

  private static void edge(Canvas canvas, int index, Arc arc, Drawing.Route route) {
    canvas.open("g", "class", classes(arc.stroke(), arc.onCycle()), "data-arc", index);
    canvas.arrow(route.curve(), arc.stroke(), arc.onCycle());
    Point letter = route.letter();
    if (letter != null) {
      canvas
          .open(
              "text",
              "class",
              "letter",
              "x",
              letter.x(),
              "y",
              letter.y() + 4,
              "fill",
              arc.stroke().colour(arc.onCycle()),
              "font-size",
              Arc.LETTER_SIZE,
              "font-weight",
              "bold",
              "font-style",
              "italic")
          .characters(arc.letter())
          .close("text");
    }
    canvas.close("g");
  }

  static String classes(Stroke stroke, boolean onCycle) {
    return "edge " + stroke.name().toLowerCase(Locale.ROOT) + (onCycle ? " cycle" : "");
  }
}
