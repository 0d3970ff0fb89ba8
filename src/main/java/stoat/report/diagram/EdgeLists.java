package stoat.report.diagram;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.Graphs;
import org.jgrapht.alg.TransitiveReduction;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedAcyclicGraph;
import org.jgrapht.graph.DirectedPseudograph;
import stoat.execution.Edge;
import stoat.execution.Node;

/** Asks JGraphT about lists of edges. */
final class EdgeLists {
  private EdgeLists() {}

  /**
   * The edges that no others imply; of parallel ones, the first. An edge that closes a cycle with
   * earlier ones stays, and takes no other away.
   */
  static List<Edge> reduced(List<Edge> edges) {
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

  /** The boxes that lie on a cycle when each node is taken for its box. */
  static Set<Integer> onCycles(List<Edge> edges, ToIntFunction<Node> box) {
    Graph<Integer, DefaultEdge> graph = new DefaultDirectedGraph<>(null, DefaultEdge::new, false);
    for (Edge edge : edges) {
      int from = box.applyAsInt(edge.from());
      int to = box.applyAsInt(edge.to());
      if (from != to) {
        Graphs.addEdgeWithVertices(graph, from, to);
      }
    }
    return new CycleDetector<>(graph).findCycles();
  }

  /** The fewest of the edges that lead from one node to another, if any do. */
  static Optional<List<Edge>> shortestPath(List<Edge> edges, Node from, Node to) {
    Graph<Integer, Edge> graph = new DirectedPseudograph<>(null, null, false);
    graph.addVertex(from.id());
    graph.addVertex(to.id());
    for (Edge edge : edges) {
      graph.addVertex(edge.from().id());
      graph.addVertex(edge.to().id());
      graph.addEdge(edge.from().id(), edge.to().id(), edge);
    }
    return Optional.ofNullable(BFSShortestPath.findPathBetween(graph, from.id(), to.id()))
        .map(GraphPath::getEdgeList);
  }
}
