package stoat.report.picture;

import static guru.nidi.graphviz.attribute.Attributes.attr;
import static guru.nidi.graphviz.attribute.Attributes.attrs;
import static guru.nidi.graphviz.model.Factory.mutGraph;
import static guru.nidi.graphviz.model.Factory.mutNode;

import guru.nidi.graphviz.attribute.Color;
import guru.nidi.graphviz.attribute.Font;
import guru.nidi.graphviz.attribute.Label;
import guru.nidi.graphviz.attribute.Shape;
import guru.nidi.graphviz.attribute.Style;
import guru.nidi.graphviz.model.Link;
import guru.nidi.graphviz.model.MutableGraph;
import guru.nidi.graphviz.model.MutableNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import stoat.execution.Node;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Box;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Figure;
import stoat.report.diagram.Palette;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;
import stoat.report.diagram.Text;
import stoat.report.diagram.Typeface;
import stoat.report.layout.Dot;
import stoat.report.layout.Drawing;

/** One figure in graphviz-java's model: each node, cluster and edge with its place. */
final class DotPanel {
  private static final double ARROWHEAD = 8;
  private static final double RING = 6.5;

  private final Figure figure;
  private final Drawing drawing;
  private final String prefix;
  private final Point offset;

  /** The names of its nodes start with {@code prefix}, and it is moved by {@code offset}. */
  DotPanel(Figure figure, Drawing drawing, String prefix, Point offset) {
    this.figure = figure;
    this.drawing = drawing;
    this.prefix = prefix;
    this.offset = offset;
  }

  void addTo(MutableGraph graph) {
    Diagram diagram = figure.diagram();
    for (int i = 0; i < diagram.threads().size(); i++) {
      graph.add(
          placed("t" + i, drawing.headings().get(i))
              .add(Shape.UNDERLINE, Style.SOLID, Color.rgb(Palette.BORDER))
              .add(Label.html("<b>" + Text.escaped(diagram.threads().get(i)) + "</b>")));
    }
    diagram.transactions().forEach(transaction -> graph.add(cluster(transaction)));
    Map<Integer, MutableNode> nodes = new HashMap<>();
    diagram.vertices().forEach(vertex -> nodes.put(vertex.node().id(), node(vertex)));
    for (int i = 0; i < diagram.arcs().size(); i++) {
      Arc arc = diagram.arcs().get(i);
      Objects.requireNonNull(nodes.get(arc.from())).addLink(link(arc, drawing.routes().get(i)));
    }
    diagram.vertices().forEach(vertex -> graph.add(nodes.get(vertex.node().id())));
  }

  /** Text without a border, in the middle of a place. */
  MutableNode caption(Label text, Rect place) {
    return placed("caption", place).add(Shape.PLAIN_TEXT, Style.SOLID, text);
  }

  private MutableNode placed(String name, Rect place) {
    return mutNode(prefix + name)
        .add("pos", pair(place.centre()))
        .add("width", Dot.inches(place.width()))
        .add("height", Dot.inches(place.height()));
  }

  private MutableGraph cluster(List<Node> transaction) {
    Node first = transaction.get(0);
    Rect box = drawing.box(transaction);
    String corners =
        pair(new Point(box.left(), box.bottom())) + "," + pair(new Point(box.right(), box.top()));
    MutableGraph cluster = mutGraph(prefix + "n" + first.id()).setDirected(true).setCluster(true);
    cluster
        .graphAttrs()
        .add(
            attrs(
                Label.of(""),
                attr("bb", corners),
                attr("style", first.aborted() ? "rounded,dashed" : "rounded,filled"),
                Color.rgb(Palette.BORDER),
                Color.rgb(Palette.BOX).fill()));
    transaction.forEach(member -> cluster.add(namesake(member.id())));
    return cluster;
  }

  /** A cluster would take in whatever the node itself links to. */
  private MutableNode namesake(int id) {
    return mutNode(prefix + "n" + id);
  }

  private MutableNode node(Box vertex) {
    int id = vertex.node().id();
    boolean shaded = figure.shades(vertex);
    String head = Text.escaped(vertex.head());
    // All runs of a line have one size, because Graphviz does not align their baselines.
    String label =
        (vertex.prefix().isEmpty()
                ? ""
                : DotWriter.font(Palette.MUTED, 12, Text.escaped(vertex.prefix()) + "&#160;"))
            + (vertex.prominent() ? "<b>" + head + "</b>" : head)
            + (vertex.operands().isEmpty() ? "" : "&#160;" + Text.escaped(vertex.operands()));
    if (!vertex.detail().isEmpty()) {
      label +=
          "<br/><font face=\"Courier\">"
              + DotWriter.font(Palette.MUTED, 10, Text.escaped(vertex.detail()))
              + "</font>";
    }
    return placed("n" + id, drawing.node(id))
        .add(Color.rgb(vertex.border(shaded)), Label.html(label))
        .add((shaded ? Color.rgb(Palette.SHADE) : Color.WHITE).fill());
  }

  private Link link(Arc arc, Drawing.Route route) {
    Color colour = Color.rgb(arc.stroke().colour(arc.onCycle()));
    Curve line = route.curve().shortened(ARROWHEAD);
    String tips = "e," + pair(route.curve().end());
    Link link = Link.to(namesake(arc.to()));
    if (arc.stroke().ringed()) {
      line = line.reversed().shortened(RING).reversed();
      tips = "s," + pair(route.curve().start()) + " " + tips;
      link.add(attrs(attr("dir", "both"), attr("arrowtail", "odot")));
    }
    String course = line.points().stream().map(this::pair).collect(Collectors.joining(" "));
    link.add(
        attrs(
            colour,
            attr("style", arc.stroke().dotStyle()),
            attr("penwidth", Text.number(arc.stroke().width(arc.onCycle()))),
            attr("pos", tips + " " + course)));
    Point place = route.label();
    if (place != null) {
      link.add(
          attrs(
              colour.font(), attr("lp", pair(place)), Font.size((int) arc.typeface().size() - 1)));
      link.add(Label.html(Text.escaped(arc.label())));
      if (arc.typeface() == Typeface.RELATION) {
        link.add(Font.name("Helvetica-BoldOblique"));
      }
    }
    return link;
  }

  /** Graphviz's y grows upwards. */
  private String pair(Point point) {
    return Text.number(point.x() + offset.x()) + "," + Text.number(-point.y() - offset.y());
  }
}
