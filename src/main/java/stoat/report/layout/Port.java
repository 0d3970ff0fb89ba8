package stoat.report.layout;

import java.util.ArrayList;
import java.util.List;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;

/**
 * A place on a node's border where an edge may start or end.
 *
 * @param normal the direction that leads straight away from the node
 * @param penalty what it costs to use this port and not the middle of its side
 */
record Port(Point at, Point normal, double penalty) {
  /** The cosine of the flattest angle to the normal at which an edge may leave. */
  private static final double FLATTEST = 0.42;

  static List<Port> around(Rect node) {
    List<Port> ports = new ArrayList<>();
    Point centre = node.centre();
    for (int slot : new int[] {0, -1, 1}) {
      double x = centre.x() + slot * node.width() * 0.32;
      double y = centre.y() + slot * node.height() * 0.31;
      ports.add(new Port(new Point(x, node.bottom()), new Point(0, 1), slot == 0 ? 0 : 14));
      ports.add(new Port(new Point(x, node.top()), new Point(0, -1), slot == 0 ? 0 : 14));
      ports.add(new Port(new Point(node.right(), y), new Point(1, 0), slot == 0 ? 0 : 9));
      ports.add(new Port(new Point(node.left(), y), new Point(-1, 0), slot == 0 ? 0 : 9));
    }
    return ports;
  }

  boolean sharesSide(Port other) {
    return normal.dot(other.normal) > 0;
  }

  boolean onSide() {
    return normal.y() == 0;
  }

  /** What it costs to leave towards a point: nothing along the normal, infinite if too flat. */
  double slant(Point towards) {
    double cosine = normal.dot(at.direction(towards));
    return cosine < FLATTEST ? Double.POSITIVE_INFINITY : 30 * (1 - cosine) * (1 - cosine);
  }
}
