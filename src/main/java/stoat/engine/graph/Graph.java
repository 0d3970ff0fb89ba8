package stoat.engine.graph;

import static stoat.engine.undo.Bits.NONE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.path.Cells;
import stoat.engine.path.Evaluator;
import stoat.engine.path.Plan;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;
import stoat.engine.undo.Trail;
import stoat.execution.Why;

/**
 * The Load-Store graph of one partial execution: which nodes exist, where they go, what each Load
 * reads, and ⊏. Nodes are named by slot, and a "location" is a cell. It knows no values and applies
 * no rule but d, e and that of {@link WholeAccess}, which act on an edge as it is added. Every
 * change can be undone.
 */
public final class Graph implements Evaluator.Sources {
  public final Plan plan;
  public final Trail trail = new Trail();
  public final Order order;
  public final @Nullable Journal journal;

  public final Bits generated;
  public final Bits resolved;
  public final Bits transactions;

  final Bits commits;

  /**
   * The locations whose Stores were not in one order as they appeared, and all accesses to those.
   * At any other location, rule b puts each Load before the next Store once, and no later edge lets
   * rule a or b add more.
   */
  public final Bits disputed;

  public final Bits disputedAccesses;

  private final Vertex[] vertices;
  private final int[] transaction;
  private final Bits[] stores;
  private final Bits[] loads;

  /** The Stores, and the Trans, of transactions that have aborted or are still open. */
  private final Bits hidden;

  private final Bits aborted;
  private final Bits ended;
  private final NodeSet scratch;
  private final int locations;
  private final int sources;

  private final int growth;
  private boolean atomic;
  private int newest = NONE;

  /** {@code atomic} says whether rules d and e apply. */
  public Graph(Plan plan, boolean atomic, @Nullable Journal journal) {
    this.plan = plan;
    this.atomic = atomic && plan.transactions;
    this.journal = journal;
    int size = plan.slots;
    int inits = plan.inits.length;
    vertices = Arrays.copyOf(plan.inits, size);
    transaction = new int[size];
    Arrays.fill(transaction, NONE);
    generated = new Bits(trail, size);
    resolved = new Bits(trail, size);
    transactions = new Bits(trail, size);
    hidden = new Bits(trail, size);
    aborted = new Bits(trail, size);
    ended = new Bits(trail, size);
    commits = new Bits(trail, size);
    disputed = new Bits(trail, inits);
    disputedAccesses = new Bits(trail, size);
    locations = trail.allocate(size, NONE);
    sources = trail.allocate(size, NONE);

    growth = trail.allocate(1, 0);
    stores = new Bits[inits];
    loads = new Bits[inits];
    for (int init = 0; init < inits; init++) {
      stores[init] = new Bits(trail, size);
      loads[init] = new Bits(trail, size);
      stores[init].add(init);
      generated.add(init);
      trail.set(locations + init, init);
    }
    order = new Order(trail, generated, plan);
    scratch = order.newSet();
  }

  @Override
  public Vertex vertex(int slot) {
    return vertices[slot];
  }

  /** The slot of the Trans of the node's transaction, or none. */
  public int transaction(int slot) {
    return transaction[slot];
  }

  /** Where an access goes, or none while that is not known. */
  public int location(int slot) {
    return trail.getInt(locations + slot);
  }

  /** The Store that a Load reads, or none. */
  public int source(int load) {
    return trail.getInt(sources + load);
  }

  @Override
  public @Nullable Vertex sourceOf(Vertex load) {
    int source = source(load.slot);
    return source == NONE ? null : vertices[source];
  }

  public Bits storesTo(int location) {
    return stores[location];
  }

  /** Whether every two Stores to a location are ordered. */
  public boolean ordersStoresTo(int location) {
    return scratch.select(stores[location]).isTotal();
  }

  public Bits loadsOf(int location) {
    return loads[location];
  }

  /** Whether the Commit of a transaction has been generated. */
  public boolean hasEnded(int trans) {
    return ended.has(trans);
  }

  public boolean isAborted(int trans) {
    return aborted.has(trans);
  }

