package stoat.report.diagram;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A chain of cubic Bézier segments: a start, then two controls and an end for each. */
public record Curve(List<Point> points) {
  public static Curve line(Point from, Point to) {
    return rounded(0, from, to);
  }

  /** The polyline through {@code corners}, each bend rounded off over up to {@code radius}. */
  public static Curve rounded(double radius, Point... corners) {
    List<Point> points = new ArrayList<>(6 * corners.length);
    points.add(corners[0]);
    int last = corners.length - 1;
    for (int i = 1; i < last; i++) {
      Point corner = corners[i];
      // Two bends share the stretch between them; an end leaves all of it to its bend.
      double before = Math.min(radius, corner.distance(corners[i - 1]) / (i == 1 ? 1 : 2));
      double after = Math.min(radius, corner.distance(corners[i + 1]) / (i == last - 1 ? 1 : 2));
      Point entry = corner.along(corner.direction(corners[i - 1]), before);
      Point exit = corner.along(corner.direction(corners[i + 1]), after);
      lineTo(points, entry);
      points.add(entry.towards(corner, 2.0 / 3));
      points.add(exit.towards(corner, 2.0 / 3));
      points.add(exit);
    }
    lineTo(points, corners[last]);
    return new Curve(points);
  }

  private static void lineTo(List<Point> points, Point to) {
    Point from = points.get(points.size() - 1);
    if (from.distance(to) > 0.01) {
      points.add(from.towards(to, 1.0 / 3));
      points.add(from.towards(to, 2.0 / 3));
      points.add(to);
    }
  }

  public Point start() {
    return points.get(0);
  }

  public Point end() {
    return points.get(points.size() - 1);
  }

  public int segments() {
    return points.size() / 3;
  }

  public Point at(int segment, double t) {
    Point a = points.get(3 * segment);
    Point b = points.get(3 * segment + 1);
    Point c = points.get(3 * segment + 2);
    Point d = points.get(3 * segment + 3);
    double u = 1 - t;
    return new Point(
        u * u * (u * a.x() + 3 * t * b.x()) + t * t * (3 * u * c.x() + t * d.x()),
        u * u * (u * a.y() + 3 * t * b.y()) + t * t * (3 * u * c.y() + t * d.y()));
  }

  /** Into how many pieces of about {@code step} pixels a segment falls. */
  public int pieces(int segment, double step) {
    double length = 0;
    for (int i = 3 * segment; i < 3 * segment + 3; i++) {
      length += points.get(i).distance(points.get(i + 1));
    }
    return (int) (length / step) + 1;
  }

  /** Points about {@code step} pixels apart, from the start to the end. */
  public List<Point> samples(double step) {
    List<Point> samples = new ArrayList<>();
    samples.add(start());
    for (int segment = 0; segment < segments(); segment++) {
      int pieces = pieces(segment, step);
      for (int i = 1; i <= pieces; i++) {
        samples.add(at(segment, (double) i / pieces));
      }
    }
    return samples;
  }

  public Curve reversed() {
    List<Point> reversed = new ArrayList<>(points);
    Collections.reverse(reversed);
    return new Curve(reversed);
  }

  /** This curve without its last {@code length} pixels, which an arrowhead or a ring takes. */
  public Curve shortened(double length) {
    int segment = segments() - 1;
    while (segment > 0 && points.get(3 * segment).distance(end()) < length) {
      segment--;
    }
    double t = 0;
    for (double step = 0.5; step > 1e-4; step /= 2) {
      if (at(segment, t + step).distance(end()) >= length) {
        t += step;
      }
    }
    List<Point> kept = new ArrayList<>(points.subList(0, 3 * segment + 1));
    Point first = points.get(3 * segment).towards(points.get(3 * segment + 1), t);
    Point middle = points.get(3 * segment + 1).towards(points.get(3 * segment + 2), t);
    kept.add(first);
    kept.add(first.towards(middle, t));
    kept.add(at(segment, t));
    return new Curve(kept);
  }
}
