package stoat.report.layout;

import static guru.nidi.graphviz.attribute.Attributes.attr;
import static guru.nidi.graphviz.attribute.Attributes.attrs;

import guru.nidi.graphviz.attribute.Attributes;
import guru.nidi.graphviz.attribute.Color;
import guru.nidi.graphviz.attribute.ForLink;
import guru.nidi.graphviz.attribute.ForNode;
import guru.nidi.graphviz.model.MutableGraph;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Box;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;

/** A layout by Graphviz: one {@code dot} process places all diagrams, and only their shapes. */
public final class GraphvizLayout implements Layout {
  private final Dot dot;

  public GraphvizLayout(Dot dot) {
    this.dot = dot;
  }

  @Override
  public List<Drawing> place(List<Diagram> diagrams) throws IOException {
    StringBuilder input = new StringBuilder();
    for (Diagram diagram : diagrams) {
      MutableGraph graph = new DotBody(diagram, new Bare()).graph();
      input.append(graph.linkAttrs().add("dir", "none")).append('\n');
    }
    String plain = new String(dot.draw(input.toString(), "plain"), StandardCharsets.UTF_8);
    List<String> graphs = List.of(plain.replaceAll("\\\\\\R", "").split("(?m)^stop\\R", -1));
    if (graphs.size() != diagrams.size() + 1) {
      throw new IOException("dot did not lay out every graph; try --layout builtin");
    }
    List<Drawing> drawings = new ArrayList<>();
    for (int i = 0; i < diagrams.size(); i++) {
      drawings.add(read(diagrams.get(i), graphs.get(i)));
    }
    return drawings;
  }

  /** Reads Graphviz's "plain" format: a line for each node and each edge, in inches, y upwards. */
  private Drawing read(Diagram diagram, String plain) throws IOException {
    Map<Integer, Rect> headings = new TreeMap<>();
    Map<Integer, Rect> nodes = new LinkedHashMap<>();
    Map<Integer, Drawing.Route> routes = new TreeMap<>();
    for (String line : plain.lines().toList()) {
      String[] words = line.split(" ", -1);
      if (words[0].equals("node")) {
        Point size = point(words, 4);
        (words[1].startsWith("t") ? headings : nodes)
            .put(
                Integer.parseInt(words[1].substring(1)),
                Rect.around(point(words, 2), size.x(), -size.y()));
      } else if (words[0].equals("edge") && words[words.length - 1].startsWith("#")) {
        int index = Integer.parseInt(words[words.length - 1].substring(1), 16);
        Arc arc = diagram.arcs().get(index);
        int count = Integer.parseInt(words[3]);
        Curve curve =
            new Curve(IntStream.range(0, count).mapToObj(i -> point(words, 4 + 2 * i)).toList());
        routes.put(
            index,
            new Drawing.Route(words[1].equals("n" + arc.from()) ? curve : curve.reversed(), null));
      }
    }
    if (routes.size() != diagram.arcs().size() || nodes.size() != diagram.vertices().size()) {
      throw new IOException("dot left out part of a graph; try --layout builtin");
    }
    return new Router(
            new Drawing(
                diagram, List.copyOf(headings.values()), nodes, List.copyOf(routes.values())))
        .letter();
  }

  private static Point point(String[] words, int index) {
    return new Point(
        Double.parseDouble(words[index]) * DotBody.POINTS_PER_INCH,
        -Double.parseDouble(words[index + 1]) * DotBody.POINTS_PER_INCH);
  }

  /** No text. The output names no edge, so its colour carries its index. */
  private static final class Bare implements DotBody.Looks {
    @Override
    public Attributes<ForNode> heading(String text) {
      return attr("label", "");
    }

    @Override
    public Attributes<ForNode> node(Box vertex) {
      return attr("label", "");
    }

    @Override
    public Attributes<ForLink> edge(int index, Arc arc, boolean backwards) {
      return attrs(Color.rgb(index));
    }
  }
}
