package stoat.report.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;

/**
 * What it costs an edge to pass through each spot of a picture. Nodes and headings are walls. An
 * edge warms the cells near it, so crossing it costs little and running alongside it costs much.
 */
final class Terrain implements AutoCloseable {
  static final double STEP = 4;

  /** Less than the height of any box. */
  private static final double PROBE_STEP = 24;

  private static final double CELL = 3;
  private static final double WALL_MARGIN = 4;
  private static final double REACH = 8;
  private static final double WALL_HEAT = 60;
  private static final double PRICE = 0.2;

  /** How far from its port an edge may still be in the margin of its own node. */
  static final double DOORWAY = 20;

  /**
   * Arrays that no terrain is using, at most one set for each thread that has drawn at once. Java
   * would rather grow its heap than collect such large ones, picture after picture.
   */
  private static final Queue<Layers> SPARE = new ConcurrentLinkedQueue<>();

  private final Rect area;
  private final double cell;
  private final double perCell;
  private final int columns;
  private final int rows;
  private final short[] walls;
  private final float[] heat;

  /** How many edges run through each cell. */
  private final byte[] ink;

  private final List<Rect> walled = new ArrayList<>();
  private final Layers layers;

  private static final class Layers {
    private final short[] walls;
    private final float[] heat;
    private final byte[] ink;

    Layers(int cells) {
      walls = new short[cells];
      heat = new float[cells];
      ink = new byte[cells];
    }
  }

  Terrain(Rect least) {
    // Coarser cells keep the memory for a huge picture in bounds.
    this.cell = Math.max(CELL, Math.sqrt(least.width() * least.height() / 2e6));
    this.perCell = 1 / cell;
    this.columns = (int) (least.width() / cell) + 1;
    this.rows = (int) (least.height() / cell) + 1;
    // Centred, so that mirror images cost the same.
    this.area = Rect.around(least.centre(), columns * cell, rows * cell);
    Layers spare = SPARE.poll();
    int cells = columns * rows;
    this.layers = spare != null && spare.heat.length >= cells ? spare : new Layers(cells * 3 / 2);
    this.walls = layers.walls;
    this.heat = layers.heat;
    this.ink = layers.ink;
  }

  /** Hands the arrays on, clean. */
  @Override
  public void close() {
    Arrays.fill(walls, 0, columns * rows, (short) 0);
    Arrays.fill(heat, 0, columns * rows, 0);
    Arrays.fill(ink, 0, columns * rows, (byte) 0);
    SPARE.add(layers);
  }

  void wall(Rect rect) {
    walled.add(rect);
    short number = (short) walled.size();
    cover(rect.grown(WALL_MARGIN), index -> walls[index] = number);
    warm(rect.grown(WALL_MARGIN + 4), 4);
  }

  void warm(Rect rect, double amount) {
    cover(rect, index -> heat[index] += (float) amount);
  }

  /** Warms the cells along a curve; a negative weight takes that back. */
  void warm(Curve curve, double weight) {
    List<Point> samples = curve.samples(STEP);
    for (int i = 1; i < samples.size(); i++) {
      Point before = samples.get(i - 1);
      if (area.contains(before)) {
        ink[index(before)] += (byte) Math.signum(weight);
      }
      warm(before.towards(samples.get(i), 0.5), weight * before.distance(samples.get(i)) / STEP);
    }
  }

  void warm(Point centre, double weight) {
    double reach = REACH - 1;
    for (int row = row(centre.y() - reach); row < row(centre.y() + reach); row++) {
      double dy = area.top() + (row + 0.5) * cell - centre.y();
      int right = column(centre.x() + reach);
      for (int column = column(centre.x() - reach); column < right; column++) {
        double dx = area.left() + (column + 0.5) * cell - centre.x();
        double nearness = Math.max(0, REACH - Math.sqrt(dx * dx + dy * dy));
        heat[row * columns + column] += (float) (weight * nearness);
      }
    }
  }

  /**
   * The length of a curve plus the heat on its way; infinite at a wall or past {@code bound}. Most
   * of the time for a picture goes here.
   */
  double cost(Curve curve, double bound) {
    // Most curves hit a wall, which a few probes find.
    for (int segment = 0; segment < curve.segments(); segment++) {
      Cubic cubic = Cubic.of(curve, segment);
      int probes = Math.max(4, curve.pieces(segment, PROBE_STEP));
      for (int i = 1; i < probes; i++) {
        if (blocked(curve, cubic.x((double) i / probes), cubic.y((double) i / probes))) {
          return Double.POSITIVE_INFINITY;
        }
      }
    }
    double cost = 0;
    double lastX = curve.start().x();
    double lastY = curve.start().y();
    Point end = curve.end();
    for (int segment = 0; segment < curve.segments(); segment++) {
      Cubic cubic = Cubic.of(curve, segment);
      int pieces = curve.pieces(segment, STEP);
      for (int i = 1; i <= pieces; i++) {
        double x = cubic.x((double) i / pieces);
        double y = cubic.y((double) i / pieces);
        if (blocked(curve, x, y) || cost + length(end.x() - lastX, end.y() - lastY) >= bound) {
          return Double.POSITIVE_INFINITY;
        }
        cost += length(x - lastX, y - lastY) * (1 + PRICE * heat[index(x, y)]);
        lastX = x;
        lastY = y;
      }
    }
    return cost;
  }

