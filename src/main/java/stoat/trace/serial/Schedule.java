package stoat.trace.serial;

import stoat.trace.events.IntList;
import stoat.trace.order.Constraints;
import stoat.trace.order.Ranks;
import stoat.trace.order.SparseOrder;
import stoat.trace.order.Tenures;

/**
 * The start of a serialization, which can be taken back. After each step it also takes those that
 * are in nobody's way: any node that heads no tenure, and a Store that nothing reads.
 */
final class Schedule {
  private static final int NONE = -1;

  final Tenures tenures;
  final Nogoods nogoods;

  private final Ranks ranks;
  private final Successors successors;
  private final int events;

  /** For a node that has run, the complement of its place; else how many predecessors have not. */
  private final int[] state;

  private final int[] trail;
  private int size;

  /** For each event, the first tenure that it heads, or NONE. */
  private final int[] firstTenure;

  /** For each address, its latest tenure; for each tenure, the one that it took over from. */
  private final int[] holder;

  private final int[] previous;

  /** For each tenure, the latest before it whose guards had not all run when it began. */
  private final int[] guarded;

  private final Contenders contenders;
  private final IntList work = new IntList();
  private final Wait ignored = new Wait();

  /** Nodes past this rank run only on demand, so that an undo has little to take back. */
  int horizon;

  Schedule(Constraints constraints) {
    SparseOrder graph = constraints.graph();
    tenures = constraints.tenures();
    ranks = constraints.ranks();
    events = constraints.events().size();
    nogoods = new Nogoods(tenures.count());
    state = new int[graph.nodes()];
    successors = new Successors(graph, tenures, state);
    trail = new int[state.length];
    firstTenure = IntList.filled(events, NONE);
    holder = new int[constraints.events().addresses().size()];
    previous = new int[tenures.count()];
    guarded = IntList.filled(tenures.hasGuards() ? tenures.count() : 0, NONE);
    contenders = new Contenders(tenures, holder.length, constraints.events().threads().size());
    for (int tenure = tenures.count() - 1; tenure >= 0; tenure--) {
      if (tenures.isFirst(tenure)) {
        holder[tenure] = tenure;
      } else {
        firstTenure[tenures.head(tenure)] = tenure;
        if (state[tenures.head(tenure)] == 0) {
          contenders.offer(tenure);
        }
      }
    }
  }

  boolean hasRun(int node) {
    return state[node] < 0;
  }

  boolean isReady(int node) {
    return state[node] == 0;
  }

  int place(int node) {
    return ~state[node];
  }

  int size() {
    return size;
  }

  int nodeAt(int place) {
    return trail[place];
  }

  /** The first tenure that a node heads, or NONE. */
  int firstTenure(int node) {
    return node < events ? firstTenure[node] : NONE;
  }

  /** The next tenure with the same head, or NONE. */
  int nextTenure(int tenure) {
    return tenure + 1 < previous.length && tenures.head(tenure + 1) == tenures.head(tenure)
        ? tenure + 1
        : NONE;
  }

  /** The tenure that holds, or last held, the address of another. */
  int rival(int tenure) {
    return holder[tenures.address(tenure)];
  }

  /** Whether one tenure has been put before another. */
  boolean isChosen(int earlier, int later) {
    int first = tenures.head(earlier);
    int second = tenures.head(later);
    return hasRun(first) && (!hasRun(second) || place(first) < place(second));
  }

  /** Whether a node that is ready must still wait, and if so why. */
  boolean mustWait(int node, Wait wait) {
    int first = firstTenure(node);
    int best = Nogoods.NONE;
    for (int tenure = first; tenure != NONE; tenure = nextTenure(tenure)) {
      for (int link = nogoods.firstLink(tenure); link != 0; link = nogoods.nextLink(link)) {
        int nogood = nogoods.nogood(link);
        if ((best == Nogoods.NONE || nogoods.size(nogood) < nogoods.size(best))
            && stops(nogood, node)) {
          best = nogood;
        }
      }
    }
    if (best == Nogoods.NONE || nogoods.size(best) > 1) {
      for (int tenure = first; tenure != NONE; tenure = nextTenure(tenure)) {
        if (isTaken(tenure, wait)) {
          return true;
        }
      }
    }
    return best != Nogoods.NONE && wait.set(wayOut(best, node), Wait.NOGOOD, best);
  }

  /** Of a ready node that need not wait and its like, the one whose readers come soonest. */
  int bestInsteadOf(int node) {
    int best = node;
    for (int own = firstTenure(node); own != NONE && best == node; own = nextTenure(own)) {
      int soonest = ranks.of(tenures.end(own));
      IntList others = contenders.of(tenures.address(own), true, this);
      for (int i = 0; i < others.size(); i++) {
        int other = others.get(i);
        if (ranks.of(tenures.end(other)) < soonest && !mustWait(tenures.head(other), ignored)) {
          soonest = ranks.of(tenures.end(other));
          best = tenures.head(other);
        }
      }
    }
    return best;
  }

