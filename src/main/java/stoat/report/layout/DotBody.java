package stoat.report.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stoat.execution.Node;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Box;
import stoat.report.diagram.Diagram;
import stoat.report.picture.Canvas;

/**
 * The statements that make Graphviz's {@code dot} keep a diagram's grid. Each column is a group
 * with a heavy spine, which dot keeps straight, and each edge spans exactly the ranks between the
 * rows of its ends, so that dot still untangles the edges but moves no node to another row.
 */
public final class DotBody {
  static final double POINTS_PER_INCH = 72;
  public static final String SPACING = "newrank=true, nodesep=0.6, ranksep=0.4";

  private static final String HEAVY = "weight=1000";

  private final Diagram diagram;
  private final String prefix;
  private final Looks looks;
  private final Map<Integer, Integer> rows = new HashMap<>();
  private final BitSet spines = new BitSet();
  private final StringBuilder out = new StringBuilder();

  /** The attributes that do not bear on the grid. */
  public interface Looks {
    String heading(String text);

    String node(Box vertex);

    /** If {@code backwards}, the edge is written from its end to its start. */
    String edge(int index, Arc arc, boolean backwards);
  }

  /** The names of the nodes start with {@code prefix}. */
  public DotBody(Diagram diagram, String prefix, Looks looks) {
    this.diagram = diagram;
    this.prefix = prefix;
    this.looks = looks;
  }

  public String statements() {
    List<String> headings = new ArrayList<>();
    int last = 0;
    for (int thread = 0; thread < diagram.threads().size(); thread++) {
      headings.add(prefix + "t" + thread);
      last = Math.max(last, column(thread));
    }
    line(
        "{ rank=same; "
            + String.join(" -> ", headings)
            + (headings.size() > 1 ? " [style=invis]" : "")
            + " }");
    for (Box vertex : diagram.column(Node.INIT)) {
      node(vertex, vertex.width(), -1, "");
      // Without a tie to the headings, an initial node could sink to their rank.
      line(
          name(vertex.node().id())
              + " -> "
              + prefix
              + "t"
              + nearest(vertex)
              + " [style=invis, weight=0]");
    }
    for (Box vertex : diagram.column(Node.FINAL)) {
      node(vertex, vertex.width(), last + 1, "");
    }
    for (List<Node> transaction : diagram.transactions()) {
      Node first = transaction.get(0);
      String style = first.aborted() ? "rounded,dashed" : "rounded,filled";
      line("subgraph cluster_" + name(first.id()) + " {");
      line(
          "  graph [label=\"\", style=\""
              + style
              + "\", margin=7, color=\""
              + Canvas.BORDER
              + "\", fillcolor=\""
              + Canvas.BOX
              + "\"]");
      line("  " + transaction.stream().map(n -> name(n.id())).collect(Collectors.joining("; ")));
      line("}");
    }
    for (int i = 0; i < diagram.arcs().size(); i++) {
      edge(i, diagram.arcs().get(i));
    }
    return out.toString();
  }

  /** Writes a thread's heading, nodes and spine, and returns its last row. */
  private int column(int thread) {
    String above = prefix + "t" + thread;
    String group = "group=" + above + ", ";
    double width = diagram.columnWidth(thread);
    line(
        above
            + " ["
            + group
            + size(width, GridLayout.HEADING_HEIGHT)
            + looks.heading(diagram.threads().get(thread))
            + "]");
    int row = 0;
    for (Box vertex : diagram.column(thread)) {
      node(vertex, width, ++row, group);
      String below = name(vertex.node().id());
      int spine = spineArc(above, below);
      if (spine >= 0) {
        spines.set(spine);
      } else {
        // A label, even a blank one, makes dot leave room for edges between the rows.
        line(
            above
                + " -> "
                + below
                + " [style=invis, "
                + HEAVY
                + (row == 1 ? ", label=\" \", fontsize=4]" : "]"));
      }
      above = below;
    }
    return row;
  }

  /** The index of an arc that can serve as the spine between two nodes, or -1. */
  private int spineArc(String above, String below) {
    List<Arc> arcs = diagram.arcs();
    return IntStream.range(0, arcs.size())
        .filter(i -> arcs.get(i).lastStep() == Arc.STAYS && arcs.get(i).letter().isEmpty())
        .filter(i -> name(arcs.get(i).from()).equals(above) && name(arcs.get(i).to()).equals(below))
        .findFirst()
        .orElse(-1);
  }

  private int nearest(Box initial) {
    return diagram.arcs().stream()
        .filter(arc -> arc.from() == initial.node().id())
        .mapToInt(arc -> arc.edge().to().thread())
        .filter(thread -> thread >= 0)
        .findFirst()
        .orElse(0);
  }

  private void node(Box vertex, double width, int row, String group) {
    rows.put(vertex.node().id(), row);
    line(
        name(vertex.node().id())
            + " ["
            + group
            + size(width, vertex.height())
            + looks.node(vertex)
            + "]");
  }

  private void edge(int index, Arc arc) {
    int span = rows.getOrDefault(arc.to(), 0) - rows.getOrDefault(arc.from(), 0);
    boolean backwards = span < 0 || (span == 0 && arc.to() < arc.from());
    String ends =
        backwards
            ? name(arc.to()) + " -> " + name(arc.from())
            : name(arc.from()) + " -> " + name(arc.to());
    line(
        ends
            + " ["
            + (spines.get(index) ? HEAVY : "minlen=" + Math.abs(span))
            + ", "
            + looks.edge(index, arc, backwards)
            + "]");
  }

  private String name(int id) {
    return prefix + "n" + id;
  }

  private static String size(double width, double height) {
    return "width=" + inches(width) + ", height=" + inches(height) + ", ";
  }

  private static double inches(double pixels) {
    return Math.ceil(pixels / POINTS_PER_INCH * 100) / 100;
  }

  private void line(String text) {
    out.append("  ").append(text).append('\n');
  }
}
