package stoat.engine.semantics;

import org.jspecify.annotations.Nullable;
import stoat.engine.graph.Focus;
import stoat.engine.graph.Graph;
import stoat.engine.graph.Journal;
import stoat.engine.path.Plan;
import stoat.engine.undo.Bits;

/** The execution has a serialization (section 3.1). This is parametrized opacity too. */
final class Strict extends StoreAtomicity {
  private final Focus focus = new Focus(graph);

  private final LastLoad last = new LastLoad(graph, sourceEdges);

  Strict(Plan plan, @Nullable Journal journal) {
    super(new Graph(plan, true, journal));
  }

  @Override
  public void prepare(int load, Bits unresolved) {
    // Parts, hazards and picks draw edges from nodes that the focus does not keep.
    if (!graph.plan.tears && !graph.plan.hazards && !pickEdges.areMissing()) {
      focus.narrow(load, unresolved);
    }
  }

  @Override
  public boolean needsOnlyStoreOrders() {
    return last.isPlain();
  }

  @Override
  public boolean judgesLast(int load) {
    return last.isEasy(load);
  }

  @Override
  public boolean allowsLast(int load, int store) {
    return last.mayRead(load, store);
  }
}
