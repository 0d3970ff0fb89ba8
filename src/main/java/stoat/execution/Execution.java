package stoat.execution;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jgrapht.Graph;
import org.jgrapht.graph.builder.GraphTypeBuilder;
import stoat.base.Value;

/** One path through each thread and a source for each Load, with the graph that follows. */
public interface Execution {
  /** The names of the threads. */
  List<String> threads();

  /** The initial Stores, then every node of each thread in program order, then the final Loads. */
  List<Node> nodes();

  /** The source of each Load, or of its first byte, in the order of {@link #nodes}. */
  Map<Node, Node> sources();

  /** For each Load with several sources, the source of each of its bytes, lowest first. */
  default Map<Node, List<Node>> byteSources() {
    return Map.of();
  }

  /**
   * What a Load reads, in words: the name of its source, or for several {@code bytes 0-3 from A.2
   * and bytes 4-7 from init.x}.
   */
  default String describeSources(Node load) {
    List<Node> bytes = byteSources().get(load);
    if (bytes == null) {
      return String.valueOf(sources().get(load));
    }
    List<String> runs = new ArrayList<>();
    for (Node source : new LinkedHashSet<>(bytes)) {
      runs.add(describeBytes(bytes, source) + " from " + source);
    }
    String last = runs.remove(runs.size() - 1);
    return String.join(", ", runs) + " and " + last;
  }

  /**
   * Which of a Load's bytes come from one of its sources: {@code byte 0}, {@code bytes 0-1,4-7}.
   */
  static String describeBytes(List<Node> bytes, Node source) {
    StringJoiner runs = new StringJoiner(",");
    int count = 0;
    for (int from = 0; from < bytes.size(); from++) {
      int to = from;
      while (to < bytes.size() && bytes.get(to).id() == source.id()) {
        to++;
      }
      if (to > from) {
        runs.add(to == from + 1 ? Integer.toString(from) : from + "-" + (to - 1));
        count += to - from;
        from = to;
      }
    }
    return (count == 1 ? "byte " : "bytes ") + runs;
  }

  /**
   * The Load-Store graph, in the order of derivation: the closure of these edges is ⊏. A source
   * that is not in ⊏ (a forwarded one; any under ss, sss and sfs) has no edge here. In a violation
   * the list ends with the edge that closes the first cycle.
   */
  List<Edge> edges();

  /**
   * The Load-Store graph for JGraphT's algorithms: every Load, Store, Trans and Commit, and {@link
   * #edges}. Each call makes a new one, which the caller may change. Two nodes may have several
   * edges between them, each with its own reason.
   */
  default Graph<Node, Edge> graph() {
    Graph<Node, Edge> graph =
        GraphTypeBuilder.<Node, Edge>directed()
            .allowingMultipleEdges(true)
            .allowingSelfLoops(true)
            .buildGraph();
    nodes().stream().filter(node -> node.kind().inLoadStoreGraph()).forEach(graph::addVertex);
    for (Edge edge : edges()) {
      graph.addEdge(edge.from(), edge.to(), edge);
    }
    return graph;
  }

  /** The transitive reduction of ≺ among all nodes of the threads, Ops, Branches and Fences too. */
  List<Edge> localEdges();

  /** The Loads in an order in which a machine can resolve them; in a violation, up to the cycle. */
  List<Resolution> steps();

  /** The attempts at hardware transactions, by thread and in program order. */
  default List<Attempt> attempts() {
    return List.of();
  }

  /** The final state, by place. */
  Map<String, Value> state();

  /** Whether the test's proposition holds in the final state. */
  boolean satisfies();

  /** False for a violation, and for a graph that only the rules allow. */
  boolean serializable();
}
