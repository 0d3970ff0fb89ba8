package stoat.report.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;

/**
 * Finds a cheap course for one edge among a few plain shapes: a line, a bow, a swing, and a run
 * along a lane. Failing those, a detour by right angles along the lanes gets through. Each shape is
 * tried with one port on each side of the two nodes, and the winner then with the other ports.
 */
final class RouteSearch {
  // Penalties, in pixels of length.
  private static final double WRONG_SIDE = 12;
  private static final double ALMOST_LEVEL = 16;
  private static final double BOW = 24;
  private static final double SWING = 32;
  private static final double RUN = 55;
  private static final double DETOUR = 140;

  private static final double[] BOWS = {0.12, -0.12, 0.25, -0.25, 0.42, -0.42};
  private static final double[] SWINGS = {24, 36, 50, 68};
  private static final double TRACK_PITCH = 9;
  private static final double WHOLE = Double.MAX_VALUE;

  private final Terrain terrain;
  private final Placement grid;
  private @Nullable Curve best;
  private double lowest = Double.POSITIVE_INFINITY;

  /**
   * A port at each end.
   *
   * @param floor no course between the two costs less
   */
  private record Ends(Port from, Port to, double floor) {
    Ends(Port from, Port to) {
      this(from, to, from.penalty() + to.penalty() + from.at().distance(to.at()));
    }

    /** What it costs to use the two. */
    double penalty() {
      return from.penalty() + to.penalty();
    }
  }

  /** Offers the course of one shape between two ports. */
  private interface Shape {
    void offer(Ends ends);
  }

  RouteSearch(Terrain terrain, Placement grid) {
    this.terrain = terrain;
    this.grid = grid;
  }

  /** Makes a course win unless another is clearly better. */
  void favour(Curve curve) {
    consider(0, curve);
  }

  Curve between(Rect from, Rect to) {
    List<Port> starts = ports(from, to);
    List<Port> arrivals = ports(to, from);
    List<Ends> all = pairs(starts, arrivals);
    all.forEach(this::line);
    List<Ends> few = pairs(oneOnEachSide(starts), oneOnEachSide(arrivals));
    Point a = from.centre();
    Point b = to.centre();
    if (all.get(0).floor() + BOW < lowest) {
      tryAll(Math.abs(a.x() - b.x()) > 1 ? bows() : List.of(), few, all);
      tryAll(swings(), few, all);
    }
    if (all.get(0).floor() + RUN < lowest) {
      tryAll(runs(a, b), few, all);
    }
    if (best == null) {
      tryAll(detours(a, b), few, all);
    }
    return best != null ? best : Curve.line(all.get(0).from().at(), all.get(0).to().at());
  }

  /** The ports of a node with their full penalties, the most promising first. */
  private List<Port> ports(Rect node, Rect other) {
    Point target = other.centre();
    boolean across = node.right() < other.left() || other.right() < node.left();
    List<Port> ports = new ArrayList<>();
    for (Port port : Port.around(node)) {
      if (!across || port.normal().x() * (target.x() - port.at().x()) >= 0) {
        // Edges between columns look calmest when they use the sides.
        double extra = terrain.toll(port.at()) + (across && !port.onSide() ? WRONG_SIDE : 0);
        ports.add(new Port(port.at(), port.normal(), port.penalty() + extra));
      }
    }
    ports.sort(Comparator.comparingDouble(port -> port.penalty() + port.at().distance(target)));
    return ports;
  }

  private static List<Port> oneOnEachSide(List<Port> ports) {
    List<Port> chosen = new ArrayList<>();
    for (Port port : ports) {
      if (chosen.stream().noneMatch(port::sharesSide)) {
        chosen.add(port);
      }
    }
    return chosen;
  }

