package stoat.report.picture;

/** A rectangle with upright sides. */
record Rect(double left, double top, double right, double bottom) {
  static Rect around(Point centre, double width, double height) {
    return new Rect(
        centre.x() - width / 2,
        centre.y() - height / 2,
        centre.x() + width / 2,
        centre.y() + height / 2);
  }

  double width() {
    return right - left;
  }

  double height() {
    return bottom - top;
  }

  Point centre() {
    return new Point((left + right) / 2, (top + bottom) / 2);
  }

  Rect grown(double margin) {
    return new Rect(left - margin, top - margin, right + margin, bottom + margin);
  }

  Rect union(Rect other) {
    return new Rect(
        Math.min(left, other.left),
        Math.min(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom));
  }

  boolean contains(Point point) {
    return point.x() > left && point.x() < right && point.y() > top && point.y() < bottom;
  }
}
