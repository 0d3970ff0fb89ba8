package stoat.report.layout;

import java.util.ArrayList;
import java.util.List;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;

/**
 * What it costs an edge to pass through each spot of a picture. Nodes and headings are walls. An
 * edge warms the cells near it, so crossing it costs little and running alongside it costs much.
 */
final class Terrain {
  static final double STEP = 4;
  private static final double CELL = 3;
  private static final double WALL_MARGIN = 4;
  private static final double REACH = 8;
  private static final double WALL_HEAT = 60;
  private static final double PRICE = 0.2;

  /** How far from its port an edge may still be in the margin of its own node. */
  private static final double DOORWAY = 20;

  private final Rect area;
  private final double cell;
  private final int columns;
  private final int rows;
  private final short[] walls;
  private final float[] heat;

  /** How many edges run through each cell. */
  private final byte[] ink;

  private final List<Rect> walled = new ArrayList<>();

  Terrain(Rect least) {
    // Coarser cells keep the memory for a huge picture in bounds.
    this.cell = Math.max(CELL, Math.sqrt(least.width() * least.height() / 2e6));
    this.columns = (int) (least.width() / cell) + 1;
    this.rows = (int) (least.height() / cell) + 1;
    // Centred, so that mirror images cost the same.
    this.area = Rect.around(least.centre(), columns * cell, rows * cell);
    this.walls = new short[columns * rows];
    this.ink = new byte[columns * rows];
    this.heat = new float[columns * rows];
  }

  void wall(Rect rect) {
    walled.add(rect);
    short number = (short) walled.size();
    cover(rect.grown(WALL_MARGIN), (index, x, y) -> walls[index] = number);
    warm(rect.grown(WALL_MARGIN + 4), 4);
  }

  void warm(Rect rect, double amount) {
    cover(rect, (index, x, y) -> heat[index] += (float) amount);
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
    cover(
        Rect.around(centre, 2 * REACH - 2, 2 * REACH - 2),
        (index, x, y) -> {
          double dx = x - centre.x();
          double dy = y - centre.y();
          heat[index] += (float) (weight * Math.max(0, REACH - Math.sqrt(dx * dx + dy * dy)));
        });
  }

  /** The length of a curve plus the heat on its way; infinite at a wall or past {@code bound}. */
  double cost(Curve curve, double bound) {
    for (int segment = 0; segment < curve.segments(); segment++) {
      for (double t = 0.25; t < 1; t += 0.25) {
        if (blocked(curve, curve.at(segment, t))) {
          return Double.POSITIVE_INFINITY;
        }
      }
    }
    double cost = 0;
    Point before = curve.start();
    for (int segment = 0; segment < curve.segments(); segment++) {
      int pieces = curve.pieces(segment, STEP);
      for (int i = 1; i <= pieces; i++) {
        Point point = curve.at(segment, (double) i / pieces);
        if (blocked(curve, point) || cost + before.distance(curve.end()) >= bound) {
          return Double.POSITIVE_INFINITY;
        }
        cost += before.distance(point) * (1 + PRICE * heat[index(point)]);
        before = point;
      }
    }
    return cost;
  }

  /** What it costs to start or end at a point. Of two equal ways, the outer one is cheaper. */
  double toll(Point point) {
    return 2 * PRICE * heat[index(point)] + 10 * inwards(point);
  }

  /** From 0.5 at the sides of the picture to 1 in its middle. */
  double inwards(Point point) {
    return 1 - Math.abs(point.x() - area.centre().x()) / area.width();
  }

  private boolean blocked(Curve curve, Point point) {
    if (!area.contains(point)) {
      return true;
    }
    int wall = walls[index(point)];
    if (wall == 0) {
      return false;
    }
    Rect rect = walled.get(wall - 1);
    return rect.grown(-0.5).contains(point)
        || !(inDoorway(rect, curve.start(), point) || inDoorway(rect, curve.end(), point));
  }

  private static boolean inDoorway(Rect rect, Point port, Point point) {
    return point.distance(port) < DOORWAY && rect.grown(1).contains(port);
  }

  /** How crowded a spot is for a label: the mean heat, with a wall as very hot. */
  double crowding(Rect rect) {
    double[] sum = {0, 0};
    cover(
        rect,
        (index, x, y) -> {
          sum[0] += heat[index] + (walls[index] == 0 ? 0 : WALL_HEAT);
          sum[1]++;
        });
    return sum[1] == 0 ? WALL_HEAT : sum[0] / sum[1];
  }

  boolean hasEdgeIn(Rect rect) {
    boolean[] found = {false};
    cover(rect, (index, x, y) -> found[0] |= ink[index] != 0);
    return found[0];
  }

  private int index(Point point) {
    int row = Math.min(rows - 1, (int) ((point.y() - area.top()) / cell));
    double x = (point.x() - area.left()) / cell;
    return row * columns + (int) (2 * x > columns ? x - 1e-6 : x + 1e-6);
  }

  /** Something to do with a cell, given its index and its centre. */
  private interface CellAction {
    void apply(int index, double x, double y);
  }

  private void cover(Rect rect, CellAction action) {
    int left = Math.max(0, (int) Math.round((rect.left() - area.left()) / cell));
    int right = Math.min(columns, (int) Math.round((rect.right() - area.left()) / cell));
    int top = Math.max(0, (int) Math.round((rect.top() - area.top()) / cell));
    int bottom = Math.min(rows, (int) Math.round((rect.bottom() - area.top()) / cell));
    for (int row = top; row < bottom; row++) {
      for (int column = left; column < right; column++) {
        action.apply(
            row * columns + column,
            area.left() + (column + 0.5) * cell,
            area.top() + (row + 0.5) * cell);
      }
    }
  }
}
