package stoat.engine.rules;

import static stoat.engine.undo.Bits.NONE;

import stoat.engine.graph.Graph;
import stoat.engine.undo.Bits;
import stoat.execution.Why;

/**
 * Rule e′: a transaction has one outside source for each address that it loads.
 *
 * <pre>
 * L, L' ∈ transaction(T, C) ∧ L =a L' ∧ source(L) ∉ transaction(T, C) ⇒ source(L) ⊏ L'
 * </pre>
 */
public final class RuleEPrime {
  private RuleEPrime() {}

  public static void apply(Graph graph, SourceEdges sourceEdges) {
    for (int load = graph.resolved.first(); load != NONE; load = graph.resolved.after(load)) {
      int trans = graph.transaction(load);
      int source = graph.source(load);
      if (trans != NONE && graph.transaction(source) != trans && !sourceEdges.isForwarded(load)) {
        Bits loads = graph.loadsOf(graph.location(load));
        for (int other = loads.after(trans);
            other != NONE && graph.transaction(other) == trans;
            other = loads.after(other)) {
          graph.add(source, other, Why.E_PRIME, load);
        }
      }
    }
  }
}
