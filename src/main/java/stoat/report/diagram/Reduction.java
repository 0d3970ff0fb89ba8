package stoat.report.diagram;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jgrapht.alg.TransitiveReduction;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedAcyclicGraph;
import stoat.execution.Edge;

/** Transitive reduction of a list of edges. */
final class Reduction {
  private Reduction() {}

  /**
   * The edges that no others imply; of parallel ones, the first. An edge that closes a cycle with
   * earlier ones stays, and takes no other away.
   */
  static List<Edge> of(List<Edge> edges) {
    DirectedAcyclicGraph<Integer, DefaultEdge> graph =
        new DirectedAcyclicGraph<>(null, DefaultEdge::new, false);
    Map<Edge, Optional<DefaultEdge>> added = new LinkedHashMap<>();
    for (Edge edge : edges) {
      int from = edge.from().id();
      int to = edge.to().id();
      graph.addVertex(from);
      graph.addVertex(to);
      try {
        if (!graph.containsEdge(from, to)) {
          added.put(edge, Optional.of(graph.addEdge(from, to)));
        }
      } catch (IllegalArgumentException closesCycle) {
        added.put(edge, Optional.empty());
      }
    }
    TransitiveReduction.INSTANCE.reduce(graph);
    added.values().removeIf(edge -> edge.isPresent() && !graph.containsEdge(edge.get()));
    return List.copyOf(added.keySet());
  }
}
