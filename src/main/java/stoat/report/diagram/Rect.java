package stoat.report.diagram;

/** A rectangle with upright sides. */
public record Rect(double left, double top, double right, double bottom) {
  public static Rect around(Point centre, double width, double height) {
    return new Rect(
        centre.x() - width / 2,
        centre.y() - height / 2,
        centre.x() + width / 2,
        centre.y() + height / 2);
  }

  public double width() {
    return right - left;
  }

  public double height() {
    return bottom - top;
  }

  public Point centre() {
    return new Point((left + right) / 2, (top + bottom) / 2);
  }

  public Rect grown(double margin) {
    return new Rect(left - margin, top - margin, right + margin, bottom + margin);
  }

  public Rect union(Rect other) {
    return new Rect(
        Math.min(left, other.left),
        Math.min(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom));
  }

  public boolean overlaps(Rect other) {
    return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
  }

  public boolean contains(Point point) {
    return point.x() > left && point.x() < right && point.y() > top && point.y() < bottom;
  }
}
