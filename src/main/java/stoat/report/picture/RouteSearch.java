package stoat.report.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest course for one edge among a few plain shapes: a line, a bow, a swing, and a
 * run along a lane. Failing those, a detour by right angles along the lanes always gets through.
 */
final class RouteSearch {
  private static final double WRONG_SIDE = 12;
  private static final double ALMOST_LEVEL = 16;
  private static final double BOW = 24;
  private static final double SWING = 32;
  private static final double RUN = 55;
  private static final double DETOUR = 110;
  private static final double[] BOWS = {0.12, -0.12, 0.25, -0.25, 0.42, -0.42};
  private static final double[] SWINGS = {24, 36, 50, 68};
  private static final double TRACK_PITCH = 8;

  private final Terrain terrain;
  private final Placement grid;
  private @Nullable Curve best;
  private double lowest = Double.POSITIVE_INFINITY;

  /** A port at each end, and a cost that no course between them stays under. */
  private record Ends(Port from, Port to, double penalty, double floor) {}

  RouteSearch(Terrain terrain, Placement grid) {
    this.terrain = terrain;
    this.grid = grid;
  }

  /** Makes a course win unless another is clearly better. */
  void favour(Curve curve) {
    consider(0, curve);
  }

  Curve between(Rect from, Rect to) {
    List<Ends> pairs = new ArrayList<>();
    boolean across = from.right() < to.left() || to.right() < from.left();
    List<Port> arrivals = Port.around(to);
    for (Port start : Port.around(from)) {
      for (Port end : arrivals) {
        double penalty =
            start.penalty() + end.penalty() + terrain.toll(start.at()) + terrain.toll(end.at());
        // Edges between columns look calmest when they use the sides.
        penalty += start.onSide() || !across ? 0 : WRONG_SIDE;
        penalty += end.onSide() || !across ? 0 : WRONG_SIDE;
        double distance = start.at().distance(end.at());
        if (distance > 1) {
          pairs.add(new Ends(start, end, penalty, penalty + distance));
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(Ends::floor));
    tryAll(pairs, 0, this::line);
    if (Math.abs(from.centre().x() - to.centre().x()) > 1) {
      tryAll(pairs, BOW, this::bows);
    }
    tryAll(pairs, SWING, this::swings);
    tryAll(pairs, RUN, this::runs);
    tryAll(pairs, DETOUR, this::detours);
    return best != null ? best : Curve.line(pairs.get(0).from().at(), pairs.get(0).to().at());
  }

  private void tryAll(List<Ends> pairs, double penalty, Consumer<Ends> shapes) {
    for (Ends ends : pairs) {
      if (ends.floor() + penalty < lowest) {
        shapes.accept(ends);
      }
    }
  }

  private void line(Ends ends) {
    double rise = Math.abs(ends.from().at().y() - ends.to().at().y());
    offer(ends, rise > 0.1 && rise < 14 ? ALMOST_LEVEL : 0, 0);
  }

  private void bows(Ends ends) {
    Point from = ends.from().at();
    Point to = ends.to().at();
    Point sideways = from.direction(to).perpendicular();
    for (double bow : BOWS) {
      Point apex = from.towards(to, 0.5).along(sideways, bow * from.distance(to));
      offer(ends, BOW, Double.MAX_VALUE, apex);
    }
    // A quarter turn, from the side of one node into the top or bottom of the other.
    if (ends.from().onSide() != ends.to().onSide()) {
      Point corner =
          ends.from().onSide() ? new Point(to.x(), from.y()) : new Point(from.x(), to.y());
      offer(ends, BOW, Double.MAX_VALUE, corner);
      offer(ends, RUN, 30, corner);
    }
  }

  private void swings(Ends ends) {
    Port from = ends.from();
    Port to = ends.to();
    for (double reach : SWINGS) {
      if (reach < from.at().distance(to.at())) {
        Point first = from.at().along(from.normal(), reach);
        Point second = to.at().along(to.normal(), reach);
        consider(ends.penalty() + SWING, new Curve(List.of(from.at(), first, second, to.at())));
      }
    }
  }

  private void runs(Ends ends) {
    Point from = ends.from().at();
    Point to = ends.to().at();
    double across = Math.signum(to.x() - from.x());
    for (double y : tracks(grid.gaps(), from.y(), to.y())) {
      double first = from.x() + across * lead(y - from.y(), ends.from().onSide());
      double second = to.x() - across * lead(y - to.y(), ends.to().onSide());
      if ((second - first) * across > 0) {
        offer(ends, RUN, 34, new Point(first, y), new Point(second, y));
      }
    }
    double down = Math.signum(to.y() - from.y());
    for (double x : tracks(grid.gutters(), from.x(), to.x())) {
      double first = from.y() + down * lead(x - from.x(), !ends.from().onSide());
      double second = to.y() - down * lead(x - to.x(), !ends.to().onSide());
      if ((second - first) * down > 0) {
        offer(ends, RUN, 34, new Point(x, first), new Point(x, second));
      }
    }
  }

  /** How far along a lane an edge joins it, from a port that faces along the lane or across it. */
  private static double lead(double offset, boolean facesAlong) {
    return facesAlong ? Math.min(46, 14 + Math.abs(offset)) : Math.min(30, Math.abs(offset) * 0.8);
  }

  private void detours(Ends ends) {
    Port from = ends.from();
    Port to = ends.to();
    for (double first : exits(from)) {
      for (double second : exits(to)) {
        Point out = exit(from, first);
        Point in = exit(to, second);
        if (from.onSide() != to.onSide()) {
          Point corner = from.onSide() ? new Point(first, second) : new Point(second, first);
          offer(ends, DETOUR, 14, out, corner, in);
        } else if (from.onSide()) {
          for (double y : tracks(grid.gaps(), out.y(), in.y())) {
            offer(ends, DETOUR + RUN, 14, out, new Point(first, y), new Point(second, y), in);
          }
        } else {
          for (double x : tracks(grid.gutters(), out.x(), in.x())) {
            offer(ends, DETOUR + RUN, 14, out, new Point(x, first), new Point(x, second), in);
          }
        }
      }
    }
  }

  /** Three tracks of the first lane that a port faces. */
  private List<Double> exits(Port port) {
    double position = port.onSide() ? port.at().x() : port.at().y();
    double facing = port.normal().x() + port.normal().y();
    return (port.onSide() ? grid.gutters() : grid.gaps())
        .stream()
            .filter(lane -> (lane.centre() - position) * facing > 0)
            .min(Comparator.comparingDouble(lane -> Math.abs(lane.centre() - position)))
            .map(lane -> List.of(0, -1, 1).stream().map(i -> lane.centre() + i * lane.width() / 4))
            .map(Stream::toList)
            .orElse(List.of());
  }

  private static Point exit(Port port, double track) {
    return port.onSide() ? new Point(track, port.at().y()) : new Point(port.at().x(), track);
  }

  /** The tracks of the lanes that lie next to either end. */
  private static List<Double> tracks(List<Placement.Lane> lanes, double from, double to) {
    List<Double> tracks = new ArrayList<>();
    for (int i = 0; i < lanes.size(); i++) {
      double before = i == 0 ? -Double.MAX_VALUE : lanes.get(i - 1).centre();
      double after = i == lanes.size() - 1 ? Double.MAX_VALUE : lanes.get(i + 1).centre();
      if ((from > before && from < after) || (to > before && to < after)) {
        Placement.Lane lane = lanes.get(i);
        tracks.add(lane.centre());
        for (double offset = TRACK_PITCH; offset < lane.width() / 2 - 6; offset += TRACK_PITCH) {
          tracks.add(lane.centre() - offset);
          tracks.add(lane.centre() + offset);
        }
      }
    }
    return tracks;
  }

  private void offer(Ends ends, double shape, double radius, Point... bends) {
    Point[] corners = new Point[bends.length + 2];
    corners[0] = ends.from().at();
    System.arraycopy(bends, 0, corners, 1, bends.length);
    corners[bends.length + 1] = ends.to().at();
    double penalty = shape + ends.from().slant(corners[1]) + ends.to().slant(corners[bends.length]);
    if (ends.floor() + penalty < lowest) {
      consider(ends.penalty() + penalty, Curve.rounded(radius, corners));
    }
  }

  private void consider(double penalty, Curve curve) {
    double cost = penalty + terrain.cost(curve, lowest - penalty);
    if (cost < lowest) {
      lowest = cost;
      best = curve;
    }
  }
}
