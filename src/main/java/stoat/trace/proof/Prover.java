package stoat.trace.proof;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import stoat.base.Kind;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Refutation;
import stoat.trace.events.Events;
import stoat.trace.events.IntList;
import stoat.trace.events.Kin;
import stoat.trace.order.Ordering;
import stoat.trace.proof.Deduction.Ground;
import stoat.work.Deadline;

/**
 * Decides a short trace as the paper would: closes the rules, and splits cases on two Stores that
 * they leave in no order. It shares no step with the search, so it also confirms each core.
 */
public final class Prover {
  /** Its rows of bits are quadratic in this. */
  public static final int MOST_EVENTS = 2000;

  private final Kin kin;
  private final Events events;
  private final Cast cast;
  private final Sentences sentences;
  private final Saturation order;

  /** An edge, with its index among the deductions, or -1 if it is local. */
  private record Hop(Edge edge, int index) {}

  /** A refutation, and the deductions that it rests on. */
  private record Proof(Refutation refutation, BitSet used) {}

  /** {@code texts} has the lines by their numbers. */
  public Prover(Kin kin, Ordering ordering, Map<Integer, String> texts, Deadline deadline) {
    this.kin = kin;
    events = kin.events();
    LocalWords words = new LocalWords(kin, ordering);
    cast = new Cast(kin, texts);
    sentences = new Sentences(words, cast);
    order = new Saturation(words, deadline);
  }

  /** Why the trace is forbidden; nothing if it is allowed. */
  public Optional<Refutation> refute() {
    Optional<String> unseen = Defects.unseenSource(kin, cast);
    if (unseen.isEmpty()) {
      order.close();
    }
    return unseen
        .or(() -> order.isCyclic() ? Optional.empty() : Defects.thinAir(kin, cast))
        .map(reason -> new Refutation(List.of(), List.of(), reason, List.of()))
        .or(() -> prove().map(Proof::refutation));
  }

  /** All the events in a serial order, once {@link #refute} has found nothing. */
  public int[] serialization() {
    Comparator<Integer> earlier =
        Comparator.<Integer>comparingInt(slot -> -order.followers(slot))
            .thenComparingInt(slot -> events.is(slot, Events.FINAL) ? events.size() + slot : slot);
    return IntStream.range(0, events.size())
        .boxed()
        .sorted(
            Comparator.comparing(kin::unit, earlier)
                .thenComparing(event -> isBracedStore(event) ? event - 1 : event, earlier))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The trace as an execution, with the edges that {@link #refute} derived outside any case. */
  public Execution execution() {
    return new CoreExecution(events, cast, sentences, order.local, List.copyOf(order.deductions));
  }

  private boolean isBracedStore(int event) {
    return events.is(event, Events.BRACED) && events.kind(event) == Kind.STORE;
  }

  /** If it finds nothing, the cases that lead to a serialization stay assumed. */
  private Optional<Proof> prove() {
    order.close();
    if (order.isCyclic()) {
      return Optional.of(cycle());
    }
    List<Integer> split = order.undecided();
    if (split.isEmpty()) {
      return Optional.empty();
    }
    int assumed = order.deductions.size();
    List<Refutation.Case> cases = new ArrayList<>();
    BitSet used = new BitSet();
    for (int side = 0; side < 2; side++) {
      Saturation.Mark mark = order.mark();
      order.add(split.get(side), split.get(1 - side), Ground.CASE, split.get(side));
      Edge assumption = hop(assumed).edge();
      Optional<Proof> proof = prove();
      if (proof.isEmpty()) {
        return proof;
      }
      order.undo(mark);
      if (!proof.get().used().get(assumed)) {
        return proof;
      }
      cases.add(new Refutation.Case(assumption, proof.get().refutation()));
      used.or(proof.get().used().get(0, assumed));
    }
    String reason =
        "the rules close without a cycle, but the Stores "
            + cast.node(split.get(0))
            + " and "
            + cast.node(split.get(1))
            + " must come in some order, and neither order is possible";
    return Optional.of(
        new Proof(new Refutation(List.of(), List.of(), reason, List.copyOf(cases)), used));
  }

  private Proof cycle() {
    int last = order.deductions.size() - 1;
    Deduction closing = order.deductions.get(last);
    List<Hop> hops = path(closing.to(), closing.from(), last);
    hops.add(hop(last));
    Hop start = Collections.min(hops, Comparator.comparingInt(hop -> hop.edge().from().id()));
    Collections.rotate(hops, -hops.indexOf(start));
    Map<String, Edge> support = new LinkedHashMap<>();
    BitSet used = new BitSet();
    hops.forEach(hop -> justify(hop, support, used));
    List<Edge> cycle = hops.stream().map(Hop::edge).toList();
    return new Proof(new Refutation(cycle, List.copyOf(support.values()), "", List.of()), used);
  }

  /** Adds an edge to the support, after all that it rests on. */
  private void justify(Hop hop, Map<String, Edge> support, BitSet used) {
    if (hop.index() >= 0 && !used.get(hop.index())) {
      used.set(hop.index());
      List<Integer> ends = sentences.premise(order.deductions.get(hop.index()));
      if (!ends.isEmpty() && ends.get(0) < events.size()) {
        for (Hop step : path(ends.get(0), ends.get(1), hop.index())) {
          justify(step, support, used);
        }
      }
    }
    support.putIfAbsent(hop.edge().toString(), hop.edge());
  }

  /** A shortest path over the local edges and the first {@code limit} deductions. */
  private List<Hop> path(int from, int to, int limit) {
    int slots = order.local.length;
    int[] firstOut = IntList.filled(slots, -1);
    int[] nextOut = new int[limit];
    for (int index = limit - 1; index >= 0; index--) {
      nextOut[index] = firstOut[order.deductions.get(index).from()];
      firstOut[order.deductions.get(index).from()] = index;
    }
    int[] previous = IntList.filled(slots, -1);
    int[] via = IntList.filled(slots, -1);
    previous[from] = from;
    IntList queue = new IntList();
    queue.add(from);
    for (int head = 0; previous[to] < 0; head++) {
      int at = queue.get(head);
      BitSet local = order.local[at];
      for (int next = local.nextSetBit(0); next >= 0; next = local.nextSetBit(next + 1)) {
        if (previous[next] < 0) {
          previous[next] = at;
          queue.add(next);
        }
      }
      for (int index = firstOut[at]; index >= 0; index = nextOut[index]) {
        int next = order.deductions.get(index).to();
        if (previous[next] < 0) {
          previous[next] = at;
          via[next] = index;
          queue.add(next);
        }
      }
    }
    List<Hop> hops = new ArrayList<>();
    for (int at = to; at != from; at = previous[at]) {
      hops.add(via[at] < 0 ? new Hop(sentences.local(previous[at], at), -1) : hop(via[at]));
    }
    Collections.reverse(hops);
    return hops;
  }

  private Hop hop(int index) {
    return new Hop(sentences.edge(order.deductions.get(index)), index);
  }
}
