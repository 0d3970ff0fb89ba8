package stoat.execution;

import java.util.List;
import java.util.Map;
import stoat.base.Value;

/** One path through each thread and a source for each Load, with the graph that follows. */
public interface Execution {
  /** The names of the threads. */
  List<String> threads();

  /** The initial Stores, then every node of each thread in program order, then the final Loads. */
  List<Node> nodes();

  /** The source of each Load, in the order of {@link #nodes}. */
  Map<Node, Node> sources();

  /**
   * The Load-Store graph, in the order of derivation: the closure of these edges is ⊏. A source
   * that is not in ⊏ (a forwarded one; any under ss, sss and sfs) has no edge here. In a violation
   * the list ends with the edge that closes the first cycle.
   */
  List<Edge> edges();

  /** The transitive reduction of ≺ among all nodes of the threads, Ops, Branches and Fences too. */
  List<Edge> localEdges();

  /** The Loads in an order in which a machine can resolve them; in a violation, up to the cycle. */
  List<Resolution> steps();

  /** The final state, by place. */
  Map<String, Value> state();

  /** Whether the test's proposition holds in the final state. */
  boolean satisfies();

  /** False for a violation, and for a graph that only the rules allow. */
  boolean serializable();
}