  /** Whether a Store is, or may turn out to be, one of an aborted transaction. */
  public boolean isHidden(int store) {
    return plan.transactions && hidden.has(store);
  }

  /** Whether the rules count a Store for a Load. */
  public boolean counts(int store, int load) {
    return !isHidden(store) || transaction[store] == transaction[load];
  }

  /** A number that rises along a branch whenever a thread gains a node, an address or a Store. */
  public int growth() {
    return trail.getInt(growth);
  }

  public int mark() {
    return trail.mark();
  }

  public void undo(int mark) {
    trail.undo(mark);
    order.recover();
  }

  public boolean isAtomic() {
    return atomic;
  }

  /** Switches rules d and e for the edges that are added from now on. */
  public void setAtomic(boolean on) {
    atomic = on;
  }

  /** Adds a node of a thread with its local edges, and its address if the path tells it. */
  public void generate(Vertex vertex) {
    int slot = vertex.slot;
    int trans = vertex.transaction();
    enter(vertex);
    trail.add(growth, 1);
    newest = vertex.kind == Kind.COMMIT ? NONE : slot;
    for (int predecessor : vertex.predecessors()) {
      if (predecessor >= vertex.firstPart() && predecessor < slot && plan.tears) {
        order.add(predecessor, slot, true);
      } else {
        add(predecessor, slot, Why.LOCAL);
      }
    }
    newest = NONE;
    if (vertex.kind == Kind.COMMIT) {
      end(trans, vertex.step.aborts());
    } else if (trans != NONE) {
      join(vertex, trans);
    }
    if (vertex.location() != NONE) {
      locate(vertex, vertex.location());
    }
  }

  /** Adds the final Loads, after every node that exists. */
  public void generateFinals() {
    for (Vertex load : plan.finals) {
      order.addAll(generated, load.slot);
    }
    for (Vertex load : plan.finals) {
      enter(load);
      trail.set(locations + load.slot, load.location());
      loads[load.location()].add(load.slot);
      if (disputed.has(load.location())) {
        disputedAccesses.add(load.slot);
      }
    }
  }

  /** Records the address of an access. */
  public void locate(Vertex access, int location) {
    int slot = access.slot;
    trail.set(locations + slot, location);
    trail.add(growth, 1);

    if (access.kind == Kind.LOAD) {
      loads[location].add(slot);
    } else {
      stores[location].add(slot);
      order.markUrgent(slot);
      if (access.location() == NONE) {
        reconsiderLoads(location);
      }
    }
    if (access.aliasesLate()) {
      tieAliases(access, stores[location]);
      tieAliases(access, loads[location]);
    }
    if (disputed.has(location)) {
      disputedAccesses.add(slot);
    } else if (access.kind == Kind.STORE && !followsOtherStores(slot, location)) {
      disputed.add(location);
      disputedAccesses.addAll(stores[location]);
      disputedAccesses.addAll(loads[location]);
    }
  }

  public void setSource(int load, int store) {
    trail.set(sources + load, store);
    resolved.add(load);
  }

  /** Lets the Stores of a transaction count for every Load. It must not abort after that. */
  public void publish(int trans) {
    if (!hidden.has(trans)) {
      return;
    }
    trail.add(growth, 1);
    for (int slot = trans;
        slot != NONE && transaction[slot] == trans;
        slot = generated.after(slot)) {
      hidden.remove(slot);
      if (slot > Vertex.commit(trans)
          && vertices[slot].kind == Kind.STORE
          && location(slot) != NONE) {
        order.markUrgent(slot);
        reconsiderLoads(location(slot));
      }
    }
  }

  public void add(int from, int to, Why why) {
    add(from, to, why, NONE, NONE);
  }

  public void add(int from, int to, Why why, int first) {
    add(from, to, why, first, NONE);
  }

