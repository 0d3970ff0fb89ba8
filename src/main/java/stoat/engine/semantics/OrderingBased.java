package stoat.engine.semantics;

import static stoat.engine.undo.Bits.NONE;

import org.jspecify.annotations.Nullable;
import stoat.engine.graph.Defect;
import stoat.engine.graph.Graph;
import stoat.engine.graph.Journal;
import stoat.engine.path.Plan;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;
import stoat.execution.Why;
import stoat.program.Instruction;

/**
 * The semantics of Spear et al., Ordering-Based Semantics for Software Transactional Memory: some
 * total order of the transactions induces a serial order that permits every read (section 3.2).
 *
 * <p>The graph holds program order and as much of the transaction order as is forced so far. Each
 * read forbids some chains of "is before". Where one link of a chain is still open and rests on the
 * order of two transactions, they are ordered the other way.
 */
public abstract class OrderingBased extends Checker {
  /** A fact about the transaction order so far. */
  enum Truth {
    NO,
    OPEN,
    YES
  }

  /** In the journal, in place of an intervening Store. */
  public static final int NO_STORE = NONE;

  public static final int RACE = -2;

  /**
   * After an open answer: transactions whose order bears on it, and whether that order decides it.
   */
  private long open = NO_SPLIT;

  private boolean decisive;

  private long undecided = NO_SPLIT;
  private boolean forced;
  private boolean inDoubt;

  /** By Load: the graph's growth when no order of the transactions could forbid its read. */
  private final int permitted;

  private int racer = NONE;
  private int rival = NONE;

  OrderingBased(Plan plan, @Nullable Journal journal) {
    super(new Graph(plan, false, journal));
    permitted = graph.trail.allocate(plan.slots, NONE);
  }

  /** Whether a transaction is ordered before the later plain accesses of its thread. */
  boolean acquires(int trans) {
    return isMarked(trans, Instruction.Atomic.ACQUIRING);
  }

  /** Whether a plain access is before a transaction of another thread in the serial order. */
  abstract Truth plainBefore(int access, int trans);

  /** From now on, accepts only transaction orders that leave the two accesses unordered. */
  public final void requireUnordered(int first, int second) {
    racer = first;
    rival = second;
  }

  @Override
  public final boolean propagate() {
    do {
      forced = false;
      undecided = NO_SPLIT;
      if (racer != NONE) {
        forbid(before(racer, rival), Defect.ORDERED, racer, RACE);
        forbid(before(rival, racer), Defect.ORDERED, rival, RACE);
      }
      for (int load = graph.resolved.first();
          load != NONE && !graph.order.isBroken();
          load = graph.resolved.after(load)) {
        if (graph.trail.getInt(permitted + load) != graph.growth()) {
          inDoubt = false;
          permit(load, graph.source(load));
          if (!inDoubt) {
            graph.trail.set(permitted + load, graph.growth());
          }
        }
      }
    } while (forced && !graph.order.isBroken());
    return !graph.order.isBroken();
  }

  @Override
  public final long undecided(boolean all) {
    return undecided == NO_SPLIT && all ? undecidedTransactions() : undecided;
  }

  @Override
  public final boolean ordersSources() {
    return false;
  }

  @Override
  public final boolean hidesLaterStores(Vertex load) {
    return true;
  }

  /** r may read w unless r is before w, or w is before r and a Store intervenes. */
  private void permit(int load, int source) {
    forbid(before(load, source), Defect.READS_LATER, load, NO_STORE);
    Truth ordered = before(source, load);
    long orderedPair = open;
    boolean orderedDecisive = decisive;
    Bits stores = graph.storesTo(graph.location(load));
    for (int store = stores.first();
        store != NONE && ordered != Truth.NO;
        store = stores.after(store)) {
      if (store != source && graph.counts(store, load)) {
        open = orderedPair;
        decisive = orderedDecisive;
        Truth chain = and(ordered, source, store);
        forbid(chain == Truth.NO ? chain : and(chain, store, load), Defect.INTERVENES, load, store);
      }
    }
  }

  private Truth and(Truth known, int first, int second) {
    Truth next = before(first, second);
    if (next == Truth.OPEN && known == Truth.OPEN) {
      decisive = false;
    }
    return next == Truth.YES ? known : next;
  }

  private void forbid(Truth fact, Defect defect, int load, int store) {
    inDoubt |= fact != Truth.NO;
    if (fact == Truth.YES) {
      graph.reject(defect, load, store);
    } else if (fact == Truth.OPEN && decisive) {
      graph.add(Vertex.commit(second(open)), first(open), Why.ORDER, load, store);
      forced = true;
    } else if (fact == Truth.OPEN) {
      undecided = open;
    }
  }

  /** Whether one access is before another, by program order or by the serial order. */
  private Truth before(int first, int second) {
    Vertex a = graph.vertex(first);
    Vertex c = graph.vertex(second);
    if (!a.hasThread() || !c.hasThread() || a.thread == c.thread) {
      return first < second ? Truth.YES : Truth.NO;
    }
    int entry = c.transaction() != NONE ? c.transaction() : acquiredBy(c);
    if (entry == NONE) {
      return Truth.NO;
    }
    return a.transaction() != NONE ? precedes(a.transaction(), entry) : plainBefore(first, entry);
  }

  private int acquiredBy(Vertex access) {
    int latest = NONE;
    Bits all = graph.transactions;
    for (int trans = all.after(graph.plan.firstSlot(access.thread) - 1);
        trans != NONE && trans < access.slot;
        trans = all.after(trans)) {
      latest = acquires(trans) ? trans : latest;
    }
    return latest;
  }

  /** The transaction order, taken as reflexive. An open answer is decided by this very pair. */
  final Truth precedes(int first, int second) {
    if (first == second || graph.order.has(first, second)) {
      return Truth.YES;
    } else if (graph.order.has(second, first)) {
      return Truth.NO;
    }
    leaveOpen(split(first, second), true);
    return Truth.OPEN;
  }

  final void leaveOpen(long pair, boolean decides) {
    open = pair;
    decisive = decides;
  }

  /**
   * The first transaction after {@code slot} in its thread, or none; only a marked one if asked.
   */
  final int nextTransaction(int slot, boolean releasing) {
    int end = graph.plan.firstSlot(graph.vertex(slot).thread + 1);
    for (int trans = graph.transactions.after(slot);
        trans != NONE && trans < end;
        trans = graph.transactions.after(trans)) {
      if (!releasing || isMarked(trans, Instruction.Atomic.RELEASING)) {
        return trans;
      }
    }
    return NONE;
  }

  private boolean isMarked(int trans, String mark) {
    return graph.vertex(trans).step.tags().contains(mark);
  }
}
