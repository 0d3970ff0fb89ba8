package stoat.trace.serial;

import java.util.Arrays;
import java.util.BitSet;
import stoat.trace.events.IntList;
import stoat.trace.events.Numbering;
import stoat.trace.events.TimeIsUp;
import stoat.trace.order.Constraints;
import stoat.trace.order.Contradiction;
import stoat.trace.order.SparseOrder;
import stoat.trace.order.Tenures;
import stoat.work.Deadline;

/**
 * Closes rules a and b over a window of the trace, for where the search is stuck. For tenures they
 * are one rule: if one's head precedes another's end, all of it precedes the other's head. What
 * holds in a window holds in the trace, so each such order becomes a nogood of one choice.
 */
final class Foresight {
  private final Constraints constraints;
  private final SparseOrder graph;
  private final Tenures tenures;
  private final Schedule schedule;
  private final int from;
  private final int to;

  /** The tenures that begin in the window, numbered so that each address's lie together. */
  private final Numbering members = new Numbering();

  private final Numbering nodes = new Numbering();

  /**
   * For each node of the window, its predecessors there, and the members whose heads precede it.
   */
  private final IntList[] before;

  private final BitSet[] heads;

  /** The window holds the nodes with ranks in a range. */
  Foresight(Constraints constraints, Schedule schedule, int from, int to) {
    this.constraints = constraints;
    this.graph = constraints.graph();
    this.tenures = constraints.tenures();
    this.schedule = schedule;
    this.from = from;
    this.to = to;
    findMembers();
    IntList edges = new IntList();
    for (int index = 0; index < nodes.size(); index++) {
      listEdges(index, edges);
    }
    before = new IntList[nodes.size()];
    heads = new BitSet[nodes.size()];
    for (int index = 0; index < before.length; index++) {
      before[index] = new IntList(4);
      heads[index] = new BitSet();
    }
    while (!edges.isEmpty()) {
      before[edges.pop()].add(edges.pop());
    }
    for (int member = 0; member < members.size(); member++) {
      heads[nodes.find(tenures.head(tenure(member)))].set(member);
    }
  }

  /**
   * Learns all that follows, and returns the first place of the schedule that it contradicts.
   *
   * @throws Contradiction if the rules close a cycle
   */
  int learn(Deadline deadline) {
    int place = schedule.size();
    IntList learnt = new IntList();
    do {
      TimeIsUp.check(deadline);
      learnt.truncate(0);
      close();
      for (int member = 0, first = 0, last = -1; member < members.size(); member++) {
        first = member > last ? member : first;
        while (last + 1 < members.size() && address(last + 1) == address(member)) {
          last++;
        }
        deduce(member, first, last, learnt);
      }
      for (int i = 0; i < learnt.size(); i += 2) {
        int later = learnt.get(i + 1);
        schedule.nogoods.add(new long[] {Nogoods.choice(later, learnt.get(i))}, 1);
        if (schedule.isChosen(later, learnt.get(i))) {
          place = Math.min(place, schedule.place(tenures.head(later)));
        }
      }
    } while (!learnt.isEmpty());
    return place;
  }

  /** Whether one tenure is known to precede another, so that this is no choice. */
  boolean forces(int earlier, int later) {
    int member = members.find(earlier);
    int head = nodes.find(tenures.head(later));
    return member >= 0 && head >= 0 && heads[head].get(member);
  }

  private void findMembers() {
    IntList found = new IntList();
    for (int event = from; event < to; event++) {
      for (int tenure = schedule.firstTenure(event);
          tenure >= 0 && enter(event) >= 0;
          tenure = schedule.nextTenure(tenure)) {
        found.add(tenure);
        enter(tenures.end(tenure));
      }
    }
    long[] keys = new long[found.size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (long) tenures.address(found.get(i)) << 32 | found.get(i);
    }
    Arrays.sort(keys);
    for (long key : keys) {
      members.number(key & 0xffffffffL);
    }
  }

  /** The graph's edges, and those from the first tenure and from what is learnt already. */
  private void listEdges(int index, IntList edges) {
    int node = (int) nodes.name(index);
    for (int edge = graph.firstEdge(node); edge != 0; edge = graph.nextEdge(edge)) {
      listEdge(graph.origin(edge), index, edges);
    }
    Nogoods nogoods = schedule.nogoods;
    for (int own = schedule.firstTenure(node); own >= 0; own = schedule.nextTenure(own)) {
      listEdge(tenures.end(tenures.address(own)), index, edges);
      for (int link = nogoods.firstLink(own); link != 0; link = nogoods.nextLink(link)) {
        if (nogoods.size(nogoods.nogood(link)) == 1) {
          listEdge(tenures.end(nogoods.later(nogoods.nogood(link), 0)), index, edges);
        }
      }
    }
  }

  private void listEdge(int origin, int index, IntList edges) {
    if (enter(origin) >= 0) {
      edges.add(enter(origin));
      edges.add(index);
    }
  }

  /** A node's number in the window, or -1 if it lies outside. */
  private int enter(int node) {
    int rank = constraints.ranks().of(node);
    return rank >= from && rank < to ? nodes.number(node) : -1;
  }

  /** Brings {@link #heads} up to date, each node after its predecessors. */
  private void close() {
    int[] cursors = new int[before.length];
    boolean[] open = new boolean[before.length];
    IntList stack = new IntList();
    for (int root = 0; root < before.length; root++) {
      for (stack.add(root); !stack.isEmpty(); ) {
        int at = stack.last();
        open[at] = cursors[at] < before[at].size();
        if (!open[at]) {
          stack.pop();
          continue;
        }
        int next = before[at].get(cursors[at]);
        if (open[next]) {
          throw new Contradiction(constraints.ranks().of((int) nodes.name(next)));
        } else if (cursors[next] < before[next].size()) {
          stack.add(next);
        } else {
          heads[at].or(heads[next]);
          cursors[at]++;
        }
      }
    }
  }

  /**
   * Lists pairs of a tenure that must precede a member, and that member, leaving out the implied.
   */
  private void deduce(int member, int first, int last, IntList learnt) {
    int head = nodes.find(tenures.head(tenure(member)));
    int end = nodes.find(tenures.end(tenure(member)));
    BitSet rivals = heads[end < 0 ? head : end];
    BitSet settled = new BitSet();
    for (int other = rivals.previousSetBit(last);
        other >= first;
        other = rivals.previousSetBit(other - 1)) {
      int otherEnd = nodes.find(tenures.end(tenure(other)));
      if (other != member && !settled.get(other) && otherEnd >= 0) {
        settled.or(heads[otherEnd]);
        if (!before[head].contains(otherEnd)) {
          before[head].add(otherEnd);
          learnt.add(tenure(other));
          learnt.add(tenure(member));
        }
      }
    }
  }

  private int tenure(int member) {
    return (int) members.name(member);
  }

  private int address(int member) {
    return tenures.address(tenure(member));
  }
}
