package stoat.report.picture;

/** A position or a direction, in pixels; y grows downwards. */
record Point(double x, double y) {
  Point plus(double dx, double dy) {
    return new Point(x + dx, y + dy);
  }

  Point along(Point direction, double length) {
    return plus(direction.x * length, direction.y * length);
  }

  /** The point that lies the given share of the way to {@code other}. */
  Point towards(Point other, double share) {
    return plus((other.x - x) * share, (other.y - y) * share);
  }

  double distance(Point other) {
    double dx = other.x - x;
    double dy = other.y - y;
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** The unit vector that points from here to {@code other}. */
  Point direction(Point other) {
    double length = distance(other);
    return length == 0
        ? new Point(0, 1)
        : new Point((other.x - x) / length, (other.y - y) / length);
  }

  Point perpendicular() {
    return new Point(y, -x);
  }

  double dot(Point other) {
    return x * other.x + y * other.y;
  }
}