  /** One segment of a curve, as a polynomial in each coordinate. */
  private record Cubic(
      double x0, double x1, double x2, double x3, double y0, double y1, double y2, double y3) {
    static Cubic of(Curve curve, int segment) {
      Point a = curve.points().get(3 * segment);
      Point b = curve.points().get(3 * segment + 1);
      Point c = curve.points().get(3 * segment + 2);
      Point d = curve.points().get(3 * segment + 3);
      return new Cubic(
          a.x(),
          3 * (b.x() - a.x()),
          3 * (a.x() - 2 * b.x() + c.x()),
          d.x() - a.x() + 3 * (b.x() - c.x()),
          a.y(),
          3 * (b.y() - a.y()),
          3 * (a.y() - 2 * b.y() + c.y()),
          d.y() - a.y() + 3 * (b.y() - c.y()));
    }

    double x(double t) {
      return x0 + t * (x1 + t * (x2 + t * x3));
    }

    double y(double t) {
      return y0 + t * (y1 + t * (y2 + t * y3));
    }
  }

  private static double length(double dx, double dy) {
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** Whether the straight way between two points runs through a box, ends of this length aside. */
  boolean cutsThrough(Point from, Point to, double ends) {
    double length = from.distance(to);
    for (double along = ends; along < length - ends; along += PROBE_STEP) {
      double x = from.x() + (to.x() - from.x()) * along / length;
      double y = from.y() + (to.y() - from.y()) * along / length;
      if (outside(x, y) || walls[index(x, y)] != 0) {
        return true;
      }
    }
    return false;
  }

  /** What it costs to start or end at a point. Of two equal ways, the outer one is cheaper. */
  double toll(Point point) {
    return 2 * PRICE * heat[index(point)] + 10 * inwards(point);
  }

  /** From 0.5 at the sides of the picture to 1 in its middle. */
  double inwards(Point point) {
    return 1 - Math.abs(point.x() - area.centre().x()) / area.width();
  }

  private boolean outside(double x, double y) {
    return x <= area.left() || x >= area.right() || y <= area.top() || y >= area.bottom();
  }

  private boolean blocked(Curve curve, double x, double y) {
    return outside(x, y) || (walls[index(x, y)] != 0 && !mayEnter(curve, new Point(x, y)));
  }

  /** Whether a point in a wall is only in the margin of a box where the curve starts or ends. */
  private boolean mayEnter(Curve curve, Point point) {
    Rect rect = walled.get(walls[index(point)] - 1);
    return (inDoorway(rect, curve.start(), point) || inDoorway(rect, curve.end(), point))
        && !rect.grown(-0.5).contains(point);
  }

  private static boolean inDoorway(Rect rect, Point port, Point point) {
    return point.distance(port) < DOORWAY && rect.grown(1).contains(port);
  }

  /** How crowded a spot is for a label: the mean heat, with a wall as very hot. */
  double crowding(Rect rect) {
    double[] sum = {0, 0};
    cover(
        rect,
        index -> {
          sum[0] += heat[index] + (walls[index] == 0 ? 0 : WALL_HEAT);
          sum[1]++;
        });
    return sum[1] == 0 ? WALL_HEAT : sum[0] / sum[1];
  }

  boolean hasEdgeIn(Rect rect) {
    boolean[] found = {false};
    cover(rect, index -> found[0] |= ink[index] != 0);
    return found[0];
  }

  private int index(Point point) {
    return index(point.x(), point.y());
  }

  private int index(double x, double y) {
    int row = Math.min(rows - 1, (int) ((y - area.top()) * perCell));
    double across = (x - area.left()) * perCell;
    return row * columns + (int) (2 * across > columns ? across - 1e-6 : across + 1e-6);
  }

  /** The first row whose centre is not above {@code y}. */
  private int row(double y) {
    return Math.max(0, Math.min(rows, (int) ((y - area.top()) * perCell + 0.5)));
  }

  private int column(double x) {
    return Math.max(0, Math.min(columns, (int) ((x - area.left()) * perCell + 0.5)));
  }

  /** Gives the action the index of each cell in a rectangle. */
  private void cover(Rect rect, IntConsumer action) {
    int left = column(rect.left());
    int right = column(rect.right());
    int bottom = row(rect.bottom());
    for (int row = row(rect.top()); row < bottom; row++) {
      for (int column = left; column < right; column++) {
        action.accept(row * columns + column);
      }
    }
  }
}
