package stoat.report.picture;

import java.util.ArrayList;
import java.util.List;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Frame;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;
import stoat.report.diagram.Text;
import stoat.report.diagram.Typeface;
import stoat.report.layout.Drawing;

/** Makes a page of figures: one alone, or many on a sheet under one title and one legend. */
public final class Composer {
  private static final double MARGIN = 10;
  private static final double SHEET_GAP = 30;
  private static final double LINE = 16;
  private static final double NARROWEST = 340;

  private final Frame frame;

  public Composer(Frame frame) {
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

  /** An SVG document with the figures in rows, each laid out as the drawing at the same index. */
  public String svg(List<Figure> figures, List<Drawing> drawings) {
    return compose(figures, drawings, new SvgCanvas());
  }

  /** The same as a {@code tikzpicture}. */
  public String tikz(List<Figure> figures, List<Drawing> drawings) {
    return compose(figures, drawings, new TikzCanvas());
  }

  private String compose(List<Figure> figures, List<Drawing> drawings, Canvas body) {
    List<Rect> bounds = drawings.stream().map(Drawing::bounds).toList();
    int across = across(figures.size());
    double narrowest = frame.title() || frame.legend() ? NARROWEST / across : 0;
    double cell = bounds.stream().mapToDouble(Rect::width).reduce(narrowest, Math::max);
    double inner = across * (cell + SHEET_GAP) - SHEET_GAP;
    double width = Math.max(inner, frame.title() ? Typeface.TITLE.roomFor(frame.headline()) : 0);
    Legend legend = new Legend(frame.legend() ? figures : List.of(), width);
    width = Math.max(width, legend.width());
    List<Panel> panels = new ArrayList<>();
    for (int i = 0; i < figures.size(); i++) {
      panels.add(panel(figures.get(i), drawings.get(i), bounds.get(i), across == 1 ? width : cell));
    }
    double centre = MARGIN + width / 2;
    double y = MARGIN;
    if (frame.title()) {
      new Painter(body).text(Typeface.TITLE, new Point(centre, y + 13), true, frame.headline());
      y += panels.size() == 1 ? 20 : 32;
    }
    for (int first = 0; first < panels.size(); first += across) {
      List<Panel> row = panels.subList(first, Math.min(panels.size(), first + across));
      // Level thread headings make the graphs of a row easy to compare.
      double level = row.stream().mapToDouble(Composer::headroom).max().orElse(0);
      double bottom = y;
      for (int i = 0; i < row.size(); i++) {
        double x = centre - inner / 2 + cell / 2 + i * (cell + SHEET_GAP);
        double drop = level - headroom(row.get(i));
        draw(body, row.get(i), new Point(x, y), drop);
        bottom = Math.max(bottom, y + drop + row.get(i).height());
      }
      y = bottom + (first + across < panels.size() ? SHEET_GAP : 0);
    }
    legend.draw(body, centre, y);
    Rect page =
        new Rect(0, 0, Math.ceil(width + 2 * MARGIN), Math.ceil(y + legend.height() + MARGIN));
    return body.finish(
        page, frame.headline() + (figures.size() == 1 ? ". " + figures.get(0).subtitle() : ""));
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
    return new Panel(
        figure,
        drawing,
        bounds,
        Text.wrapped(frame.title() ? figure.subtitle() : "", Typeface.CAPTION, width),
        Text.wrapped(frame.title() ? figure.note() : "", Typeface.CAPTION, width));
  }

  private static void draw(Canvas canvas, Panel panel, Point top, double drop) {
    lines(canvas, panel.above(), top);
    double y = top.y() + Panel.space(panel.above()) + drop;
    canvas.begin(
        new Point(
            Math.round(top.x() - panel.bounds().centre().x()) + 0.5,
            Math.round(y - panel.bounds().top()) + 0.5));
    new Painter(canvas).figure(panel.figure(), panel.drawing());
    canvas.end();
    lines(canvas, panel.below(), new Point(top.x(), y + panel.bounds().height() + 10));
  }

  private static void lines(Canvas canvas, List<String> lines, Point top) {
    for (int i = 0; i < lines.size(); i++) {
      new Painter(canvas).text(Typeface.CAPTION, top.plus(0, 12 + i * LINE), true, lines.get(i));
    }
  }
}