  /** Adds {@code from} ⊏ {@code to}; {@code first} and {@code second} are for the journal. */
  public void add(int from, int to, Why why, int first, int second) {
    int exit = atomic ? RuleE.exit(transaction, from, to) : from;
    int entry = atomic ? RuleD.entry(transaction, from, to) : to;
    if (journal != null) {
      // The search skips the first two edges, which follow from the third.
      note(journal, from, to, why, first, second);
      if (entry != to) {
        note(journal, from, entry, Why.D, to, NONE);
      }
      if (exit != from) {
        note(journal, exit, entry, Why.E, from, NONE);
      }
    }
    if (plan.tears) {
      addWhole(exit, entry);
    } else {
      order.add(exit, entry, entry == newest);
    }
  }

  /** Adds a local edge that only the execution tells. */
  public void tie(Vertex from, Vertex to, Vertex first, Vertex second, int words) {
    int tie = journal == null ? NONE : journal.tie(new Tie(from, to, first, second, words));
    if (from.slot != NONE) {
      add(from.slot, to.slot, Why.LOCAL, tie);
    } else {
      for (int predecessor : from.predecessors()) {
        add(predecessor, to.slot, Why.LOCAL, tie);
      }
    }
  }

  /** Rejects the execution for something other than a cycle. */
  public void reject(Defect defect, int first, int second) {
    if (journal != null && !order.isBroken()) {
      journal.reject(defect, first, second);
    }
    order.markBroken();
  }

  private void note(Journal into, int from, int to, Why why, int first, int second) {
    if (!order.isBroken() && (why == Why.LOCAL || why == Why.SOURCE || !order.has(from, to))) {
      into.edge(from, to, why, first, second);
      addWhole(from, to);
    }
  }

  private void addWhole(int from, int to) {
    order.add(WholeAccess.exit(vertices, from), WholeAccess.entry(vertices, to), false);
  }

  private void enter(Vertex vertex) {
    vertices[vertex.slot] = vertex;
    transaction[vertex.slot] = vertex.transaction();
    generated.add(vertex.slot);
  }

  /** The Commit's slot is there from the start, as the point where edges leave. */
  private void join(Vertex member, int trans) {
    if (member.kind == Kind.TRANS) {
      transactions.add(trans);
      commits.add(Vertex.commit(trans));
      vertices[Vertex.commit(trans)] = member;
      transaction[Vertex.commit(trans)] = trans;
      generated.add(Vertex.commit(trans));
      hidden.add(trans);
    } else if (member.kind == Kind.STORE && hidden.has(trans)) {
      hidden.add(member.slot);
    }
    order.add(member.slot, Vertex.commit(trans), false);
  }

  private void end(int trans, boolean aborts) {
    ended.add(trans);
    if (!aborts) {
      publish(trans);
      return;
    }
    aborted.add(trans);
    for (int load = resolved.first();
        load != NONE && !hidden.has(trans);
        load = resolved.after(load)) {
      if (transaction[source(load)] == trans && transaction[load] != trans) {
        reject(Defect.READS_ABORTED, load, source(load));
      }
    }
  }

  /** The local edges of an access whose address has just become known, within its thread. */
  private void tieAliases(Vertex access, Bits others) {
    int end = plan.firstSlot(access.thread + 1);
    for (int slot = others.after(plan.firstSlot(access.thread) - 1);
        slot != NONE && slot < end;
        slot = others.after(slot)) {
      Vertex other = vertices[slot];
      if (other != access && (other.location() == NONE || access.location() == NONE)) {
        Vertex first = other.index < access.index ? other : access;
        Vertex second = first == other ? access : other;
        int words = plan.cells.words(first, second) & Cells.ALIASING;
        if (words != 0) {
          tie(first, second, first, second, words);
        }
      }
    }
  }

  /** The rule for pairs bears on ordered Stores too, so with pairs only the first one will do. */
  private boolean followsOtherStores(int store, int location) {
    int earlier = order.countBefore(stores[location], store);
    return earlier == stores[location].count() - 1 && (earlier == 1 || !plan.pairs);
  }

  private void reconsiderLoads(int location) {
    for (int load = loads[location].first(); load != NONE; load = loads[location].after(load)) {
      order.markUrgent(load);
    }
  }
}
