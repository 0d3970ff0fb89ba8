package stoat.report.diagram;

/** A position or a direction, in pixels; y grows downwards. */
public record Point(double x, double y) {
  public Point plus(double dx, double dy) {
    return new Point(x + dx, y + dy);
  }

  public Point along(Point direction, double length) {
    return plus(direction.x * length, direction.y * length);
  }

  /** The point that lies the given share of the way to {@code other}. */
  public Point towards(Point other, double share) {
    return plus((other.x - x) * share, (other.y - y) * share);
  }

  public double distance(Point other) {
    double dx = other.x - x;
    double dy = other.y - y;
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** The unit vector that points from here to {@code other}. */
  public Point direction(Point other) {
    double length = distance(other);
    return length == 0
        ? new Point(0, 1)
        : new Point((other.x - x) / length, (other.y - y) / length);
  }

  public Point perpendicular() {
    return new Point(y, -x);
  }

  public double dot(Point other) {
    return x * other.x + y * other.y;
  }
}
