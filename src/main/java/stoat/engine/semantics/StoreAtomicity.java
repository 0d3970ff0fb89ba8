package stoat.engine.semantics;

import static stoat.engine.undo.Bits.NONE;

import stoat.base.Kind;
import stoat.engine.graph.Defect;
import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
import stoat.engine.graph.Order;
import stoat.engine.path.Vertex;
import stoat.engine.rules.Hazards;
import stoat.engine.rules.PairRule;
import stoat.engine.rules.PickEdges;
import stoat.engine.rules.Pieces;
import stoat.engine.rules.RuleA;
import stoat.engine.rules.RuleB;
import stoat.engine.rules.RuleC;
import stoat.engine.rules.SourceEdges;
import stoat.engine.undo.Bits;

/**
 * What the semantics that use a table share: rules a to c (section 3.4), and a certification that
 * orders each observed Store against the other Stores to its address. Rules a and b then leave no
 * room for a Store between a Load and its source, so any topological order is a serialization.
 *
 * <p>The search leaves rule c out. It is costly, and certification rejects all that it would.
 */
abstract class StoreAtomicity extends Checker {
  final SourceEdges sourceEdges;
  final PickEdges pickEdges;

  StoreAtomicity(Graph graph) {
    super(graph);
    sourceEdges = new SourceEdges(graph);
    pickEdges = new PickEdges(graph);
  }

  /** Applies the rules that a semantics has besides a to e. */
  void applyOwnRules() {}

  @Override
  public final void resolve(int load, int store) {
    super.resolve(load, store);
    sourceEdges.observe(load, store);

    RuleB.applyToLoad(graph, load);
    graph.order.markChanged(load);
  }

  @Override
  public boolean propagate() {
    return applyRules();
  }

  private boolean applyRules() {
    Order order = graph.order;
    sourceEdges.settle();
    do {
      for (int node = order.takeChanged(graph.disputedAccesses);
          node != NONE && !order.isBroken();
          node = order.takeChanged(graph.disputedAccesses)) {
        if (graph.resolved.has(node)) {
          RuleA.apply(graph, node);
        } else if (graph.location(node) != NONE && graph.vertex(node).kind == Kind.STORE) {
          RuleB.applyToStore(graph, node);
        }
      }
      if (graph.plan.pairs) {
        PairRule.apply(graph);
      }
      if (graph.plan.hazards) {
        Hazards.apply(graph);
      }
      applyOwnRules();
    } while (!order.isBroken() && order.hasChanged());
    return !order.isBroken();
  }

  @Override
  public final boolean close() {
    checkWholePaths();
    while (applyRules()) {
      RuleC.apply(graph);
      if (!graph.order.hasChanged()) {
        break;
      }
    }
    return !graph.order.isBroken();
  }

  @Override
  public final Verdict judge() {
    if (graph.plan.aborts || graph.plan.picks || graph.plan.pieces) {
      checkWholePaths();
      if (!propagate()) {
        return Verdict.REJECTED;
      }
    }
    return serializes(false) ? Verdict.SERIALIZABLE : judgeUnserializable();
  }

  /** The verdict on an execution that has no serialization. */
  Verdict judgeUnserializable() {
    return Verdict.REJECTED;
  }

  /**
   * Without transactions, pairs and hazards, the last address needs no case split. Put its Stores
   * in any order that extends ⊏, and each Load before the Store that follows its source. A cycle
   * would need a later Store before such a Load or its source, which rule a has already excluded.
   */
  @Override
  public long undecided(boolean all) {
    boolean mayLeaveOne =
        !all && !graph.plan.transactions && !graph.plan.pairs && !graph.plan.hazards;
    for (int at = graph.disputed.first(); at != NONE; at = graph.disputed.after(at)) {
      if (mayLeaveOne && graph.disputed.after(at) == NONE) {
        break;
      }
      long split = graph.ordersStoresTo(at) ? NO_SPLIT : undecidedAt(at);
      if (split != NO_SPLIT && !mayLeaveOne) {
        return split;
      }
      mayLeaveOne &= split == NO_SPLIT;
    }
    return NO_SPLIT;
  }

  @Override
  public final boolean ordersSources() {
    return true;
  }

  @Override
  public final boolean hidesLaterStores(Vertex load) {
    return load.holdsStores();
  }

  /** Leaves out each Store that is certain to be overwritten (section 4, condition ii). */
  @Override
  public final void candidates(int load, NodeSet into) {
    super.candidates(load, into);

    sourceEdges.excludeOverwritten(load, into);
    into.removeOverwritten(graph, load);
  }

  /** The checks that are too rare or too late to be worth making at every step. */
  private void checkWholePaths() {
    pickEdges.apply();
    Pieces.apply(graph);
    for (int load = graph.resolved.first();
        load != NONE && graph.plan.aborts;
        load = graph.resolved.after(load)) {
      int trans = graph.transaction(load);
      if (trans != NONE && graph.isAborted(trans)) {
        checkOwnStore(graph.vertex(load));
      }
    }
  }

  /** A Load in an aborted transaction reads that transaction's latest Store, if there is one. */
  private void checkOwnStore(Vertex load) {
    for (Vertex earlier = load.previousAccess;
        earlier != null && earlier.transaction() == load.transaction();
        earlier = earlier.previousAccess) {
      int at = graph.location(earlier.slot);
      if (earlier.kind == Kind.STORE && (at == NONE || at == graph.location(load.slot))) {
        if (at != NONE && graph.source(load.slot) != earlier.slot) {
          graph.reject(Defect.MISSES_OWN_STORE, load.slot, earlier.slot);
        }
        return;
      }
    }
  }

  private long undecidedAt(int location) {
    Bits loads = graph.loadsOf(location);
    Bits stores = graph.storesTo(location);
    for (int load = loads.first(); load != NONE; load = loads.after(load)) {
      int source = graph.source(load);
      for (int store = stores.first();
          store != NONE && source != NONE;
          store = stores.after(store)) {
        if (store != source && !graph.order.relates(source, store) && graph.counts(store, load)) {
          return split(source, store);
        }
      }
    }
    return NO_SPLIT;
  }
}
