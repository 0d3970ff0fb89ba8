package stoat.report.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import stoat.report.diagram.Diagram;
import stoat.report.diagram.Figure;

/** Gives the parts of diagrams their places. */
public interface Layout {
  /** One drawing for each diagram, in the same order. */
  List<Drawing> place(List<Diagram> diagrams) throws IOException;

  /** The drawing of each figure. Figures that differ only in their shading share one. */
  default List<Drawing> placeFigures(List<Figure> figures) throws IOException {
    IdentityHashMap<Diagram, Integer> indexes = new IdentityHashMap<>();
    List<Diagram> distinct = new ArrayList<>();
    List<Integer> order = new ArrayList<>();
    for (Figure figure : figures) {
      if (indexes.putIfAbsent(figure.diagram(), distinct.size()) == null) {
        distinct.add(figure.diagram());
      }
      order.add(indexes.get(figure.diagram()));
    }
    return order.stream().map(place(distinct)::get).toList();
  }
}
