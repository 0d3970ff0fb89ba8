package stoat.trace.proof;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import stoat.base.Kind;
import stoat.trace.events.Events;
import stoat.trace.events.IntList;
import stoat.trace.events.Kin;
import stoat.trace.events.TimeIsUp;
import stoat.trace.order.Ordering.Bond;
import stoat.trace.proof.Deduction.Ground;
import stoat.work.Deadline;

/** ⊏ over the slots of a short trace, closed under the rules up to the first cycle. */
final class Saturation {
  /** For each slot, those that it directly precedes whatever the Stores' order. */
  final BitSet[] local;

  /** After a cycle, the last one has closed it. */
  final List<Deduction> deductions = new ArrayList<>();

  private final LocalWords words;
  private final Kin kin;
  private final Events events;
  private final Deadline deadline;
  private final IntList loads = new IntList();
  private final IntList[] stores;
  private BitSet[] after;
  private boolean cyclic;

  /** A state to come back to. */
  record Mark(List<BitSet> after, int deductions) {}

  Saturation(LocalWords words, Deadline deadline) {
    this.words = words;
    this.deadline = deadline;
    kin = words.kin();
    events = kin.events();
    local = new BitSet[Cast.slots(events)];
    after = new BitSet[local.length];
    stores = new IntList[events.addresses().size()];
    BitSet finals = new BitSet();
    for (int event = 0; event < events.size(); event++) {
      finals.set(event, events.is(event, Events.FINAL));
    }
    for (int slot = local.length - 1; slot >= 0; slot--) {
      local[slot] = new BitSet();
      if (slot >= events.size()) {
        local[slot].set(0, events.size());
        stores[slot - events.size()] = new IntList();
      } else if (!finals.get(slot)) {
        local[slot].or(finals);
      }
      after[slot] = (BitSet) local[slot].clone();
      for (int second = slot + 1; second < events.size(); second++) {
        if (kin.isEarlier(slot, second) && words.precedes(slot, second)) {
          local[slot].set(second);
          after[slot].set(second);
          after[slot].or(after[second]);
        }
      }
    }
    for (int event = 0; event < events.size(); event++) {
      if (events.isAccess(event)) {
        (events.isLoad(event) ? loads : stores[events.address(event)]).add(event);
      }
    }
    addSources();
  }

  boolean isCyclic() {
    return cyclic;
  }

  boolean precedes(int first, int second) {
    return after[first].get(second);
  }

  /** How many slots follow one; fewer follow each of those. */
  int followers(int slot) {
    return after[slot].cardinality();
  }

  /** Applies the rules until they add nothing or close a cycle. */
  void close() {
    for (int known = -1; !cyclic && known < deductions.size(); ) {
      known = deductions.size();
      for (int i = 0; i < loads.size(); i++) {
        TimeIsUp.check(deadline);
        overwrite(loads.get(i));
      }
      for (int event = 0; event < events.size(); event++) {
        keepTogether(event);
        if (events.is(event, Events.PAIRED)) {
          pair(event);
        }
      }
      for (int i = 0; i < loads.size(); i++) {
        precede(loads.get(i));
      }
    }
  }

  /** A source and a Store to its address that are in no order, or nothing if there are none. */
  List<Integer> undecided() {
    for (int i = 0; i < loads.size(); i++) {
      int load = loads.get(i);
      int source = Cast.source(events, load);
      for (int store : rivals(load)) {
        if (!precedes(source, store) && !precedes(store, source)) {
          return List.of(Math.min(source, store), Math.max(source, store));
        }
      }
    }
    return List.of();
  }

  void add(int from, int to, Ground ground, int witness) {
    boolean known = precedes(from, to);
    if (cyclic || (known && ground != Ground.SOURCE)) {
      return;
    }
    deductions.add(new Deduction(from, to, ground, witness));
    cyclic = from == to || precedes(to, from);
    for (int slot = 0; !known && !cyclic && slot < after.length; slot++) {
      if (slot == from || after[slot].get(from)) {
        after[slot].set(to);
        after[slot].or(after[to]);
      }
    }
  }

  Mark mark() {
    List<BitSet> copy = new ArrayList<>();
    for (BitSet row : after) {
      copy.add((BitSet) row.clone());
    }
    return new Mark(copy, deductions.size());
  }

  /** A mark serves once. */
  void undo(Mark mark) {
    after = mark.after().toArray(new BitSet[0]);
    deductions.subList(mark.deductions(), deductions.size()).clear();
    cyclic = false;
  }

  private void addSources() {
    for (int i = 0; i < loads.size(); i++) {
      int load = loads.get(i);
      if (!words.ordering().isForwarded(kin, load)) {
        add(Cast.source(events, load), load, Ground.SOURCE, load);
      }
    }
  }

  /** The Stores that a Load could have read in place of its source. */
  private int[] rivals(int load) {
    IntList all = stores[events.address(load)];
    IntList rivals = new IntList();
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i) != events.source(load) && kin.countsFor(all.get(i), load)) {
        rivals.add(all.get(i));
      }
    }
    return rivals.toArray();
  }

  /** Rule b, and {@code hazard}. */
  private void overwrite(int load) {
    int source = Cast.source(events, load);
    boolean hazards =
        words.ordering().channels(Bond.HAZARD) > 0
            && (source >= events.size() || events.isVisibleStore(source));
    for (int store : rivals(load)) {
      if (precedes(source, store)) {
        add(load, store, Ground.B, load);
        for (int first = 0; hazards && first < load; first++) {
          if (words.relates(Bond.HAZARD, first, load) && isForeign(store, load)) {
            add(first, store, Ground.HAZARD, load);
          }
        }
      }
    }
  }

  /** Rule a. */
  private void precede(int load) {
    int source = Cast.source(events, load);
    for (int store : rivals(load)) {
      if (words.relates(Bond.FORWARD, store, load)) {
        add(store, source, Ground.BUFFERED, load);
      } else if (precedes(store, load)) {
        add(store, source, Ground.A, load);
      }
    }
  }

  private void pair(int paired) {
    int load = kin.pairLoad(paired);
    int source = Cast.source(events, load);
    for (int store : rivals(load)) {
      if (isForeign(store, load) && precedes(source, store)) {
        add(paired, store, Ground.PAIR_FIRST, paired);
      } else if (isForeign(store, load) && precedes(store, paired)) {
        add(store, source, Ground.PAIR_LAST, paired);
      }
    }
  }

  private boolean isForeign(int store, int load) {
    return events.thread(store) != events.thread(load);
  }

  /** Rules d and e, if the event opens a transaction or braces. */
  private void keepTogether(int first) {
    boolean braces = events.is(first, Events.BRACED) && events.isLoad(first);
    if (!braces && events.kind(first) != Kind.TRANS) {
      return;
    }
    int last = braces ? first + 1 : events.unitEnd(first) - 1;
    for (int other = 0; other < events.size(); other++) {
      if (other >= first && other <= last) {
        continue;
      }
      if (precedes(other, last) && !precedes(other, first)) {
        int member = first;
        while (!precedes(other, member)) {
          member++;
        }
        add(other, first, Ground.D, member);
      } else if (precedes(first, other) && !precedes(last, other)) {
        int member = last;
        while (!precedes(member, other)) {
          member--;
        }
        add(last, other, Ground.E, member);
      }
    }
  }
}
