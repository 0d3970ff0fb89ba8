package stoat.report.picture;

import static guru.nidi.graphviz.attribute.Attributes.attr;
import static guru.nidi.graphviz.model.Factory.mutGraph;

import guru.nidi.graphviz.attribute.Attributes;
import guru.nidi.graphviz.attribute.Font;
import guru.nidi.graphviz.attribute.ForAll;
import guru.nidi.graphviz.attribute.GraphAttr;
import guru.nidi.graphviz.attribute.Label;
import guru.nidi.graphviz.attribute.Shape;
import guru.nidi.graphviz.model.MutableGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Frame;
import stoat.report.diagram.Palette;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;
import stoat.report.diagram.Stroke;
import stoat.report.diagram.Text;
import stoat.report.diagram.Typeface;
import stoat.report.layout.Drawing;

/**
 * Writes figures in Graphviz's DOT language. Everything has its place already, and {@code dot} only
 * draws: left to itself it fails on some graphs with clusters, and swaps the threads of others.
 */
public final class DotWriter {
  private static final double TEXT_WIDTH = 420;
  private static final double LINE = 17;
  private static final double GAP = 60;
  private static final Attributes<ForAll> HELVETICA = Font.config("Helvetica", 12);

  private final Frame frame;

  public DotWriter(Frame frame) {
    this.frame = frame;
  }

  /** One graph: a figure alone, or many in rows, each laid out as the drawing at its index. */
  public String write(List<Figure> figures, List<Drawing> drawings) {
    MutableGraph graph = mutGraph("stoat").setDirected(true);
    List<String> lines = new ArrayList<>();
    if (frame.title()) {
      lines.add(font(Palette.INK, 15, "<b>" + Text.escaped(frame.headline()) + "</b>"));
    }
    if (figures.size() == 1) {
      lines.addAll(caption(figures.get(0), TEXT_WIDTH));
      new DotPanel(figures.get(0), drawings.get(0), "", new Point(0, 0)).addTo(graph);
    } else {
      addSheet(figures, drawings, graph);
    }
    if (frame.legend()) {
      lines.addAll(legend(figures));
    }
    graph.graphAttrs().add(attr("layout", "nop2"), attr("splines", true), GraphAttr.pad(0.15));
    graph.graphAttrs().add(HELVETICA, attr("labelloc", "t"), table(lines));
    graph.nodeAttrs().add(HELVETICA, Shape.BOX, attr("fixedsize", "shape"));
    graph.nodeAttrs().add("style", "rounded,filled");
    graph.linkAttrs().add(HELVETICA, attr("arrowsize", 0.7));
    return graph + "\n";
  }

  private void addSheet(List<Figure> figures, List<Drawing> drawings, MutableGraph graph) {
    List<Rect> bounds = drawings.stream().map(Drawing::bounds).toList();
    double width = bounds.stream().mapToDouble(Rect::width).reduce(TEXT_WIDTH / 2, Math::max);
    List<List<String>> captions = figures.stream().map(figure -> caption(figure, width)).toList();
    double above = LINE * captions.stream().mapToInt(List::size).max().orElse(0) + LINE;
    double height = above + bounds.stream().mapToDouble(Rect::height).max().orElse(0);
    int across = Composer.across(figures.size());
    for (int i = 0; i < figures.size(); i++) {
      Point top = new Point(bounds.get(i).centre().x(), bounds.get(i).top() - above);
      int row = i / across;
      Point offset =
          new Point((i % across) * (width + GAP) - top.x(), row * (height + GAP) - top.y());
      DotPanel panel = new DotPanel(figures.get(i), drawings.get(i), "g" + (i + 1), offset);
      panel.addTo(graph);
      if (!captions.get(i).isEmpty()) {
        graph.add(
            panel.caption(
                table(captions.get(i)), Rect.around(top.plus(0, above / 2), width, above)));
      }
    }
  }

  private List<String> caption(Figure figure, double width) {
    return Stream.of(figure.subtitle(), figure.note())
        .filter(text -> frame.title())
        .flatMap(text -> Text.wrapped(text, Typeface.CAPTION, width).stream())
        .map(Text::escaped)
        .toList();
  }

  private static List<String> legend(List<Figure> figures) {
    List<String> lines = new ArrayList<>();
    for (List<Legend.Entry> line : new Legend(figures, TEXT_WIDTH).lines()) {
      lines.add(
          line.stream()
              .map(
                  entry ->
                      sample(entry)
                          + font(Palette.MUTED, 11, "&#160;" + Text.escaped(entry.meaning())))
              .collect(Collectors.joining("&#160;".repeat(5))));
    }
    return lines;
  }

  /** A label cannot hold an edge, so the legend imitates each with characters. */
  private static String sample(Legend.Entry entry) {
    Stroke stroke = entry.stroke();
    if (stroke == null) {
      return switch (entry.mark()) {
        case SHADED -> font(Palette.SHADE, 11, "██");
        case TRANSACTION -> font(Palette.BORDER, 11, "□");
        case ABORTED -> font(Palette.BORDER, 11, "⬚");
        default -> "";
      };
    }
    String line =
        switch (stroke.dotStyle()) {
          case "dotted" -> "·····";
          case "dashed" -> "- - -";
          default -> "──";
        };
    return font(
        stroke.colour(entry.mark() == Legend.Mark.RED_ARROW),
        11,
        (stroke.ringed() ? "○" : "") + line + "►");
  }

  private static Label table(List<String> lines) {
    return lines.isEmpty()
        ? Label.of("")
        : Label.html(
            lines.stream()
                .map(line -> "<tr><td>" + line + "</td></tr>")
                .collect(
                    Collectors.joining(
                        "",
                        "<table border=\"0\" cellspacing=\"0\" cellpadding=\"1\">",
                        "</table>")));
  }

  static String font(String colour, double size, String markup) {
    return "<font color=\""
        + colour
        + "\" point-size=\""
        + Text.number(size)
        + "\">"
        + markup
        + "</font>";
  }
}
