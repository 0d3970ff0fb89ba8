package stoat.engine.semantics;

import static stoat.engine.undo.Bits.NONE;

import stoat.base.Kind;
import stoat.engine.graph.Defect;
import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;
import stoat.execution.Why;

/**
 * A semantics at work on one graph. The search knows a semantics only through this class.
 *
 * <p>Whatever rejects a partial execution must reject all that extend it. Rejection shows as a
 * broken order, and lasts until the graph is undone.
 */
public abstract class Checker {
  public static final long NO_SPLIT = -1;

  /** The judgement on a whole execution. */
  public enum Verdict {
    REJECTED,
    SERIALIZABLE,
    UNSERIALIZABLE
  }

  public final Graph graph;

  Checker(Graph graph) {
    this.graph = graph;
  }

  /** Hears that only the sources of these Loads are still open, and that {@code load} is next. */
  public void prepare(int load, Bits unresolved) {}

  /**
   * Whether a whole execution whose threads all end is allowed and serializable as soon as each
   * location's Stores are in one order, and rules a, b, d and e then close no cycle.
   */
  public boolean needsOnlyStoreOrders() {
    return false;
  }

  /** Whether {@link #allowsLast} can judge the Load, which is the last of threads that all end. */
  public boolean judgesLast(int load) {
    return false;
  }

  /** Whether the execution is allowed and serializable if that Load reads this candidate. */
  public boolean allowsLast(int load, int store) {
    return false;
  }

  /** Gives a Load its source. Reading a transaction's Store from outside binds it to commit. */
  public void resolve(int load, int store) {
    graph.setSource(load, store);
    if (!graph.counts(store, load)) {
      if (graph.isAborted(graph.transaction(store))) {
        graph.reject(Defect.READS_ABORTED, load, store);
      } else {
        graph.publish(graph.transaction(store));
      }
    }
  }

  /** Whether the last choice is already known to be rejected. */
  public boolean isRejected() {
    return graph.order.isBroken();
  }

  /** Derives what is worth deriving at every step of the search. Returns false on rejection. */
  public abstract boolean propagate();

  /** Derives exactly the ⊏ that the semantics defines. Returns false on rejection. */
  public boolean close() {
    return propagate();
  }

  /**
   * Two Stores, or two Trans, whose order must be chosen before a serialization is certain.
   *
   * @param all whether to go on until any topological order will do, not just some
   */
  public abstract long undecided(boolean all);

  /** Whether a Load cannot read a Store that is after it in ⊏, forwarding aside. */
  public abstract boolean ordersSources();

  /** Whether the Load cannot read any later Store of its own thread. */
  public abstract boolean hidesLaterStores(Vertex load);

  /** Sets {@code into} to the Stores that the Load may be able to read. */
  public void candidates(int load, NodeSet into) {
    into.select(graph.storesTo(graph.location(load)));
  }

  /** Whether a Load may have read from a transaction whose thread stops before the Commit. */
  public boolean seesUnfinished(int load) {
    return false;
  }

  /** Judges a propagated execution. The graph may be left changed. */
  public Verdict judge() {
    return serializes(false) ? Verdict.SERIALIZABLE : Verdict.REJECTED;
  }

  /**
   * Certification: a case split on each undecided pair, until none is left.
   *
   * @param keep whether to decide all pairs and, on success, leave those choices in the graph
   */
  public boolean serializes(boolean keep) {
    long split = undecided(keep);
    if (split == NO_SPLIT) {
      return true;
    }
    int mark = graph.mark();
    for (int side = 0; side < 2; side++) {
      int noted = graph.journal == null ? 0 : graph.journal.entries().size();
      assume(split, side);
      boolean found = propagate() && serializes(keep);
      if (!found || !keep) {
        graph.undo(mark);
        if (graph.journal != null) {
          graph.journal.truncate(noted);
        }
      }
      if (found) {
        return true;
      }
    }
    return false;
  }

  /** Orders a pair one way (side 0) or the other (side 1). */
  public final void assume(long split, int side) {
    int first = side == 0 ? first(split) : second(split);
    int second = side == 0 ? second(split) : first(split);
    graph.add(
        graph.vertex(first).kind == Kind.TRANS ? Vertex.commit(first) : first, second, Why.CASE);
  }

  /** Two transactions of which neither is before the other yet. */
  final long undecidedTransactions() {
    Bits all = graph.transactions;
    for (int a = all.first(); a != NONE; a = all.after(a)) {
      for (int b = all.after(a); b != NONE; b = all.after(b)) {
        if (!graph.order.has(Vertex.commit(a), b) && !graph.order.has(Vertex.commit(b), a)) {
          return split(a, b);
        }
      }
    }
    return NO_SPLIT;
  }

  static long split(int first, int second) {
    return (long) first << 32 | second;
  }

  public static int first(long split) {
    return (int) (split >> 32);
  }

  public static int second(long split) {
    return (int) split;
  }
}