  /** Runs a node that need not wait, and then all that is safe. */
  void run(int node) {
    take(node);
    while (!work.isEmpty()) {
      int next = work.pop();
      if (next < 0) {
        fillGap(~next);
      } else if (state[next] == 0 && (firstTenure(next) == NONE || isSafe(next))) {
        take(next);
      }
    }
  }

  /** Takes back every step from a place on, and returns the earliest event among them. */
  int undo(int place) {
    int earliest = events;
    while (size > place) {
      int node = trail[--size];
      state[node] = 0;
      earliest = Math.min(earliest, node);
      for (int i = successors.from(node), to = successors.from(node + 1); i < to; i++) {
        int next = successors.get(i);
        if (next >= 0) {
          state[next]++;
        }
      }
      for (int tenure = firstTenure(node); tenure != NONE; tenure = nextTenure(tenure)) {
        holder[tenures.address(tenure)] = previous[tenure];
        contenders.offer(tenure);
      }
    }
    return earliest;
  }

  private void take(int node) {
    state[node] = ~size;
    trail[size++] = node;
    for (int tenure = firstTenure(node); tenure != NONE; tenure = nextTenure(tenure)) {
      previous[tenure] = rival(tenure);
      holder[tenures.address(tenure)] = tenure;
      if (guarded.length > 0) {
        guarded[tenure] = stillGuarded(previous[tenure]);
      }
    }
    for (int i = successors.from(node), to = successors.from(node + 1); i < to; i++) {
      int next = successors.get(i);
      if (next < 0) {
        work.add(next);
      } else if (--state[next] == 0) {
        for (int tenure = firstTenure(next); tenure != NONE; tenure = nextTenure(tenure)) {
          contenders.offer(tenure);
        }
        if (ranks.of(next) <= horizon) {
          work.add(next);
        }
      }
    }
  }

  /** Lets in the Stores that nothing reads, now that a tenure of the address has ended. */
  private void fillGap(int address) {
    IntList unread = contenders.of(address, false, this);
    for (int i = 0; i < unread.size(); i++) {
      int node = tenures.head(unread.get(i));
      if (ranks.of(node) <= horizon && isSafe(node)) {
        take(node);
        return;
      }
    }
  }

  private boolean isSafe(int node) {
    for (int tenure = firstTenure(node); tenure != NONE; tenure = nextTenure(tenure)) {
      if (tenures.isAwaited(tenure) || !hasRun(tenures.end(rival(tenure)))) {
        return false;
      }
    }
    return !mustWait(node, ignored);
  }

  private boolean isTaken(int tenure, Wait wait) {
    int rival = rival(tenure);
    if (!hasRun(tenures.end(rival))) {
      return wait.set(tenures.end(rival), rival, tenure);
    }
    for (int older = rival; guarded.length > 0 && older != NONE; older = guarded[older]) {
      for (int guard = tenures.firstGuard(older); guard != NONE; guard = tenures.nextGuard(guard)) {
        if (!hasRun(tenures.guardNode(guard)) && tenures.stops(guard, tenure)) {
          return wait.set(tenures.guardNode(guard), older, tenure);
        }
      }
    }
    return false;
  }

  private int stillGuarded(int latest) {
    for (int older = latest; older != NONE; older = guarded[older]) {
      for (int guard = tenures.firstGuard(older); guard != NONE; guard = tenures.nextGuard(guard)) {
        if (!hasRun(tenures.guardNode(guard))) {
          return older;
        }
      }
    }
    return NONE;
  }

  /** Whether all the other choices of a nogood are made, and no way out has been taken. */
  private boolean stops(int nogood, int node) {
    for (int i = 0; i < nogoods.size(nogood); i++) {
      int earlier = nogoods.earlier(nogood, i);
      int later = nogoods.later(nogood, i);
      boolean holds =
          tenures.head(earlier) == node ? !hasRun(tenures.end(later)) : isChosen(earlier, later);
      if (!holds) {
        nogoods.putFirst(nogood, i);
        return false;
      }
    }
    return true;
  }

  /** The soonest end of a tenure that would satisfy a nogood by going before the node. */
  private int wayOut(int nogood, int node) {
    int best = NONE;
    for (int i = 0; i < nogoods.size(nogood); i++) {
      int end = tenures.end(nogoods.later(nogood, i));
      if (tenures.head(nogoods.earlier(nogood, i)) == node
          && (best == NONE || ranks.of(end) < ranks.of(best))) {
        best = end;
      }
    }
    return best;
  }
}
