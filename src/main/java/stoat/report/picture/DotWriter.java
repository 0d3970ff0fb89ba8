package stoat.report.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Box;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Frame;
import stoat.report.diagram.Stroke;
import stoat.report.diagram.Text;
import stoat.report.layout.DotBody;

/** Writes figures in Graphviz's DOT language, for {@code dot} to lay out. */
public final class DotWriter {
  private static final double TEXT_WIDTH = 360;

  private final Frame frame;

  public DotWriter(Frame frame) {
    this.frame = frame;
  }

  /** One graph: a figure alone, or many in rows. */
  public String write(List<Figure> figures) {
    boolean sheet = figures.size() != 1;
    List<String> outer = new ArrayList<>();
    if (frame.title()) {
      outer.add(font(Canvas.INK, 15, "<b>" + Text.escaped(frame.headline()) + "</b>"));
    }
    if (!sheet) {
      outer.addAll(caption(figures.get(0)));
    }
    if (frame.legend()) {
      outer.addAll(legend(Legend.entries(figures)));
    }
    StringBuilder out = new StringBuilder("digraph stoat {\n");
    out.append("  graph [" + DotBody.SPACING + ", fontname=Helvetica, fontsize=12, pad=0.1")
        .append(", labelloc=t, label=" + table(outer) + "]\n")
        .append("  node [shape=box, style=\"rounded,filled\", fillcolor=white, fixedsize=true,")
        .append(" fontname=Helvetica, fontsize=12]\n")
        .append("  edge [arrowsize=0.7, fontname=\"Helvetica-BoldOblique\", fontsize=13]\n");
    if (sheet) {
      addSheet(figures, out);
    } else {
      out.append(statements(figures.get(0), ""));
    }
    return out.append("}\n").toString();
  }

  private static String statements(Figure figure, String prefix) {
    return new DotBody(figure.diagram(), prefix, new Painted(figure)).statements();
  }

  /** A cluster for each figure, hung from an invisible anchor for its row of the sheet. */
  private void addSheet(List<Figure> figures, StringBuilder out) {
    int across = SvgWriter.across(figures.size());
    // The anchor, the initial nodes, the headings, the longest column and the final nodes.
    int ranks = figures.stream().mapToInt(figure -> figure.diagram().rows()).max().orElse(0) + 4;
    for (int i = 0; i < figures.size(); i++) {
      String prefix = "g" + (i + 1);
      String anchor = "row" + i / across;
      if (i % across == 0) {
        out.append("  " + anchor + " [style=invis, label=\"\", width=0.01, height=0.01]\n");
        if (i > 0) {
          out.append(
              "  row"
                  + (i / across - 1)
                  + " -> "
                  + anchor
                  + " [style=invis, minlen="
                  + ranks
                  + "]\n");
        }
      }
      out.append("  subgraph cluster_" + prefix + " {\n")
          .append(
              "  graph [color=\""
                  + Canvas.BOX
                  + "\", margin=16, label="
                  + table(caption(figures.get(i)))
                  + "]\n")
          .append(statements(figures.get(i), prefix))
          .append("  }\n  " + anchor + " -> " + prefix + "t0 [style=invis, minlen=2]\n");
    }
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
              .map(entry -> sample(entry) + font(Canvas.MUTED, 11, "&#160;" + entry.meaning()))
              .collect(Collectors.joining("&#160;".repeat(5))));
    }
    return lines;
  }

  /** A label cannot hold an edge, so the legend imitates each with characters. */
  private static String sample(Legend.Entry entry) {
    Stroke stroke = entry.stroke();
    if (entry.equals(Legend.Entry.CYCLE)) {
      return font(Stroke.CYCLE_COLOUR, 11, "▬▬►");
    } else if (entry.equals(Legend.Entry.SHADED)) {
      return font(Canvas.SHADE, 11, "██");
    } else if (stroke == null) {
      return font(Canvas.BORDER, 11, entry.equals(Legend.Entry.ABORTED) ? "⬚" : "□");
    }
    String line =
        switch (stroke.dotStyle()) {
          case "dotted" -> "·····";
          case "dashed" -> "- - -";
          default -> "──";
        };
    return font(stroke.colour(false), 11, (stroke.ringed() ? "○" : "") + line + "►");
  }

  private static String table(List<String> lines) {
    return lines.isEmpty()
        ? "\"\""
        : lines.stream()
            .map(line -> "<tr><td>" + line + "</td></tr>")
            .collect(
                Collectors.joining(
                    "", "<<table border=\"0\" cellspacing=\"0\" cellpadding=\"1\">", "</table>>"));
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
    public String heading(String text) {
      return "shape=underline, style=solid, color=\""
          + Canvas.BORDER
          + "\", label=<<b>"
          + Text.escaped(text)
          + "</b>>";
    }

    @Override
    public String node(Box vertex) {
      boolean shaded = figure.shaded().contains(vertex.node().id());
      String head = Text.escaped(vertex.head());
      // All runs of a line have one size, because Graphviz does not align their baselines.
      String label =
          (vertex.prefix().isEmpty()
                  ? ""
                  : font(Canvas.MUTED, 12, Text.escaped(vertex.prefix()) + "&#160;"))
              + (vertex.prominent() ? "<b>" + head + "</b>" : head)
              + (vertex.operands().isEmpty() ? "" : "&#160;" + Text.escaped(vertex.operands()));
      if (!vertex.detail().isEmpty()) {
        label +=
            "<br/><font face=\"Courier\">"
                + font(Canvas.MUTED, 10, Text.escaped(vertex.detail()))
                + "</font>";
      }
      return "color=\""
          + vertex.border(shaded)
          + "\", "
          + (shaded ? "fillcolor=\"" + Canvas.SHADE + "\", " : "")
          + "label=<"
          + label
          + ">";
    }

    @Override
    public String edge(int index, Arc arc, boolean backwards) {
      String colour = "\"" + arc.stroke().colour(arc.onCycle()) + "\"";
      String start = arc.stroke().ringed() ? "odot" : "none";
      return "style="
          + arc.stroke().dotStyle()
          + ", color="
          + colour
          + ", penwidth="
          + Text.number(arc.stroke().width(arc.onCycle()))
          + ", dir=both, arrowtail="
          + (backwards ? "normal" : start)
          + ", arrowhead="
          + (backwards ? start : "normal")
          + (arc.letter().isEmpty()
              ? ""
              : ", fontcolor=" + colour + ", label=\" " + arc.letter() + " \"");
    }
  }
}
