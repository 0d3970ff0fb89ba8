package stoat.report.layout;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;

/** A layout by Graphviz: {@code dot} places the boxes and routes the arcs. */
public final class GraphvizLayout implements LayoutEngine {
  private final Dot dot;

  public GraphvizLayout(Dot dot) {
    this.dot = dot;
  }

  @Override
  public Drawing place(Diagram diagram) throws IOException {
    byte[] plain = dot.draw(new DotBody(diagram).graph().toString(), "plain");
    return read(diagram, new String(plain, StandardCharsets.UTF_8).replaceAll("\\\\\\R", ""));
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
    Drawing placed =
        new Drawing(diagram, List.copyOf(headings.values()), nodes, List.copyOf(routes.values()));
    try (Router router = new Router(placed)) {
      return router.label();
    }
  }

  private static Point point(String[] words, int index) {
    return new Point(
        Double.parseDouble(words[index]) * Dot.POINTS_PER_INCH,
        -Double.parseDouble(words[index + 1]) * Dot.POINTS_PER_INCH);
  }
}
