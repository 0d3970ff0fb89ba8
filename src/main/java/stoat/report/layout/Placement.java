package stoat.report.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import stoat.base.Kind;
import stoat.execution.Node;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Box;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Point;
import stoat.report.diagram.Rect;

/** The places of a diagram's nodes, and the free lanes between them. */
final class Placement {
  private static final double SPACING = 12;

  /** How much farther an initial or final node goes from its neighbours to spare a crossing. */
  private static final double CROSSING = 60;

  private final Diagram diagram;
  private final double gutter;
  private final double gap;
  private final List<Rect> headings = new ArrayList<>();
  private final Map<Integer, Rect> nodes = new LinkedHashMap<>();
  private final List<Lane> gutters = new ArrayList<>();
  private final List<Lane> gaps = new ArrayList<>();

  /** A strip without nodes, upright between two columns or level between two rows. */
  record Lane(double centre, double width) {}

  Placement(Diagram diagram) {
    this.diagram = diagram;
    this.gutter = Math.min(130, 70 + 14 * Math.max(0, busiestGutter() - 2));
    this.gap = Math.min(72, 30 + 5 * Math.max(0, busiestColumn() - 1));
    double inset = diagram.transactions().isEmpty() ? 0 : Drawing.BOX_MARGIN;
    double x = 0;
    double side = diagram.arcs().stream().anyMatch(this::skipsInside) ? inset + 10 : inset;
    gutters.add(new Lane(-side - gutter / 2, gutter));
    for (int thread = 0; thread < diagram.threads().size(); thread++) {
      double width = diagram.columnWidth(thread);
      headings.add(new Rect(x, 0, x + width, GridLayout.HEADING_HEIGHT));
      x += width + gutter + 2 * side;
      gutters.add(new Lane(x - side - gutter / 2, gutter));
    }
    gaps.add(new Lane(-gap / 2, gap));
    double bottom = placeThreads(inset);
    placeRow(diagram.column(Node.INIT), -gap / 2 - 13);
    placeRow(diagram.column(Node.FINAL), bottom + 13);
  }

  Drawing drawing() {
    return new Drawing(diagram, headings, nodes, List.of());
  }

  List<Lane> gutters() {
    return gutters;
  }

  List<Lane> gaps() {
    return gaps;
  }

  /** Such an arc curves round a node, and its transaction's box grows to hold it. */
  private boolean skipsInside(Arc arc) {
    return arc.insideTransaction()
        && diagram.vertices().stream()
            .anyMatch(v -> v.node().id() > arc.from() && v.node().id() < arc.to());
  }

  private long busiestGutter() {
    return busiest(0);
  }

  private long busiestColumn() {
    return busiest(1);
  }

  /** The most arcs that cross one gutter (a reach of 0) or pass over one column (a reach of 1). */
  private long busiest(int reach) {
    long[] crossings = new long[diagram.threads().size()];
    for (Arc arc : diagram.arcs()) {
      int from = arc.edge().from().thread();
      int to = arc.edge().to().thread();
      if (from >= 0 && to >= 0) {
        for (int i = Math.min(from, to) + reach; i < Math.max(from, to); i++) {
          crossings[i]++;
        }
      }
    }
    return Arrays.stream(crossings).max().orElse(0);
  }

  /** Returns the y below the last gap. */
  private double placeThreads(double inset) {
    List<List<Box>> columns =
        IntStream.range(0, headings.size()).mapToObj(diagram::column).toList();
    int rows = diagram.rows();
    double y = GridLayout.HEADING_HEIGHT + inset + (busiestColumn() > 0 ? gap - 8 : 12);
    if (busiestColumn() > 0) {
      gaps.add(new Lane(GridLayout.HEADING_HEIGHT + gap / 2 - 4, gap - 8));
    }
    for (int row = 0; row < rows; row++) {
      List<Box> level = new ArrayList<>();
      for (List<Box> column : columns) {
        if (row < column.size()) {
          level.add(column.get(row));
        }
      }
      double height = level.stream().mapToDouble(Box::height).max().orElse(0);
      for (Box vertex : level) {
        Rect heading = headings.get(vertex.node().thread());
        Point centre = new Point(heading.centre().x(), y + height / 2);
        nodes.put(vertex.node().id(), Rect.around(centre, heading.width(), vertex.height()));
      }
      double below = gap + (level.stream().anyMatch(v -> v.node().kind() == Kind.COMMIT) ? 8 : 0);
      gaps.add(new Lane(y + height + below / 2, below));
      y += height + below;
    }
    return y;
  }

