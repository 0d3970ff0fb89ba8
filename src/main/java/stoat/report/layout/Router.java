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
final class Router implements AutoCloseable {
  private static final int PASSES = 2;
  private static final double OUTSKIRTS = 110;
  private static final double TIP_HEAT = 4;

  /** Sources are what a reader follows first, so crossing one costs more. */
  private static final double SOURCE_HEAT = 3;

  private final Diagram diagram;

  private final Drawing places;
  private final Terrain terrain;
  private final Labeller labeller;
  private final Map<Integer, Drawing.Route> routes = new TreeMap<>();

  Router(Drawing places) {
    this.diagram = places.diagram();
    this.places = places;
    this.terrain = new Terrain(places.bounds().grown(OUTSKIRTS));
    this.labeller = new Labeller(terrain, places);
    places.headings().forEach(terrain::wall);
    diagram.vertices().forEach(vertex -> terrain.wall(places.node(vertex.node().id())));
    for (List<Node> transaction : diagram.transactions()) {
      // An edge should not seem to enter a transaction that it has nothing to do with.
      terrain.warm(places.box(transaction).grown(3), 2);
    }
  }

  /** The drawing with a course and a label for each arc. */
  Drawing route(Placement grid, BooleanSupplier late) {
    List<Arc> arcs = diagram.arcs();
    List<Integer> order =
        IntStream.range(0, arcs.size())
            .boxed()
            .sorted(Comparator.comparingDouble(index -> span(arcs.get(index))))
            .toList();
    List<Integer> staying = order.stream().filter(i -> arcs.get(i).stays()).toList();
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
    staying.forEach(this::moveLabel);
    // Arcs that show only while stepping come last, so that they bend none of the others.
    for (int index : order) {
      OutOfTime.check(late);
      if (!routes.containsKey(index)) {
        settle(index, search(index, new RouteSearch(terrain, grid)));
        moveLabel(index);
      }
    }
    return finish();
  }

  /** The drawing with the courses that it has, and a label beside each that needs one. */
  Drawing label() {
    for (int index = 0; index < places.routes().size(); index++) {
      settle(index, places.routes().get(index).curve());
    }
    List.copyOf(routes.keySet()).forEach(this::moveLabel);
    return finish();
  }

  @Override
  public void close() {
    terrain.close();
  }

  private Drawing finish() {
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
    // Twins from one box would share the port in its middle, and their rings would touch.
    Rect start = places.node(diagram.arcs().get(index).from());
    Point middle = new Point(start.centre().x(), start.bottom());
    double crowd = twin.isPresent() && mirrors(start, start) ? 2 * TIP_HEAT : 0;
    terrain.warm(middle, crowd);
    Curve curve = search(index, new RouteSearch(terrain, grid));
    terrain.warm(middle, -crowd);
    settle(index, curve);
    if (twin.isPresent()) {
      RouteSearch search = new RouteSearch(terrain, grid);
      search.favour(new Curve(curve.points().stream().map(this::mirrored).toList()));
      settle(twin.get(), search(twin.get(), search));
    }
  }

  private Curve search(int index, RouteSearch search) {
    Arc arc = diagram.arcs().get(index);
    return search.between(places.node(arc.from()), places.node(arc.to()));
  }

  private void lift(int index) {
    Drawing.Route old = routes.remove(index);
    if (old != null) {
      occupy(diagram.arcs().get(index), old.curve(), -1);
      labeller.lift(index);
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

  private void moveLabel(int index) {
    Arc arc = diagram.arcs().get(index);
    if (!arc.label().isEmpty()) {
      Curve curve = Objects.requireNonNull(routes.get(index)).curve();
      routes.put(index, new Drawing.Route(curve, labeller.place(index, arc, curve)));
    }
  }

  private void settle(int index, Curve curve) {
    routes.put(index, new Drawing.Route(curve, null));
    occupy(diagram.arcs().get(index), curve, 1);
    // The label of a spine has little choice, so the other edges make room for it.
    if (isSpine(diagram.arcs().get(index), curve)) {
      moveLabel(index);
    }
  }

  private void occupy(Arc arc, Curve curve, int sign) {
    terrain.warm(curve, sign * (arc.stroke().ringed() ? SOURCE_HEAT : 1));
    terrain.warm(curve.start(), sign * TIP_HEAT);
    terrain.warm(curve.end(), sign * TIP_HEAT);
  }
}
