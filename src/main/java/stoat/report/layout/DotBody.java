package stoat.report.layout;

import static guru.nidi.graphviz.attribute.Attributes.attr;
import static guru.nidi.graphviz.attribute.Attributes.attrs;
import static guru.nidi.graphviz.model.Factory.mutGraph;
import static guru.nidi.graphviz.model.Factory.mutNode;

import guru.nidi.graphviz.attribute.Attributes;
import guru.nidi.graphviz.attribute.Color;
import guru.nidi.graphviz.attribute.Font;
import guru.nidi.graphviz.attribute.ForLink;
import guru.nidi.graphviz.attribute.ForNode;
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
import stoat.report.diagram.Palette;

/**
 * The graph that makes Graphviz's {@code dot} keep a diagram's grid. Each column is a group with a
 * heavy spine, which dot keeps straight, and each edge spans exactly the ranks between the rows of
 * its ends, so that dot still untangles the edges but moves no node to another row.
 */
public final class DotBody {
  static final double POINTS_PER_INCH = 72;

  private static final Attributes<ForLink> HEAVY = attr("weight", 1000);

  private final Diagram diagram;
  private final Looks looks;
  private final Map<Integer, Integer> rows = new HashMap<>();
  private final BitSet spines = new BitSet();
  private final Map<String, MutableNode> nodes = new LinkedHashMap<>();

  /** The attributes that do not bear on the grid. */
  public interface Looks {
    Attributes<ForNode> heading(String text);

    Attributes<ForNode> node(Box vertex);

    /** If {@code backwards}, the edge is written from its end to its start. */
    Attributes<ForLink> edge(int index, Arc arc, boolean backwards);
  }

  public DotBody(Diagram diagram, Looks looks) {
    this.diagram = diagram;
    this.looks = looks;
  }

  /** The graph, whose {@code toString} is its DOT. */
  public MutableGraph graph() {
    MutableGraph graph = mutGraph("stoat").setDirected(true);
    graph.graphAttrs().add(attr("newrank", true), attr("nodesep", 0.6), Rank.sep(0.4));
    graph.nodeAttrs().add(Shape.BOX, attr("fixedsize", true));
    MutableGraph headings = mutGraph().setDirected(true);
    headings.graphAttrs().add(Rank.inSubgraph(Rank.RankType.SAME));
    int last = 0;
    for (int thread = 0; thread < diagram.threads().size(); thread++) {
      last = Math.max(last, column(thread));
      // A subgraph takes in whatever its nodes link to, so it gets namesakes without links.
      headings.add(mutNode("t" + thread));
      // dot keeps two nodes of a rank in order only if an edge joins those very two.
      for (int left = 0; left < thread; left++) {
        link("t" + left, "t" + thread, attrs(Style.INVIS));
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
    diagram.transactions().forEach(transaction -> graph.add(cluster(transaction)));
    for (int i = 0; i < diagram.arcs().size(); i++) {
      edge(i, diagram.arcs().get(i));
    }
    return graph.add(List.copyOf(nodes.values()));
  }

  private static MutableGraph cluster(List<Node> transaction) {
    Node first = transaction.get(0);
    MutableGraph cluster = mutGraph(name(first.id())).setDirected(true).setCluster(true);
    cluster
        .graphAttrs()
        .add(
            attrs(
                Label.of(""),
                attr("style", first.aborted() ? "rounded,dashed" : "rounded,filled"),
                attr("margin", 7),
                Color.rgb(Palette.BORDER),
                Color.rgb(Palette.BOX).fill()));
    transaction.forEach(member -> cluster.add(mutNode(name(member.id()))));
    return cluster;
  }

  /** Adds a thread's heading, nodes and spine, and returns its last row. */
  private int column(int thread) {
    String group = "t" + thread;
    double width = diagram.columnWidth(thread);
    sized(group, width, GridLayout.HEADING_HEIGHT)
        .add("group", group)
        .add(looks.heading(diagram.threads().get(thread)));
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

  private MutableNode node(Box vertex, double width, int row) {
    rows.put(vertex.node().id(), row);
    return sized(name(vertex.node().id()), width, vertex.height()).add(looks.node(vertex));
  }

  private MutableNode sized(String name, double width, double height) {
    return named(name).add("width", inches(width)).add("height", inches(height));
  }

  private void edge(int index, Arc arc) {
    int span = rows.getOrDefault(arc.to(), 0) - rows.getOrDefault(arc.from(), 0);
    boolean backwards = span < 0 || (span == 0 && arc.to() < arc.from());
    Attributes<ForLink> length = spines.get(index) ? HEAVY : attr("minlen", Math.abs(span));
    link(
        name(backwards ? arc.to() : arc.from()),
        name(backwards ? arc.from() : arc.to()),
        attrs(length, looks.edge(index, arc, backwards)));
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

  private static double inches(double pixels) {
    return Math.ceil(pixels / POINTS_PER_INCH * 100) / 100;
  }
}
