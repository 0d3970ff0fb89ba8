package stoat.engine.rules;

import static stoat.engine.undo.Bits.NONE;

import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
import stoat.engine.graph.Order;
import stoat.engine.undo.Bits;
import stoat.execution.Why;

/**
 * Rule c: mutual ancestors of Loads are ordered before mutual successors of the distinct Stores
 * they observe.
 *
 * <pre>
 * L =a L' ∧ A ⊏ L ∧ A ⊏ L' ∧ source(L) ≠ source(L') ∧ source(L) ⊏ B ∧ source(L') ⊏ B ⇒ A ⊏ B
 * </pre>
 */
public final class RuleC {
  private RuleC() {}

  public static void apply(Graph graph) {
    for (int load = graph.resolved.first(); load != NONE; load = graph.resolved.after(load)) {
      Bits others = graph.loadsOf(graph.location(load));
      for (int other = others.after(load); other != NONE; other = others.after(other)) {
        if (graph.resolved.has(other) && sourcesAreRivals(graph, load, other)) {
          apply(graph, load, other);
        }
      }
    }
  }

  private static void apply(Graph graph, int load, int other) {
    Order order = graph.order;
    NodeSet ancestors = order.newSet();
    for (int b = graph.generated.first(); b != NONE; b = graph.generated.after(b)) {
      if (order.has(graph.source(load), b) && order.has(graph.source(other), b)) {
        ancestors
            .select(graph.generated)
            .before(graph.vertex(load).firstPart())
            .before(graph.vertex(other).firstPart());
        for (int a = ancestors.notBefore(b).takeLast();
            a != NONE;
            a = ancestors.notBefore(b).takeLast()) {
          graph.add(a, b, Why.C, load, other);
        }
      }
    }
  }

  /** Where one source is before the other, rule b already gives all that this rule would. */
  private static boolean sourcesAreRivals(Graph graph, int load, int other) {
    int first = graph.source(load);
    int second = graph.source(other);
    return first != second
        && !graph.order.relates(first, second)
        && graph.counts(first, other)
        && graph.counts(second, load);
  }
}