  /** Puts initial or final nodes near their neighbours, and apart from one another. */
  private void placeRow(List<Box> row, double y) {
    List<Wish> wishes = new ArrayList<>();
    // A box that shows only while stepping takes what place the others leave.
    for (Box vertex : row.stream().sorted(Comparator.comparing(Box::passing)).toList()) {
      wishes.add(wish(vertex, wishes));
    }
    wishes.sort(Comparator.comparingDouble(Wish::x).thenComparingDouble(Wish::rank));
    // Pushing all to the right and all to the left are both valid; their mean is fair.
    int count = wishes.size();
    double[] right = new double[count];
    double[] left = new double[count];
    for (int i = 0, j = count - 1; i < count; i++, j--) {
      right[i] = wishes.get(i).x();
      left[j] = wishes.get(j).x();
      if (i > 0) {
        right[i] = Math.max(right[i], right[i - 1] + wishes.get(i).pitch(wishes.get(i - 1)));
        left[j] = Math.min(left[j], left[j + 1] - wishes.get(j).pitch(wishes.get(j + 1)));
      }
    }
    for (int i = 0; i < count; i++) {
      Box vertex = wishes.get(i).vertex();
      Point centre = new Point((left[i] + right[i]) / 2, y);
      nodes.put(vertex.node().id(), Rect.around(centre, vertex.width(), vertex.height()));
    }
  }

  /** How many arcs the way along a gutter would cross, for each neighbour on average. */
  private double crossings(Box vertex, int gutter, List<Node> neighbours) {
    double way = vertex.node().thread() == Node.INIT ? 1 : -1;
    int crossings = 0;
    for (Arc arc : diagram.arcs()) {
      int from = arc.edge().from().thread();
      int to = arc.edge().to().thread();
      if (arc.stays() && Math.min(from, to) >= 0 && (from < gutter) != (to < gutter)) {
        double y = (level(arc.from()) + level(arc.to())) / 2;
        for (Node neighbour : neighbours) {
          crossings += way * (level(neighbour.id()) - y) > 0 ? 1 : 0;
        }
      }
    }
    return (double) crossings / Math.max(1, neighbours.size());
  }

  private double level(int id) {
    return Objects.requireNonNull(nodes.get(id)).centre().y();
  }

  /** Where a node would like to be, and its rank among those that would like the same place. */
  private record Wish(Box vertex, double x, double rank) {
    double pitch(Wish other) {
      return (vertex.width() + other.vertex.width()) / 2 + SPACING;
    }
  }

  private Wish wish(Box vertex, List<Wish> earlier) {
    int id = vertex.node().id();
    List<Node> neighbours =
        diagram.arcs().stream()
            .filter(arc -> arc.from() == id || arc.to() == id)
            .map(arc -> diagram.box(arc.from() == id ? arc.to() : arc.from()).node())
            .filter(node -> node.thread() >= 0)
            .toList();
    double mean =
        neighbours.stream()
            .mapToDouble(node -> headings.get(node.thread()).centre().x())
            .average()
            .orElse(headings.isEmpty() ? 0 : headings.get(headings.size() - 1).right() / 2);
    if (vertex.node().thread() == Node.FINAL && neighbours.size() == 1) {
      List<Box> column = diagram.column(neighbours.get(0).thread());
      if (column.get(column.size() - 1).node().id() == neighbours.get(0).id()) {
        return new Wish(vertex, mean, 0);
      }
    }
    // Otherwise over a gutter, down which its edges can run; the outer ones are the quietest.
    double best = 0;
    double lowest = Double.MAX_VALUE;
    for (int i = 0; i < gutters.size(); i++) {
      double x = gutters.get(i).centre();
      boolean outer = i == 0 || i == gutters.size() - 1;
      double cost =
          Math.abs(x - mean)
              + CROSSING * crossings(vertex, i, neighbours)
              - (outer ? 5 : 0)
              + 20 * earlier.stream().filter(other -> other.x() == x).count();
      if (cost < lowest) {
        lowest = cost;
        best = x;
      }
    }
    // The edge to a lower node goes round the outside of the edge to a higher one.
    int depth = neighbours.isEmpty() ? 0 : neighbours.get(0).id();
    int outwards = vertex.node().thread() == Node.INIT ? depth : -depth;
    return new Wish(vertex, best, Math.signum(mean - best) * (1e6 - outwards));
  }
}
