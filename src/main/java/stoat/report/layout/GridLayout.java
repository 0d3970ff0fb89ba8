package stoat.report.layout;

import java.util.function.BooleanSupplier;
import stoat.report.diagram.Diagram;

/**
 * The built-in layout: a column for each thread and a row for each place in program order, with
 * initial nodes above and final nodes below. The gaps between rows and between columns hold no
 * node, so every edge has a way through.
 */
public final class GridLayout implements LayoutEngine {
  static final double HEADING_HEIGHT = 20;

  private final BooleanSupplier late;

  /** Gives up with {@link OutOfTime} once it is {@code late}. */
  public GridLayout(BooleanSupplier late) {
    this.late = late;
  }

  @Override
  public Drawing place(Diagram diagram) {
    Placement grid = new Placement(diagram);
    try (Router router = new Router(grid.drawing())) {
      return router.route(grid, late);
    }
  }
}
