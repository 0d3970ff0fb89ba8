package stoat.report.picture;

import java.util.List;

/**
 * The built-in layout: a column for each thread and a row for each place in program order, with
 * initial nodes above and final nodes below. The gaps between rows and between columns hold no
 * node, so every edge has a way through.
 */
public final class GridLayout implements Layout {
  static final double HEADING_HEIGHT = 20;

  @Override
  public List<Drawing> place(List<Diagram> diagrams) {
    return diagrams.stream().map(GridLayout::place).toList();
  }

  private static Drawing place(Diagram diagram) {
    Placement grid = new Placement(diagram);
    return new Router(grid.drawing()).route(grid);
  }
}
