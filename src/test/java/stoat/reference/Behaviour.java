package stoat.reference;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import stoat.base.Kind;
import stoat.base.Position;
import stoat.base.Value;
import stoat.execution.Execution;
import stoat.execution.Node;

/**
 * One execution, in terms that do not depend on how its nodes are named or numbered.
 *
 * @param path for each node of the Load-Store graph, by its key, its kind and where it was written.
 *     {@code A/2} is the key of the third such node of thread A; {@code init.x} and {@code final.x}
 *     are their own keys
 * @param sources from key to key
 */
public record Behaviour(
    Map<String, String> path,
    Map<String, String> sources,
    Map<String, Value> state,
    boolean satisfies,
    boolean serializable) {

  /** An execution that the engine found. */
  public static Behaviour of(Execution execution) {
    Map<Node, String> keys = keys(execution);
    Map<String, String> path = new TreeMap<>();
    keys.forEach(
        (node, key) -> {
          if (node.thread() >= 0) {
            path.put(key, step(node.kind(), node.position()));
          }
        });
    Map<String, String> sources = new TreeMap<>();
    execution.sources().forEach((load, store) -> sources.put(keys.get(load), keys.get(store)));
    return new Behaviour(
        path,
        sources,
        new TreeMap<>(execution.state()),
        execution.satisfies(),
        execution.serializable());
  }

  static Behaviour of(Graph graph, boolean serializable) {
    Map<String, String> path = new TreeMap<>();
    for (Event event : graph.events) {
      if (event.thread >= 0 && event.key != null) {
        path.put(event.key, step(event.kind, event.origin.position()));
      }
    }
    Map<String, String> sources = new TreeMap<>();
    graph.loads.forEach(load -> sources.put(load.key, graph.source(load).key));
    Map<String, Value> state = new TreeMap<>();
    graph.program.question().shown().forEach(place -> state.put(place.name(), graph.last(place)));
    return new Behaviour(
        path,
        sources,
        state,
        graph.satisfies(graph.program.question().proposition()),
        serializable);
  }

  /** The key of each node of the Load-Store graph. */
  public static Map<Node, String> keys(Execution execution) {
    Map<Node, String> keys = new LinkedHashMap<>();
    int[] counts = new int[execution.threads().size()];
    for (Node node : execution.nodes()) {
      if (node.thread() < 0) {
        keys.put(node, node.name());
      } else if (node.kind().inLoadStoreGraph()) {
        keys.put(node, execution.threads().get(node.thread()) + "/" + counts[node.thread()]++);
      }
    }
    return keys;
  }

  /** What makes two executions the same: their paths and sources. */
  public String identity() {
    return sources + " on " + path;
  }

  static String step(Kind kind, Position position) {
    return kind + "@" + position.line() + ":" + position.column();
  }
}
