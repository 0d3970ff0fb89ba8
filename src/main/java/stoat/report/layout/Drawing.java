package stoat.report.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stoat.execution.Node;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;

/** Where the parts of a diagram are. */
public final class Drawing {
  static final double BOX_MARGIN = 7;

  private static final double WIDEST_BULGE = 32;

  private final Diagram diagram;
  private final List<Rect> headings;
  private final Map<Integer, Rect> nodes;
  private final List<Route> routes;

  /** The course of an arc, from border to border, and the centre of its label if it has one. */
  public record Route(Curve curve, @Nullable Point label) {}

  Drawing(Diagram diagram, List<Rect> headings, Map<Integer, Rect> nodes, List<Route> routes) {
    this.diagram = diagram;
    this.headings = headings;
    this.nodes = nodes;
    this.routes = routes;
  }

  Drawing withRoutes(List<Route> others) {
    return new Drawing(diagram, headings, nodes, others);
  }

  public Diagram diagram() {
    return diagram;
  }

  public List<Rect> headings() {
    return headings;
  }

  public Rect node(int id) {
    return Objects.requireNonNull(nodes.get(id));
  }

  /** In the order of the diagram's arcs. */
  public List<Route> routes() {
    return routes;
  }

  /** The box of a transaction: round its nodes, and on both sides wide enough for its own arcs. */
  public Rect box(List<Node> transaction) {
    Rect box =
        transaction.stream().map(member -> node(member.id())).reduce(Rect::union).orElseThrow();
    double half = box.width() / 2;
    for (int i = 0; i < routes.size(); i++) {
      Arc arc = diagram.arcs().get(i);
      if (arc.insideTransaction()
          && arc.edge().from().transaction() == transaction.get(0).transaction()) {
        for (Point point : routes.get(i).curve().samples(6)) {
          half = Math.max(half, Math.abs(point.x() - box.centre().x()) - 1);
        }
      }
    }
    return Rect.around(
            box.centre(), Math.min(2 * half, box.width() + 2 * WIDEST_BULGE), box.height())
        .grown(BOX_MARGIN);
  }

  public Rect bounds() {
    List<Rect> parts = new ArrayList<>(headings);
    nodes.values().forEach(node -> parts.add(node.grown(BOX_MARGIN)));
    diagram.transactions().forEach(transaction -> parts.add(box(transaction)));
    for (int i = 0; i < routes.size(); i++) {
      Route route = routes.get(i);
      route.curve().samples(10).forEach(point -> parts.add(Rect.around(point, 4, 4)));
      if (route.label() != null) {
        parts.add(diagram.arcs().get(i).labelBox(route.label()));
      }
    }
    return parts.stream().reduce(Rect::union).orElse(new Rect(0, 0, 0, 0));
  }
}
