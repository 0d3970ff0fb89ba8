package stoat.report.diagram;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import stoat.execution.Node;

/**
 * What a picture shows, before anything has a place.
 *
 * @param threads the heading of each column
 * @param vertices in the order of {@link Execution#nodes}
 * @param notes what the legend adds to the meanings of the marks
 */
public record Diagram(
    List<String> threads, List<Box> vertices, List<Arc> arcs, List<String> notes) {
  /** The vertices of a thread, or the initial or the final ones. */
  public List<Box> column(int thread) {
    return vertices.stream().filter(vertex -> vertex.node().thread() == thread).toList();
  }

  /** The same, with the boxes of some nodes numbered in the order in which those took effect. */
  Diagram numbered(List<List<Node>> order) {
    List<String> more = new ArrayList<>(notes);
    if (!order.isEmpty()) {
      more.add("1., 2., …: the order of taking effect");
    }
    return new Diagram(
        threads, vertices.stream().map(box -> box.numbered(order)).toList(), arcs, more);
  }

  /** Only the boxes of some nodes, and the initial Stores that those read. */
  Diagram only(List<Node> nodes) {
    Set<Integer> kept = new HashSet<>();
    vertices.stream()
        .filter(box -> box.members().stream().anyMatch(nodes::contains))
        .forEach(box -> kept.add(box.id()));
    List<Arc> left =
        arcs.stream()
            .filter(Arc::stays)
            .filter(arc -> kept.contains(arc.from()) || arc.edge().from().thread() == Node.INIT)
            .filter(arc -> kept.contains(arc.to()))
            .toList();
    left.forEach(arc -> kept.add(arc.from()));
    return new Diagram(
        threads, vertices.stream().filter(box -> kept.contains(box.id())).toList(), left, notes);
  }

  public Box box(int id) {
    return vertices.stream().filter(vertex -> vertex.id() == id).findFirst().orElseThrow();
  }

  public int rows() {
    return IntStream.range(0, threads.size()).map(thread -> column(thread).size()).max().orElse(0);
  }

  /** The width that all nodes of a thread share; rounded, so that like threads get the same. */
  public double columnWidth(int thread) {
    double heading = Typeface.HEADING.roomFor(threads.get(thread)) + 4;
    return 10
        * Math.ceil(
            column(thread).stream().mapToDouble(Box::width).reduce(heading, Math::max) / 10);
  }

  /** The members of each transaction. */
  public Collection<List<Node>> transactions() {
    Map<Integer, List<Node>> members = new LinkedHashMap<>();
    for (Box vertex : vertices) {
      Node node = vertex.node();
      if (vertex.enclosed()) {
        members.computeIfAbsent(node.transaction(), id -> new ArrayList<>()).add(node);
      }
    }
    return members.values();
  }
}
