package stoat.report.layout;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import stoat.report.diagram.Diagram;

/**
 * The built-in layout: a column for each thread and a row for each place in program order, with
 * initial nodes above and final nodes below. The gaps between rows and between columns hold no
 * node, so every edge has a way through.
 */
public final class GridLayout implements Layout {
  static final double HEADING_HEIGHT = 20;

  private final int jobs;

  /** Lays out up to {@code jobs} diagrams at a time; the result does not depend on it. */
  public GridLayout(int jobs) {
    this.jobs = jobs;
  }

  @Override
  public List<Drawing> place(List<Diagram> diagrams) {
    ForkJoinPool pool = new ForkJoinPool(jobs);
    try {
      return pool.submit(() -> diagrams.parallelStream().map(GridLayout::place).toList()).join();
    } finally {
      pool.shutdown();
    }
  }

  private static Drawing place(Diagram diagram) {
    Placement grid = new Placement(diagram);
    return new Router(grid.drawing()).route(grid);
  }
}
