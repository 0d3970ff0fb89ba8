package stoat.report.picture;

import static guru.nidi.graphviz.attribute.Attributes.attr;
import static guru.nidi.graphviz.attribute.Attributes.attrs;

import guru.nidi.graphviz.attribute.Attributes;
import guru.nidi.graphviz.attribute.Color;
import guru.nidi.graphviz.attribute.Font;
import guru.nidi.graphviz.attribute.ForAll;
import guru.nidi.graphviz.attribute.ForLink;
import guru.nidi.graphviz.attribute.ForNode;
import guru.nidi.graphviz.attribute.GraphAttr;
import guru.nidi.graphviz.attribute.Label;
import guru.nidi.graphviz.attribute.Shape;
import guru.nidi.graphviz.attribute.Style;
import guru.nidi.graphviz.model.MutableGraph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Box;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Frame;
import stoat.report.diagram.Palette;
import stoat.report.diagram.Stroke;
import stoat.report.diagram.Text;
import stoat.report.layout.Dot;
import stoat.report.layout.DotBody;

/** Writes figures in Graphviz's DOT language, for {@code dot} to lay out. */
public final class DotWriter {
  private static final double TEXT_WIDTH = 360;
  private static final Attributes<ForAll> HELVETICA = Font.config("Helvetica", 12);

  private final Frame frame;

  public DotWriter(Frame frame) {
    this.frame = frame;
  }

  /** A graph for each figure. {@code dot} cannot always rank several as clusters of one. */
  public String write(List<Figure> figures) {
    return figures.stream().map(figure -> graph(figure) + "\n").collect(Collectors.joining());
  }

  /** One picture of the figures, as {@code dot} draws it in {@code png} or {@code pdf}. */
  public byte[] draw(List<Figure> figures, Dot dot, String format) throws IOException {
    // Twice the screen's resolution, or the second line of a box is blurred.
    String[] options = format.equals("png") ? new String[] {"-Gdpi=144"} : new String[0];
    return figures.size() == 1
        ? dot.draw(write(figures), format, options)
        : dot.drawPacked(write(figures), SvgWriter.across(figures.size()), format, options);
  }

  private MutableGraph graph(Figure figure) {
    List<String> lines = new ArrayList<>();
    if (frame.title()) {
      lines.add(font(Palette.INK, 15, "<b>" + Text.escaped(frame.headline()) + "</b>"));
    }
    lines.addAll(caption(figure));
    if (frame.legend()) {
      lines.addAll(legend(Legend.entries(List.of(figure))));
    }
    MutableGraph graph = new DotBody(figure.diagram(), new Painted(figure)).graph();
    graph.graphAttrs().add(HELVETICA, GraphAttr.pad(0.1), attr("labelloc", "t"), table(lines));
    graph.nodeAttrs().add(HELVETICA, attr("style", "rounded,filled"), Color.WHITE.fill());
    graph.linkAttrs().add(Font.config("Helvetica-BoldOblique", 13), attr("arrowsize", 0.7));
    return graph;
  }

  private List<String> caption(Figure figure) {
    return Stream.of(figure.subtitle(), figure.note())
        .filter(text -> frame.title())
        .flatMap(text -> Text.wrapped(text, 12, TEXT_WIDTH).stream())
        .map(Text::escaped)
        .toList();
  }

  private static List<String> legend(List<Legend.Entry> entries) {
    List<String> lines = new ArrayList<>();
    for (List<Legend.Entry> line : new Legend(entries, TEXT_WIDTH).lines()) {
      lines.add(
          line.stream()
              .map(entry -> sample(entry) + font(Palette.MUTED, 11, "&#160;" + entry.meaning()))
              .collect(Collectors.joining("&#160;".repeat(5))));
    }
    return lines;
  }

  /** A label cannot hold an edge, so the legend imitates each with characters. */
  private static String sample(Legend.Entry entry) {
    Stroke stroke = entry.stroke();
    if (entry.equals(Legend.Entry.CYCLE)) {
      return font(Palette.CYCLE, 11, "▬▬►");
    } else if (entry.equals(Legend.Entry.SHADED)) {
      return font(Palette.SHADE, 11, "██");
    } else if (stroke == null) {
      return font(Palette.BORDER, 11, entry.equals(Legend.Entry.ABORTED) ? "⬚" : "□");
    }
    String line =
        switch (stroke.dotStyle()) {
          case "dotted" -> "·····";
          case "dashed" -> "- - -";
          default -> "──";
        };
    return font(stroke.colour(false), 11, (stroke.ringed() ? "○" : "") + line + "►");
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

  private static String font(String colour, double size, String markup) {
    return "<font color=\""
        + colour
        + "\" point-size=\""
        + Text.number(size)
        + "\">"
        + markup
        + "</font>";
  }

  /** Labels and colours as in the SVG. */
  private record Painted(Figure figure) implements DotBody.Looks {
    @Override
    public Attributes<ForNode> heading(String text) {
      return attrs(
          Shape.UNDERLINE,
          Style.SOLID,
          Color.rgb(Palette.BORDER),
          Label.html("<b>" + Text.escaped(text) + "</b>"));
    }

    @Override
    public Attributes<ForNode> node(Box vertex) {
      boolean shaded = figure.shaded().contains(vertex.node().id());
      String head = Text.escaped(vertex.head());
      // All runs of a line have one size, because Graphviz does not align their baselines.
      String label =
          (vertex.prefix().isEmpty()
                  ? ""
                  : font(Palette.MUTED, 12, Text.escaped(vertex.prefix()) + "&#160;"))
              + (vertex.prominent() ? "<b>" + head + "</b>" : head)
              + (vertex.operands().isEmpty() ? "" : "&#160;" + Text.escaped(vertex.operands()));
      if (!vertex.detail().isEmpty()) {
        label +=
            "<br/><font face=\"Courier\">"
                + font(Palette.MUTED, 10, Text.escaped(vertex.detail()))
                + "</font>";
      }
      return attrs(
          Color.rgb(vertex.border(shaded)),
          (shaded ? Color.rgb(Palette.SHADE) : Color.WHITE).fill(),
          Label.html(label));
    }

    @Override
    public Attributes<ForLink> edge(int index, Arc arc, boolean backwards) {
      Color colour = Color.rgb(arc.stroke().colour(arc.onCycle()));
      String start = arc.stroke().ringed() ? "odot" : "none";
      Attributes<ForLink> line =
          attrs(
              colour,
              attr("style", arc.stroke().dotStyle()),
              attr("penwidth", Text.number(arc.stroke().width(arc.onCycle()))),
              attr("dir", "both"),
              attr("arrowtail", backwards ? "normal" : start),
              attr("arrowhead", backwards ? start : "normal"));
      return arc.letter().isEmpty()
          ? line
          : attrs(
              line, colour.font(), Label.html("&#160;" + Text.escaped(arc.letter()) + "&#160;"));
    }
  }
}
