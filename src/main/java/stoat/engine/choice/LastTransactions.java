package stoat.engine.choice;

import static stoat.engine.undo.Bits.NONE;

import stoat.base.Kind;
import stoat.engine.dataflow.Dataflow;
import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
import stoat.engine.path.Vertex;
import stoat.engine.semantics.Checker;
import stoat.engine.undo.Bits;

/**
 * The end of an execution in which every Load without a source is in a transaction, and any two of
 * those transactions conflict. Each order that ⊏ allows them is then one execution, in which a Load
 * reads the latest Store, so no edge need be added and no rule applied.
 *
 * <p>That holds if all else is settled. The other Stores to each location are in one order and come
 * before theirs, and no Load of another transaction or of none has read from them yet.
 */
public final class LastTransactions {
  private final Checker checker;
  private final Graph graph;
  private final Dataflow dataflow;
  private final Conflicts members;
  private final NodeSet others;

  /** By location: its latest Store, once that is needed. */
  private final int latest;

  public LastTransactions(Checker checker, Dataflow dataflow, Candidates candidates) {
    this.checker = checker;
    this.dataflow = dataflow;
    graph = checker.graph;
    members = new Conflicts(graph, dataflow.ready, candidates.postponed);
    others = graph.order.newSet();
    latest = graph.trail.allocate(graph.plan.inits.length, NONE);
  }

  /**
   * The transactions as a mask, which is empty unless the execution ends so. The caller undoes it.
   */
  public long find() {
    if (!dataflow.isComplete() || dataflow.hasStopped() || !checker.needsOnlyStoreOrders()) {
      return 0;
    }
    long all = members.gather();
    int mark = graph.mark();
    if (all == 0 || !isRestSettled()) {
      graph.trail.undo(mark);
      return 0;
    }
    dataflow.finish();
    return all;
  }

  /** Those among {@code left} that can come next. */
  public long next(long left) {
    long next = 0;
    for (long rest = left; rest != 0; rest &= rest - 1) {
      next |= (members.earlier(Long.numberOfTrailingZeros(rest)) & left) == 0 ? rest & -rest : 0;
    }
    return next;
  }

  /**
   * Lets one come next. With {@code shared}, its values are worked out now for all that follows.
   */
  public void run(int member, boolean shared) {
    for (int i = members.start(member); i < members.start(member + 1); i++) {
      Vertex access = members.access(i);
      if (access.kind == Kind.LOAD) {
        readLatest(access.slot);
      } else {
        graph.trail.set(latest + graph.location(access.slot), access.slot);
        if (shared) {
          dataflow.evaluator.of(access);
        }
      }
    }
  }

  /** To be called once all have run. */
  public void runFinals() {
    for (Vertex load : graph.plan.finals) {
      readLatest(load.slot);
    }
  }

  private void readLatest(int load) {
    graph.setSource(load, latest(graph.location(load)));
  }

  private int latest(int location) {
    return graph.trail.getInt(latest + location);
  }

  /** Any other location has its Stores in one order, and no Load left to read them. */
  private boolean isRestSettled() {
    for (int at = graph.disputed.first(); at != NONE; at = graph.disputed.after(at)) {
      if (!settle(at)) {
        return false;
      }
    }
    for (int load = dataflow.ready.first(); load != NONE; load = dataflow.ready.after(load)) {
      int at = graph.location(load);
      if (!settle(at) || !graph.order.has(latest(at), load)) {
        return false;
      }
    }
    for (Vertex load : graph.plan.finals) {
      if (!settle(load.location())) {
        return false;
      }
    }
    return true;
  }

  /** Notes the last of the other Stores to a location, if it is settled. */
  private boolean settle(int location) {
    if (latest(location) != NONE) {
      return true;
    }
    Bits stores = graph.storesTo(location);
    int last = lastOther(stores);
    if (last == NONE) {
      return false;
    }
    for (int store = stores.first(); store != NONE; store = stores.after(store)) {
      if (members.contain(store) && !graph.order.has(last, store)) {
        return false;
      }
    }
    Bits loads = graph.loadsOf(location);
    for (int load = loads.first(); load != NONE; load = loads.after(load)) {
      int source = graph.source(load);
      if (source != NONE
          && members.contain(source)
          && graph.transaction(source) != graph.transaction(load)) {
        return false;
      }
    }
    graph.trail.set(latest + location, last);
    return true;
  }

  /** None unless every two of the other Stores are ordered. */
  private int lastOther(Bits stores) {
    others.select(stores);
    int last = stores.first();
    for (int store = last; store != NONE; store = stores.after(store)) {
      if (members.contain(store)) {
        others.remove(store);
      } else if (graph.order.has(last, store)) {
        last = store;
      }
    }
    return others.isTotal() ? last : NONE;
  }
}
