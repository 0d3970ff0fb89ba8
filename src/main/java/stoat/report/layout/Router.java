package stoat.report.layout;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoat.execution.Node;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;

/**
 * Routes the arcs of a diagram one at a time, each round those before it, and then once more each,
 * now that all the others are known.
 */
final class Router {
  private static final int PASSES = 2;
  private static final double OUTSKIRTS = 110;
  private static final double LETTER_HEAT = 120;
  private static final double TIP_HEAT = 4;

  private final Diagram diagram;

  private final Drawing places;
  private final Terrain terrain;
  private final Map<Integer, Drawing.Route> routes = new TreeMap<>();

  Router(Drawing places) {
    this.diagram = places.diagram();
    this.places = places;
    this.terrain = new Terrain(places.bounds().grown(OUTSKIRTS));
    places.headings().forEach(terrain::wall);
    diagram.vertices().forEach(vertex -> terrain.wall(places.node(vertex.node().id())));
    for (List<Node> transaction : diagram.transactions()) {
      // An edge should not seem to enter a transaction that it has nothing to do with.
      terrain.warm(places.box(transaction).grown(3), 2);
    }
  }

  /** The drawing with a course and a letter for each arc. */
  Drawing route(Placement grid, BooleanSupplier late) {
    List<Arc> arcs = diagram.arcs();
    List<Integer> order =
        IntStream.range(0, arcs.size())
            .boxed()
            .sorted(Comparator.comparingDouble(index -> span(arcs.get(index))))
            .toList();
    List<Integer> staying =
        order.stream().filter(i -> arcs.get(i).lastStep() == Arc.STAYS).toList();
    for (int pass = 0; pass < PASSES; pass++) {
      Set<Integer> done = new HashSet<>();
      for (int index : staying) {
        OutOfTime.check(late);
        if (done.add(index)) {
          Optional<Integer> twin =
              staying.stream()
                  .filter(other -> !done.contains(other) && mirrors(index, other))
                  .findFirst();
          twin.ifPresent(done::add);
          reroute(grid, index, twin);
        }
      }
    }
    staying.forEach(this::moveLetter);
    // Arcs that show only while stepping come last, so that they bend none of the others.
    for (int index : order) {
      OutOfTime.check(late);
      if (!routes.containsKey(index)) {
        settle(index, search(index, new RouteSearch(terrain, grid)), true);
      }
    }
    return finish();
  }

  /** The drawing with the courses that it has, and a letter beside each that needs one. */
  Drawing letter() {
    for (int index = 0; index < places.routes().size(); index++) {
      settle(index, places.routes().get(index).curve(), false);
    }
    return finish();
  }

  private Drawing finish() {
    List.copyOf(routes.keySet()).forEach(this::moveLetter);
    return places.withRoutes(List.copyOf(routes.values()));
  }

  private double span(Arc arc) {
    return places.node(arc.from()).centre().distance(places.node(arc.to()).centre());
  }

  /** An arc and its mirror image are routed together: a symmetric graph should look it. */
  private void reroute(Placement grid, int index, Optional<Integer> twin) {
    Drawing.Route old = routes.get(index);
    if (old != null && isSpine(diagram.arcs().get(index), old.curve())) {
      return;
    }
    lift(index);
    twin.ifPresent(this::lift);
    Curve curve = search(index, new RouteSearch(terrain, grid));
    settle(index, curve, false);
    if (twin.isPresent()) {
      RouteSearch search = new RouteSearch(terrain, grid);
      search.favour(new Curve(curve.points().stream().map(this::mirrored).toList()));
      settle(twin.get(), search(twin.get(), search), false);
    }
  }

  private Curve search(int index, RouteSearch search) {
    Arc arc = diagram.arcs().get(index);
    return search.between(places.node(arc.from()), places.node(arc.to()));
  }

  private void lift(int index) {
    Drawing.Route old = routes.remove(index);
    if (old != null) {
      occupy(diagram.arcs().get(index), old, -1);
    }
  }

  private boolean mirrors(int index, int otherIndex) {
    Arc arc = diagram.arcs().get(index);
    Arc other = diagram.arcs().get(otherIndex);
    return mirrors(places.node(arc.from()), places.node(other.from()))
        && mirrors(places.node(arc.to()), places.node(other.to()));
  }

  private boolean mirrors(Rect one, Rect other) {
    return mirrored(one.centre()).distance(other.centre()) < 0.1
        && one.width() == other.width()
        && one.height() == other.height();
  }

  private Point mirrored(Point point) {
    List<Rect> headings = places.headings();
    return new Point(
        headings.get(0).left() + headings.get(headings.size() - 1).right() - point.x(), point.y());
  }

  /** A straight edge down the middle of a column, which no other edge may push aside. */
  private boolean isSpine(Arc arc, Curve curve) {
    double middle = places.node(arc.from()).centre().x();
    return curve.points().stream().allMatch(point -> Math.abs(point.x() - middle) < 0.1);
  }

  private void moveLetter(int index) {
    Drawing.Route route = Objects.requireNonNull(routes.get(index));
    if (!diagram.arcs().get(index).letter().isEmpty()) {
      lift(index);
      settle(index, route.curve(), true);
    }
  }

  private void settle(int index, Curve curve, boolean lettered) {
    Arc arc = diagram.arcs().get(index);
    Drawing.Route route = new Drawing.Route(curve, lettered ? letterPlace(arc, curve) : null);
    routes.put(index, route);
    occupy(arc, route, 1);
  }

  private void occupy(Arc arc, Drawing.Route route, int sign) {
    terrain.warm(route.curve(), sign);
    terrain.warm(route.curve().start(), sign * TIP_HEAT);
    terrain.warm(route.curve().end(), sign * TIP_HEAT);
    if (route.letter() != null) {
      terrain.warm(arc.letterBox(route.letter()).grown(2), sign * LETTER_HEAT);
    }
  }

  /** The quietest spot beside a curve, the nearer its middle the better. */
  private @Nullable Point letterPlace(Arc arc, Curve curve) {
    if (arc.letter().isEmpty()) {
      return null;
    }
    List<Point> samples = curve.samples(5);
    Point best = samples.get(samples.size() / 2);
    Rect size = arc.letterBox(best);
    double lowest = Double.MAX_VALUE;
    for (int i = 1; i < samples.size() - 1; i += 1 + samples.size() / 30) {
      Point sideways = samples.get(i - 1).direction(samples.get(i + 1)).perpendicular();
      double clearance =
          3
              + Math.abs(sideways.x()) * size.width() / 2
              + Math.abs(sideways.y()) * size.height() / 2;
      for (int side = -1; side <= 1; side += 2) {
        Point centre = samples.get(i).along(sideways, side * clearance);
        double cost =
            terrain.crowding(arc.letterBox(centre).grown(3))
                + terrain.crowding(arc.letterBox(centre).grown(14)) / 2
                + 2 * Math.abs(i / (samples.size() - 1.0) - 0.5)
                + (centre.y() > samples.get(i).y() ? 0.05 : 0);
        if (cost < lowest) {
          lowest = cost;
          best = centre;
        }
      }
    }
    return best;
  }
}
