package stoat.engine.replay;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stoat.base.Kind;
import stoat.engine.graph.Journal;
import stoat.engine.graph.Journal.Entry;
import stoat.engine.path.Cells;
import stoat.engine.path.Vertex;
import stoat.engine.semantics.Checker;
import stoat.execution.Edge;
import stoat.execution.Node;
import stoat.execution.Reason;
import stoat.execution.Refutation;
import stoat.execution.Why;

/** Reads the refutation of an execution out of its derivation, splitting cases where it must. */
final class Refuter {
  private final Derivation derivation;
  private final Journal journal;
  private final Checker checker;
  private final Nodes nodes;
  private final List<Vertex> present = new ArrayList<>();

  /** An edge, with its index in the journal, or none if the paths alone give it. */
  private record Hop(Edge edge, int index) {}

  /** A refutation, and the journal entries that it rests on. */
  private record Proof(Refutation refutation, BitSet used) {}

  Refuter(Nodes nodes, Derivation derivation) {
    this.derivation = derivation;
    journal = derivation.journal;
    checker = derivation.replay.checker;
    this.nodes = nodes;
    for (Vertex vertex : nodes.vertices) {
      if (vertex.slot != NONE && checker.graph.generated.has(vertex.slot)) {
        present.add(vertex);
      }
    }
  }

  /** The graph must be one that the semantics does not allow. */
  Refutation refute() {
    return prove().refutation();
  }

  private Proof prove() {
    if (!checker.graph.order.isBroken()) {
      return splitCases();
    }
    Map<String, Edge> support = new LinkedHashMap<>();
    BitSet used = new BitSet();
    int size = journal.entries().size();
    Journal.Rejection rejection = journal.rejection();
    if (rejection != null) {
      Reason reason = derivation.reasons.reason(rejection);
      justify(reason, size, support, used);
      for (int i = 0; i < size && !checker.ordersSources(); i++) {
        if (journal.entries().get(i).why() != Why.LOCAL) {
          justify(hop(i), support, used);
        }
      }
      return new Proof(
          new Refutation(List.of(), List.copyOf(support.values()), reason.text(), List.of()), used);
    }
    // There was no cycle before the last edge, so every cycle goes through it.
    Entry last = journal.entries().get(size - 1);
    List<Hop> hops = path(last.to(), last.from(), size - 1);
    hops.add(hop(size - 1));
    Hop start = Collections.min(hops, Comparator.comparingInt(hop -> hop.edge().from().id()));
    Collections.rotate(hops, -hops.indexOf(start));
    hops.forEach(hop -> justify(hop, support, used));
    List<Edge> cycle = hops.stream().map(Hop::edge).toList();
    return new Proof(new Refutation(cycle, List.copyOf(support.values()), "", List.of()), used);
  }

  private Proof splitCases() {
    long split = checker.undecided(true);
    if (split == Checker.NO_SPLIT) {
      throw new IllegalStateException("the execution is allowed");
    }
    int mark = checker.graph.mark();
    int assumed = journal.entries().size();
    List<Refutation.Case> cases = new ArrayList<>();
    BitSet used = new BitSet();
    for (int side = 0; side < 2; side++) {
      checker.assume(split, side);
      Edge assumption = hop(assumed).edge();
      checker.close();
      Proof proof = prove();
      checker.graph.undo(mark);
      journal.truncate(assumed);
      if (!proof.used().get(assumed)) {
        return proof;
      }
      cases.add(new Refutation.Case(assumption, proof.refutation()));
      used.or(proof.used().get(0, assumed));
    }
    Node first = nodes.node(Checker.first(split));
    String reason =
        (checker.ordersSources() ? "the rules close without a cycle, but " : "")
            + (first.kind() == Kind.TRANS ? "the transactions " : "the Stores ")
            + first
            + " and "
            + nodes.node(Checker.second(split))
            + " must come in some order, and neither order is possible";
    return new Proof(new Refutation(List.of(), List.of(), reason, List.copyOf(cases)), used);
  }

  /** Adds an edge to the support, after all that it rests on. */
  private void justify(Hop hop, Map<String, Edge> support, BitSet used) {
    if (!support.containsKey(hop.edge().toString())) {
      if (hop.index() != NONE) {
        used.set(hop.index());
        justify(hop.edge().reason(), hop.index(), support, used);
      }
      support.put(hop.edge().toString(), hop.edge());
    }
  }

  private void justify(Reason reason, int before, Map<String, Edge> support, BitSet used) {
    for (Reason.Premise premise : reason.premises()) {
      if (!premise.reads()
          && premise.from().thread() != Node.INIT
          && premise.to().thread() != Node.FINAL) {
        for (Hop hop :
            path(nodes.vertex(premise.from()).slot, nodes.vertex(premise.to()).slot, before)) {
          justify(hop, support, used);
        }
      }
    }
  }

  /** A shortest path over ≺ and the first {@code limit} edges of the journal. */
  private List<Hop> path(int from, int to, int limit) {
    int slots = checker.graph.plan.slots;
    int[] previous = new int[slots];
    int[] via = new int[slots];
    int[] entered = new int[slots];
    Arrays.fill(previous, NONE);
    Deque<Integer> queue = new ArrayDeque<>();
    // Whatever reaches one part of a node reaches them all.
    for (Vertex part : nodes.parts(nodes.bySlot(from))) {
      previous[part.slot] = part.slot;
      queue.add(part.slot);
    }
    while (previous[to] == NONE) {
      int at = queue.remove();
      for (int i = -present.size(); i < limit; i++) {
        int next =
            i < 0 ? localSuccessor(at, present.get(i + present.size())) : derivedSuccessor(at, i);
        if (next != NONE && previous[next] == NONE) {
          for (Vertex part : nodes.parts(nodes.bySlot(next))) {
            previous[part.slot] = at;
            via[part.slot] = i;
            entered[part.slot] = next;
            queue.add(part.slot);
          }
        }
      }
    }
    List<Hop> hops = new ArrayList<>();
    for (int at = to; previous[at] != at; at = previous[at]) {
      hops.add(
          via[at] < 0
              ? new Hop(derivation.reasons.local(previous[at], entered[at]), NONE)
              : hop(via[at]));
    }
    Collections.reverse(hops);
    return hops;
  }

  private int localSuccessor(int slot, Vertex second) {
    Vertex first = nodes.bySlot(slot);
    boolean precedes;
    if (first.thread == second.thread) {
      // An erased Commit stays only as the end of what is left of its transaction.
      precedes =
          second.follows(first)
              && (!derivation.erased.test(second) || Cells.encloses(first, second));
    } else {
      precedes = first.thread == Node.INIT || second.thread == Node.FINAL;
    }
    return precedes ? second.slot : NONE;
  }

  private int derivedSuccessor(int slot, int index) {
    Entry entry = journal.entries().get(index);
    return entry.from() == slot ? entry.to() : NONE;
  }

  private Hop hop(int index) {
    return new Hop(derivation.reasons.edge(journal.entries().get(index)), index);
  }
}