  private static List<Ends> pairs(List<Port> starts, List<Port> arrivals) {
    List<Ends> pairs = new ArrayList<>();
    for (Port start : starts) {
      for (Port arrival : arrivals) {
        if (start.at().distance(arrival.at()) > 1) {
          pairs.add(new Ends(start, arrival));
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(Ends::floor));
    return pairs;
  }

  private void tryAll(List<Shape> shapes, List<Ends> few, List<Ends> all) {
    Shape winner = null;
    Ends sides = few.get(0);
    for (Ends ends : few) {
      for (Shape shape : shapes) {
        double before = lowest;
        shape.offer(ends);
        if (lowest < before) {
          winner = shape;
          sides = ends;
        }
      }
    }
    for (Ends ends : all) {
      if (winner != null
          && ends.from().sharesSide(sides.from())
          && ends.to().sharesSide(sides.to())) {
        winner.offer(ends);
      }
    }
  }

  private void line(Ends ends) {
    double rise = Math.abs(ends.from().at().y() - ends.to().at().y());
    offer(ends, rise > 0.1 && rise < 14 ? ALMOST_LEVEL : 0, 0);
  }

  private List<Shape> bows() {
    List<Shape> shapes = new ArrayList<>();
    for (double bow : BOWS) {
      shapes.add(
          ends -> {
            Point from = ends.from().at();
            Point to = ends.to().at();
            Point sideways = from.direction(to).perpendicular();
            offer(ends, BOW, WHOLE, from.towards(to, 0.5).along(sideways, bow * from.distance(to)));
          });
    }
    shapes.add(ends -> quarterTurn(ends, BOW, WHOLE));
    shapes.add(ends -> quarterTurn(ends, RUN, 30));
    return shapes;
  }

  /** From the side of one node into the top or bottom of the other, or the other way round. */
  private void quarterTurn(Ends ends, double penalty, double radius) {
    Port side = ends.from().onSide() ? ends.from() : ends.to();
    Port end = ends.from().onSide() ? ends.to() : ends.from();
    if (side.onSide() && !end.onSide()) {
      offer(ends, penalty, radius, new Point(end.at().x(), side.at().y()));
    }
  }

  private List<Shape> swings() {
    return Arrays.stream(SWINGS).<Shape>mapToObj(reach -> ends -> swing(ends, reach)).toList();
  }

  private void swing(Ends ends, double reach) {
    Port from = ends.from();
    Port to = ends.to();
    if (reach < from.at().distance(to.at()) && ends.floor() + SWING < lowest) {
      Point first = from.at().along(from.normal(), reach);
      Point second = to.at().along(to.normal(), reach);
      consider(ends.penalty() + SWING, new Curve(List.of(from.at(), first, second, to.at())));
    }
  }

  private List<Shape> runs(Point from, Point to) {
    List<Shape> shapes = new ArrayList<>();
    tracks(grid.gaps(), from.y(), to.y()).forEach(y -> shapes.add(ends -> levelRun(ends, y)));
    tracks(grid.gutters(), from.x(), to.x()).forEach(x -> shapes.add(ends -> uprightRun(ends, x)));
    return shapes;
  }

  private void levelRun(Ends ends, double y) {
    Point from = ends.from().at();
    Point to = ends.to().at();
    double way = Math.signum(to.x() - from.x());
    double first = from.x() + way * lead(y - from.y(), ends.from().onSide());
    double second = to.x() - way * lead(y - to.y(), ends.to().onSide());
    if ((second - first) * way > 0) {
      offer(ends, RUN, 34, new Point(first, y), new Point(second, y));
    }
  }

  private void uprightRun(Ends ends, double x) {
    Point from = ends.from().at();
    Point to = ends.to().at();
    double way = Math.signum(to.y() - from.y());
    double first = from.y() + way * lead(x - from.x(), !ends.from().onSide());
    double second = to.y() - way * lead(x - to.x(), !ends.to().onSide());
    if ((second - first) * way > 0) {
      offer(ends, RUN, 34, new Point(x, first), new Point(x, second));
    }
  }

  /** How far along a lane an edge joins it, from a port that faces along the lane or across it. */
  private static double lead(double offset, boolean facesAlong) {
    return facesAlong ? Math.min(56, 14 + Math.abs(offset)) : Math.min(30, Math.abs(offset) * 0.8);
  }

  private List<Shape> detours(Point from, Point to) {
    List<Shape> shapes = new ArrayList<>();
    for (double y : tracks(grid.gaps(), from.y(), to.y())) {
      for (double shift : new double[] {0, -0.25, 0.25}) {
        shapes.add(ends -> detour(ends, y, shift));
      }
    }
    return shapes;
  }

  /** Out into a gutter, along it to a gap between rows, across, and along a gutter to the end. */
  private void detour(Ends ends, double y, double shift) {
    List<Point> bends = new ArrayList<>(approach(ends.to(), y, shift));
    Collections.reverse(bends);
    bends.addAll(0, approach(ends.from(), y, shift));
    offer(ends, DETOUR, 18, bends.toArray(new Point[0]));
  }

  private List<Point> approach(Port port, double y, double shift) {
    Point at = port.at();
    for (Placement.Lane gutter : grid.gutters()) {
      double distance = (gutter.centre() - at.x()) * port.normal().x();
      if (distance > 0 && distance < gutter.width()) {
        double x = gutter.centre() + shift * gutter.width();
        return List.of(new Point(x, at.y()), new Point(x, y));
      }
    }
    return List.of(new Point(at.x(), y));
  }

  /** The tracks of the lanes that lie next to either end. */
  private static List<Double> tracks(List<Placement.Lane> lanes, double from, double to) {
    List<Double> tracks = new ArrayList<>();
    for (int i = 0; i < lanes.size(); i++) {
      double before = i == 0 ? -Double.MAX_VALUE : lanes.get(i - 1).centre();
      double after = i == lanes.size() - 1 ? Double.MAX_VALUE : lanes.get(i + 1).centre();
      if ((from > before && from < after) || (to > before && to < after)) {
        Placement.Lane lane = lanes.get(i);
        double pitch = Math.max(TRACK_PITCH, lane.width() / 8);
        tracks.add(lane.centre());
        for (double offset = pitch; offset < lane.width() / 2 - 5; offset += pitch) {
          tracks.add(lane.centre() - offset);
          tracks.add(lane.centre() + offset);
        }
      }
    }
    return tracks;
  }

  private void offer(Ends ends, double shape, double radius, Point... bends) {
    if (ends.floor() + shape >= lowest) {
      return;
    }
    Point[] corners = new Point[bends.length + 2];
    corners[0] = ends.from().at();
    System.arraycopy(bends, 0, corners, 1, bends.length);
    corners[bends.length + 1] = ends.to().at();
    double penalty = shape + ends.from().slant(corners[1]) + ends.to().slant(corners[bends.length]);
    if (ends.floor() + penalty < lowest
        && (radius == WHOLE || isPromising(corners, radius, lowest - penalty - ends.penalty()))) {
      consider(ends.penalty() + penalty, Curve.rounded(radius, corners));
    }
  }

  /** Rules out most courses by their corners alone, before their curves are made. */
  private boolean isPromising(Point[] corners, double radius, double bound) {
    // Rounding a corner saves less than its radius.
    double length = -radius * (corners.length - 2);
    for (int i = 1; i < corners.length; i++) {
      length += corners[i - 1].distance(corners[i]);
    }
    for (int i = 1; i < corners.length && length < bound; i++) {
      if (terrain.cutsThrough(corners[i - 1], corners[i], Math.max(radius, Terrain.DOORWAY))) {
        return false;
      }
    }
    return length < bound;
  }

  private void consider(double penalty, Curve curve) {
    double cost = penalty + terrain.cost(curve, lowest - penalty);
    if (cost < lowest) {
      lowest = cost;
      best = curve;
    }
  }
}
