package stoat.report.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Curve;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;

/** Finds each label a quiet spot beside its edge, where it lies on no box and no other label. */
final class Labeller {
  private static final double HEAT = 120;
  private static final int SPOTS_ALONG = 14;

  /** How much farther from its edge a label may go when nothing nearer is free. */
  private static final double[] RETREATS = {0, 7, 15, 26, 40, 60};

  /** Only so many of those are worth it to get clear of an edge. */
  private static final int NEAR = 3;

  private static final double CROSSED = 1000;

  private final Terrain terrain;
  private final List<Rect> boxes = new ArrayList<>();
  private final Map<Integer, Rect> labels = new HashMap<>();

  Labeller(Terrain terrain, Drawing places) {
    this.terrain = terrain;
    boxes.addAll(places.headings());
    places.diagram().vertices().forEach(box -> boxes.add(places.node(box.id())));
  }

  /** Takes away the label of the arc with this index, if it has been placed. */
  void lift(int index) {
    Rect old = labels.remove(index);
    if (old != null) {
      terrain.warm(old.grown(2), -HEAT);
    }
  }

  /** Places the arc's label anew, the nearer the middle of its course the better. */
  Point place(int index, Arc arc, Curve curve) {
    lift(index);
    List<Point> samples = curve.samples(5);
    Rect size = arc.labelBox(samples.get(samples.size() / 2));
    Point best = size.centre();
    double lowest = Double.MAX_VALUE;
    for (int ring = 0;
        ring < RETREATS.length && lowest >= (ring < NEAR ? CROSSED : Double.MAX_VALUE);
        ring++) {
      for (int i = 1; i < samples.size() - 1; i += 1 + samples.size() / SPOTS_ALONG) {
        Point sideways = samples.get(i - 1).direction(samples.get(i + 1)).perpendicular();
        double clearance =
            4.5
                + RETREATS[ring]
                + Math.abs(sideways.x()) * size.width() / 2
                + Math.abs(sideways.y()) * size.height() / 2;
        for (int side = -1; side <= 1; side += 2) {
          Point centre = samples.get(i).along(sideways, side * clearance);
          Rect spot = Rect.around(centre, size.width(), size.height());
          double cost =
              2 * Math.abs(i / (samples.size() - 1.0) - 0.5)
                  + (centre.y() > samples.get(i).y() ? 0.05 : 0)
                  + 0.4 * terrain.inwards(centre);
          if (cost < lowest && isFree(spot)) {
            cost += terrain.hasEdgeIn(spot.grown(1)) ? CROSSED + RETREATS[ring] : 0;
            cost += terrain.crowding(spot.grown(2)) + terrain.crowding(spot.grown(10)) / 2;
            if (cost < lowest) {
              lowest = cost;
              best = centre;
            }
          }
        }
      }
    }
    labels.put(index, arc.labelBox(best));
    terrain.warm(arc.labelBox(best).grown(2), HEAT);
    return best;
  }

  private boolean isFree(Rect spot) {
    Rect near = spot.grown(1);
    return boxes.stream().noneMatch(near::overlaps)
        && labels.values().stream().noneMatch(near::overlaps);
  }
}
