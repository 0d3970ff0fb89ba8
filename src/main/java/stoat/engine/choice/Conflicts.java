package stoat.engine.choice;

import static stoat.engine.undo.Bits.NONE;

import stoat.base.Kind;
import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;

/**
 * The transactions that hold all the Loads without a source, if the sources of those would tell
 * their order. Any two must be ordered already, or update one location to which none of them stores
 * without reading it. They are numbered from 0, and a set of them is a mask.
 */
final class Conflicts {
  private final Graph graph;
  private final Bits ready;
  private final Bits postponed;
  private final NodeSet transactions;
  private int count;

  /** By member: one of its Loads without a source, and the members before it in ⊏. */
  private final int[] loads = new int[Long.SIZE];

  private final long[] earlier = new long[Long.SIZE];

  /** Each member's Stores and Loads without a source, in program order, and where those start. */
  private final Vertex[] accesses;

  private final int[] starts = new int[Long.SIZE + 1];

  /** By location: the members that store to it, and those that load it before they do. */
  private final long[] writers;

  private final long[] readers;

  Conflicts(Graph graph, Bits ready, Bits postponed) {
    this.graph = graph;
    this.ready = ready;
    this.postponed = postponed;
    transactions = graph.order.newSet();
    accesses = new Vertex[graph.plan.slots];
    writers = new long[graph.plan.inits.length];
    readers = new long[writers.length];
  }

  /** Returns all the members, or none if the Loads are not so. Every node must have its address. */
  long gather() {
    transactions.clear();
    count = 0;
    for (int load = ready.first(); load != NONE; load = ready.after(load)) {
      if (graph.transaction(load) == NONE
          || graph.vertex(load).orderedBySource()
          || postponed.has(load)
          || (!contain(load) && (count == Long.SIZE || !admit(load)))) {
        return 0;
      }
    }
    return count > 0 && allConflict() ? -1L >>> (Long.SIZE - count) : 0;
  }

  /** Whether a node is in a member. */
  boolean contain(int node) {
    return graph.transaction(node) != NONE && transactions.has(graph.transaction(node));
  }

  long earlier(int member) {
    return earlier[member];
  }

  /** Where the accesses of a member start, and so where those of the one before it end. */
  int start(int member) {
    return starts[member];
  }

  Vertex access(int index) {
    return accesses[index];
  }

  private boolean admit(int load) {
    int trans = graph.transaction(load);
    int end = starts[count];
    for (int slot = graph.generated.after(Vertex.commit(trans));
        slot != NONE && graph.transaction(slot) == trans;
        slot = graph.generated.after(slot)) {
      if (graph.vertex(slot).kind == Kind.STORE || ready.has(slot)) {
        accesses[end] = graph.vertex(slot);
        if (!followsOwn(end++)) {
          return false;
        }
      }
    }
    transactions.add(trans);
    loads[count++] = load;
    starts[count] = end;
    return true;
  }

  /** A table may let a transaction's accesses to one location pass each other. */
  private boolean followsOwn(int index) {
    Vertex second = accesses[index];
    for (int i = starts[count]; i < index; i++) {
      Vertex first = accesses[i];
      if (location(i) == location(index)
          && (first.kind == Kind.STORE || second.kind == Kind.STORE)
          && !graph.order.has(first.slot, second.slot)) {
        return false;
      }
    }
    return true;
  }

  private boolean allConflict() {
    noteAccesses();
    for (int member = 0; member < count; member++) {
      earlier[member] = 0;
      long rivals = rivals(member);
      for (int other = 0; other < count; other++) {
        if (graph.order.has(loads[other], loads[member])) {
          earlier[member] |= 1L << other;
        } else if (other != member
            && (rivals & 1L << other) == 0
            && !graph.order.has(loads[member], loads[other])) {
          return false;
        }
      }
    }
    return true;
  }

  private void noteAccesses() {
    for (int i = 0; i < starts[count]; i++) {
      writers[location(i)] = 0;
      readers[location(i)] = 0;
    }
    for (int member = 0; member < count; member++) {
      for (int i = starts[member]; i < starts[member + 1]; i++) {
        if (accesses[i].kind == Kind.STORE) {
          writers[location(i)] |= 1L << member;
        } else {
          readers[location(i)] |= 1L << member & ~writers[location(i)];
        }
      }
    }
  }

  private long rivals(int member) {
    long rivals = 0;
    for (int i = starts[member]; i < starts[member + 1]; i++) {
      int at = location(i);
      if (accesses[i].kind == Kind.STORE && (writers[at] & ~readers[at]) == 0) {
        rivals |= writers[at];
      }
    }
    return rivals;
  }

  private int location(int index) {
    return graph.location(accesses[index].slot);
  }
}
