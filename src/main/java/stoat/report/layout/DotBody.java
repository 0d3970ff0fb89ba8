package stoat.report.layout;

import static guru.nidi.graphviz.attribute.Attributes.attr;
import static guru.nidi.graphviz.attribute.Attributes.attrs;
import static guru.nidi.graphviz.model.Factory.mutGraph;
import static guru.nidi.graphviz.model.Factory.mutNode;

import guru.nidi.graphviz.attribute.Attributes;
import guru.nidi.graphviz.attribute.Color;
import guru.nidi.graphviz.attribute.Font;
import guru.nidi.graphviz.attribute.ForLink;
import guru.nidi.graphviz.attribute.Label;
import guru.nidi.graphviz.attribute.LinkAttr;
import guru.nidi.graphviz.attribute.Rank;
import guru.nidi.graphviz.attribute.Shape;
import guru.nidi.graphviz.attribute.Style;
import guru.nidi.graphviz.model.Link;
import guru.nidi.graphviz.model.MutableGraph;
import guru.nidi.graphviz.model.MutableNode;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import stoat.execution.Node;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Box;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Stroke;

/**
 * The graph that makes Graphviz's {@code dot} keep a diagram's grid. Each column is a group with a
 * heavy spine, which dot keeps straight, and each edge spans exactly the ranks between the rows of
 * its ends, so that dot still untangles the edges but moves no node to another row. Transactions
 * get no clusters, which dot cannot always rank.
 */
final class DotBody {
  private static final Attributes<ForLink> HEAVY = attr("weight", 1000);

  private final Diagram diagram;
  private final Map<Integer, Integer> rows = new HashMap<>();
  private final BitSet spines = new BitSet();
  private final Map<String, MutableNode> nodes = new LinkedHashMap<>();

  DotBody(Diagram diagram) {
    this.diagram = diagram;
  }

  /** The graph, whose {@code toString} is its DOT. */
  MutableGraph graph() {
    MutableGraph graph = mutGraph("stoat").setDirected(true);
    graph.graphAttrs().add(attr("newrank", true), attr("nodesep", 0.7), Rank.sep(0.45));
    graph.nodeAttrs().add(Shape.BOX, attr("fixedsize", true), Label.of(""));
    graph.linkAttrs().add("dir", "none");
    MutableGraph headings = mutGraph().setDirected(true);
    headings.graphAttrs().add(Rank.inSubgraph(Rank.RankType.SAME));
    int last = 0;
    for (int thread = 0; thread < diagram.threads().size(); thread++) {
      last = Math.max(last, column(thread));
      // A subgraph takes in whatever its nodes link to, so it gets namesakes without links.
      headings.add(mutNode("t" + thread));
      for (int left = 0; left < thread; left++) {
        keepLeftOf(left, thread);
      }
    }
    graph.add(headings);
    for (Box vertex : diagram.column(Node.INIT)) {
      node(vertex, vertex.width(), -1);
      // Without a tie to the headings, an initial node could sink to their rank.
      link(name(vertex.node().id()), "t" + nearest(vertex), attrs(Style.INVIS, LinkAttr.weight(0)));
    }
    for (Box vertex : diagram.column(Node.FINAL)) {
      node(vertex, vertex.width(), last + 1);
    }
    for (int i = 0; i < diagram.arcs().size(); i++) {
      edge(i, diagram.arcs().get(i));
    }
    return graph.add(List.copyOf(nodes.values()));
  }

  /** dot keeps two nodes of a rank in order only if an edge joins those very two. */
  private void keepLeftOf(int left, int right) {
    link("t" + left, "t" + right, attrs(Style.INVIS));
    List<Box> lefts = diagram.column(left);
    List<Box> rights = diagram.column(right);
    for (int row = 0; row < Math.min(lefts.size(), rights.size()); row++) {
      link(
          name(lefts.get(row).id()),
          name(rights.get(row).id()),
          attrs(Style.INVIS, attr("minlen", 0)));
    }
  }

  /** Adds a thread's heading, nodes and spine, and returns its last row. */
  private int column(int thread) {
    String group = "t" + thread;
    double width = diagram.columnWidth(thread);
    sized(group, width, GridLayout.HEADING_HEIGHT).add("group", group);
    String above = group;
    int row = 0;
    for (Box vertex : diagram.column(thread)) {
      node(vertex, width, ++row).add("group", group);
      String below = name(vertex.node().id());
      int spine = spineArc(above, below);
      if (spine >= 0) {
        spines.set(spine);
      } else if (row == 1) {
        // A label, even a blank one, makes dot leave room for edges between the rows.
        link(above, below, attrs(Style.INVIS, HEAVY, Label.of(" "), Font.size(4)));
      } else {
        link(above, below, attrs(Style.INVIS, HEAVY));
      }
      above = below;
    }
    return row;
  }

  /** The index of an arc that can serve as the spine between two nodes, or -1. */
  private int spineArc(String above, String below) {
    List<Arc> arcs = diagram.arcs();
    return IntStream.range(0, arcs.size())
        .filter(i -> arcs.get(i).stays() && arcs.get(i).stroke() != Stroke.RULE)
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

  private MutableNode node(Box vertex, double width, int row) {
    rows.put(vertex.node().id(), row);
    return sized(name(vertex.node().id()), width, vertex.height());
  }

  private MutableNode sized(String name, double width, double height) {
    return named(name).add("width", Dot.inches(width)).add("height", Dot.inches(height));
  }

  private void edge(int index, Arc arc) {
    int span = rows.getOrDefault(arc.to(), 0) - rows.getOrDefault(arc.from(), 0);
    boolean backwards = span < 0 || (span == 0 && arc.to() < arc.from());
    // The output names no edge, so its colour carries its index.
    Attributes<ForLink> length = spines.get(index) ? HEAVY : attr("minlen", Math.abs(span));
    link(
        name(backwards ? arc.to() : arc.from()),
        name(backwards ? arc.from() : arc.to()),
        attrs(length, Color.rgb(index)));
  }

  /** The end is a namesake, or hashing a node would walk the whole graph. */
  private void link(String from, String to, Attributes<ForLink> attributes) {
    named(from).addLink(Link.to(mutNode(to)).add(attributes));
  }

  private MutableNode named(String name) {
    return nodes.computeIfAbsent(name, key -> mutNode(key));
  }

  private static String name(int id) {
    return "n" + id;
  }
}
