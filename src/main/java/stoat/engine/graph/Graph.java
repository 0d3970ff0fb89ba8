package stoat.engine.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.path.Evaluator;
import stoat.engine.path.Plan;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;
import stoat.engine.undo.Trail;
import stoat.engine.unroll.Step;
import stoat.execution.Why;

/**
 * The Load-Store graph of one partial execution: which nodes exist, where they go, what each Load
 * reads, and ⊏. Nodes are named by slot. It knows no values and applies no rule but d and e, which
 * act on an edge as it is added. Every change can be undone.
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
  private final int locations;
  private final int sources;
  private final int firstAccesses;
  private final int growth;
  private boolean atomic;
  private int newest = -1;

  /** {@code atomic} says whether rules d and e apply. */
  public Graph(Plan plan, boolean atomic, @Nullable Journal journal) {
    this.plan = plan;
    this.atomic = atomic && plan.transactions;
    this.journal = journal;
    int size = plan.slots;
    int inits = plan.inits.length;
    vertices = Arrays.copyOf(plan.inits, size);
    transaction = new int[size];
    Arrays.fill(transaction, -1);
    generated = new Bits(trail, size);
    resolved = new Bits(trail, size);
    transactions = new Bits(trail, size);
    hidden = new Bits(trail, size);
    aborted = new Bits(trail, size);
    ended = new Bits(trail, size);
    commits = new Bits(trail, size);
    disputed = new Bits(trail, inits);
    disputedAccesses = new Bits(trail, size);
    locations = trail.allocate(size, -1);
    sources = trail.allocate(size, -1);
    firstAccesses = trail.allocate(inits, -1);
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
    order = new Order(trail, size, inits);
  }

  public Vertex vertex(int slot) {
    return vertices[slot];
  }

  /** The slot of the Trans of the node's transaction, or -1. */
  public int transaction(int slot) {
    return transaction[slot];
  }

  /** Where an access goes, or -1 while that is not known. */
  public int location(int slot) {
    return trail.getInt(locations + slot);
  }

  /** The Store that a Load reads, or -1. */
  public int source(int load) {
    return trail.getInt(sources + load);
  }

  @Override
  public @Nullable Vertex sourceOf(Vertex load) {
    int source = source(load.slot);
    return source < 0 ? null : vertices[source];
  }

  public Bits storesTo(int location) {
    return stores[location];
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
    int trans = vertex.transaction;
    enter(vertex);
    trail.add(growth, 1);
    newest = vertex.kind == Kind.COMMIT ? -1 : slot;
    for (int predecessor : vertex.predecessors) {
      add(predecessor, slot, Why.LOCAL, -1, -1);
    }
    newest = -1;
    if (vertex.kind == Kind.COMMIT) {
      end(trans, vertex.step.aborts);
    } else if (trans >= 0) {
      join(vertex, trans);
    }
    if (vertex.location >= 0) {
      locate(vertex, vertex.location);
    }
  }

  /** Adds the final Loads, after every node that exists. */
  public void generateFinals() {
    for (Vertex load : plan.finals) {
      order.addAll(generated, load.slot);
    }
    for (Vertex load : plan.finals) {
      enter(load);
      trail.set(locations + load.slot, load.location);
      loads[load.location].add(load.slot);
      if (disputed.has(load.location)) {
        disputedAccesses.add(load.slot);
      }
    }
  }

  /** Records the address of an access. */
  public void locate(Vertex access, int location) {
    int slot = access.slot;
    trail.set(locations + slot, location);
    trail.add(growth, 1);
    checkWidth(access, location);
    if (access.kind == Kind.LOAD) {
      loads[location].add(slot);
    } else {
      stores[location].add(slot);
      order.markUrgent(slot);
      if (access.location < 0) {
        reconsiderLoads(location);
      }
    }
    if (access.aliasesLate) {
      Aliasing.apply(this, access);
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
    for (int slot = trans; slot >= 0 && transaction[slot] == trans; slot = generated.after(slot)) {
      hidden.remove(slot);
      if (slot > trans + 1 && vertices[slot].kind == Kind.STORE && location(slot) >= 0) {
        order.markUrgent(slot);
        reconsiderLoads(location(slot));
      }
    }
  }

  /** Adds {@code from} ⊏ {@code to}; {@code first} and {@code second} are for the journal. */
  public void add(int from, int to, Why why, int first, int second) {
    int exit = atomic ? RuleE.exit(this, from, to) : from;
    int entry = atomic ? RuleD.entry(this, from, to) : to;
    if (journal != null) {
      // The search skips the first two edges, which follow from the third.
      note(journal, from, to, why, first, second);
      if (entry != to) {
        note(journal, from, entry, Why.D, to, -1);
      }
      if (exit != from) {
        note(journal, exit, entry, Why.E, from, -1);
      }
    }
    order.add(exit, entry, entry == newest);
  }

  /** Adds a local edge that only the execution tells. */
  public void tie(Vertex from, Vertex to, Vertex first, Vertex second, int words) {
    int tie = journal == null ? -1 : journal.tie(new Tie(from, to, first, second, words));
    if (from.slot >= 0) {
      add(from.slot, to.slot, Why.LOCAL, tie, -1);
    } else {
      for (int predecessor : from.predecessors) {
        add(predecessor, to.slot, Why.LOCAL, tie, -1);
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
      order.add(from, to, false);
    }
  }

  private void enter(Vertex vertex) {
    vertices[vertex.slot] = vertex;
    transaction[vertex.slot] = vertex.transaction;
    generated.add(vertex.slot);
  }

  /** The Commit's slot is there from the start, as the point where edges leave. */
  private void join(Vertex member, int trans) {
    if (member.kind == Kind.TRANS) {
      transactions.add(trans);
      commits.add(trans + 1);
      vertices[trans + 1] = member;
      transaction[trans + 1] = trans;
      generated.add(trans + 1);
      hidden.add(trans);
    } else if (member.kind == Kind.STORE && hidden.has(trans)) {
      hidden.add(member.slot);
    }
    order.add(member.slot, trans + 1, false);
  }

  private void end(int trans, boolean aborts) {
    ended.add(trans);
    if (!aborts) {
      publish(trans);
      return;
    }
    aborted.add(trans);
    for (int load = resolved.first();
        load >= 0 && !hidden.has(trans);
        load = resolved.after(load)) {
      if (transaction[source(load)] == trans && transaction[load] != trans) {
        reject(Defect.READS_ABORTED, load, source(load));
      }
    }
  }

  /** The rule for pairs bears on ordered Stores too, so with pairs only the first one will do. */
  private boolean followsOtherStores(int store, int location) {
    int earlier = 0;
    for (int w = 0; w < order.words; w++) {
      earlier += Long.bitCount(stores[location].word(w) & order.before(store, w));
    }
    return earlier == stores[location].count() - 1 && (earlier == 1 || !plan.pairs);
  }

  private void reconsiderLoads(int location) {
    for (int load = loads[location].first(); load >= 0; load = loads[location].after(load)) {
      order.markUrgent(load);
    }
  }

  private void checkWidth(Vertex access, int location) {
    int first = trail.getInt(firstAccesses + location);
    if (first < 0) {
      trail.set(firstAccesses + location, access.slot);
    } else if (vertices[first].step.width.bytes() != access.step.width.bytes()) {
      Step other = vertices[first].step;
      throw plan.program
          .source()
          .error(
              access.step.origin.position(),
              "accesses of different sizes to one location are not supported: "
                  + plan.memory.name(location)
                  + " is accessed with "
                  + access.step.width.bytes()
                  + " bytes here, and with "
                  + other.width.bytes()
                  + " on line "
                  + other.origin.position().line());
    }
  }
}
