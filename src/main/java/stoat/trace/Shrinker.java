package stoat.trace;

import java.util.BitSet;
import stoat.base.Kind;
import stoat.trace.events.Events;
import stoat.trace.events.IntList;
import stoat.trace.events.Kin;
import stoat.trace.events.TimeIsUp;
import stoat.trace.order.Contradiction;
import stoat.trace.order.Ordering;
import stoat.trace.order.SparseOrder;
import stoat.trace.serial.Decider;
import stoat.work.Deadline;

/**
 * Shrinks a forbidden trace to its core: takes the smallest window around the contradiction that is
 * still forbidden, drops halves, quarters, … of that, and then tries each line.
 */
final class Shrinker {
  private static final int FIRST_WINDOW = 32;

  private static final int SPARE_KNOTS = 200;

  /** Up to this size each line is tried for itself, and nothing is inferred. */
  private static final int SMALL = 256;

  private final Ordering ordering;
  private final Deadline deadline;

  /** Always a forbidden trace. */
  private Kin core;

  private long mostKnots;

  Shrinker(Events events, Ordering ordering, Deadline deadline) {
    this.core = new Kin(events);
    this.ordering = ordering;
    this.deadline = deadline;
  }

  Kin core() {
    return core;
  }

  /** Returns whether the core is minimal, which it is unless time runs out. */
  boolean shrink(Contradiction found) {
    // A part of the trace can be far harder than the whole, and is then not worth deciding.
    mostKnots = found.knots() == 0 ? 0 : 2 * found.knots() + SPARE_KNOTS;
    try {
      int reach = FIRST_WINDOW;
      while (4L * reach < size() && !keepOnly(window(found.near(), reach))) {
        reach *= 4;
      }
      for (int run = size() / 2; run > 0; run = Math.min(run, size()) / 2) {
        dropRuns(run);
      }
      mostKnots = Long.MAX_VALUE;
      int before;
      do {
        before = size();
        dropLines();
      } while (size() < before);
      return true;
    } catch (TimeIsUp | Decider.Entangled e) {
      return false;
    }
  }

  private int size() {
    return core.events().size();
  }

  /** The events near one, the final Loads, and all that those need. */
  private BitSet window(int near, int reach) {
    BitSet kept = new BitSet();
    kept.set(Math.max(0, near - reach), Math.min(size(), near + reach));
    for (int event = 0; core.events().any(Events.FINAL) && event < size(); event++) {
      if (core.events().is(event, Events.FINAL)) {
        kept.set(event);
      }
    }
    return withNeeds(kept, 0, size());
  }

  /**
   * Drops of each run what nothing outside it needs, so that a long chain of sources costs no try.
   * The run doubles while that succeeds, which peels a chain that is not to blame.
   */
  private void dropRuns(int shortest) {
    SparseOrder users = users();
    int run = shortest;
    for (int to = size(); to > 0; ) {
      int from = Math.max(0, to - run);
      from -= core.events().is(from, Events.BRACED) && core.events().isStore(from) ? 1 : 0;
      BitSet kept = neededOutside(from, to, users);
      boolean dropped = kept.cardinality() < to - from;
      if (dropped) {
        kept.set(0, from);
        kept.set(to, size());
        dropped = keepOnly(kept);
      }
      users = dropped ? users() : users;
      to = dropped || run == shortest ? from : to;
      run = dropped ? 2 * run : Math.max(shortest, run / 2);
    }
  }

  private BitSet neededOutside(int from, int to, SparseOrder users) {
    BitSet needed = new BitSet();
    for (int event = from; event < to; event++) {
      for (int edge = users.firstEdge(event); edge != 0; edge = users.nextEdge(edge)) {
        if (users.origin(edge) < from || users.origin(edge) >= to) {
          needed.set(event);
        }
      }
    }
    return withNeeds(needed, from, to);
  }

  private void dropLines() {
    // Where fewer lines cannot order more, all that an essential line needs is essential too.
    boolean infers = size() > SMALL && ordering.isUniprocessorSafe();
    SparseOrder users = users();
    BitSet essential = new BitSet();
    for (int event = size() - 1; event >= 0; event--) {
      if (essential.get(event)) {
        continue;
      }
      BitSet kept = without(event, users);
      if (keepOnly(kept)) {
        users = users();
        essential = compacted(essential, kept);
        event = kept.get(0, event).cardinality();
      } else if (infers) {
        essential.set(event);
        withNeeds(essential, 0, size());
      }
    }
  }

  private boolean keepOnly(BitSet kept) {
    IntList chosen = new IntList(kept.cardinality());
    for (int event = kept.nextSetBit(0); event >= 0; event = kept.nextSetBit(event + 1)) {
      chosen.add(event);
    }
    Events part = core.events().select(chosen.toArray(), 0);
    boolean forbidden = Decider.isForbidden(part, ordering, deadline, mostKnots);
    core = forbidden ? new Kin(part) : core;
    return forbidden;
  }

  /** All but an event and those that need it. */
  private BitSet without(int event, SparseOrder users) {
    BitSet kept = new BitSet();
    kept.set(0, size());
    IntList work = new IntList();
    work.add(event);
    while (!work.isEmpty()) {
      int next = work.pop();
      for (int edge = users.firstEdge(next);
          edge != 0 && kept.get(next);
          edge = users.nextEdge(edge)) {
        work.add(users.origin(edge));
      }
      kept.clear(next);
    }
    return kept;
  }

  /** Adds to a set what its events need, as far as that lies in a range. */
  private BitSet withNeeds(BitSet set, int from, int to) {
    IntList work = new IntList();
    for (int event = set.nextSetBit(from); event >= 0; event = set.nextSetBit(event + 1)) {
      addNeeds(event, work);
    }
    while (!work.isEmpty()) {
      int next = work.pop();
      if (next >= from && next < to && !set.get(next)) {
        set.set(next);
        addNeeds(next, work);
      }
    }
    return set;
  }

  /** An edge leads from each event to those that it needs. */
  private SparseOrder users() {
    SparseOrder users = new SparseOrder(size());
    IntList needs = new IntList();
    for (int event = 0; event < size(); event++) {
      addNeeds(event, needs);
      while (!needs.isEmpty()) {
        users.order(event, needs.pop());
      }
    }
    return users;
  }

  /** The events without which one cannot stay. */
  private void addNeeds(int event, IntList into) {
    Events events = core.events();
    if (events.source(event) >= 0) {
      into.add(events.source(event));
    }
    if (events.is(event, Events.BRACED | Events.PAIRED)) {
      into.add(events.isLoad(event) ? event + 1 : core.pairLoad(event));
    }
    if (events.is(event, Events.IN_TRANSACTION)) {
      into.add(events.kind(event) == Kind.TRANS ? events.unitEnd(event) - 1 : core.unit(event));
    }
  }

  /** A set under the numbers that its events have once only some are kept. */
  private static BitSet compacted(BitSet set, BitSet kept) {
    BitSet result = new BitSet();
    int number = 0;
    for (int event = kept.nextSetBit(0); event >= 0; event = kept.nextSetBit(event + 1)) {
      result.set(number++, set.get(event));
    }
    return result;
  }
}
