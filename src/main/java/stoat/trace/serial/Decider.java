package stoat.trace.serial;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import stoat.trace.events.Events;
import stoat.trace.events.IntList;
import stoat.trace.events.Kin;
import stoat.trace.events.TimeIsUp;
import stoat.trace.order.Constraints;
import stoat.trace.order.Contradiction;
import stoat.trace.order.Ordering;
import stoat.trace.proof.Prover;
import stoat.work.Deadline;

/**
 * Decides whether a trace has a serialization. Transactions are ordered as wholes, and each one's
 * members in program order, unless that returns the wrong values: then they are a trace of their
 * own.
 */
public final class Decider {
  private final Events events;
  private final Kin kin;
  private final Ordering ordering;
  private final Deadline deadline;

  /** For the transactions that need one, an order of their members. */
  private final Map<Integer, int[]> interiors = new HashMap<>();

  /**
   * The Stores of transactions that are read from outside, and those that are not just forwarded.
   */
  private final BitSet exported = new BitSet();

  private final BitSet exportedByMemory = new BitSet();

  /** Thrown for the one kind of trace that is too long to decide. */
  public static final class Entangled extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int line;

    Entangled(int line) {
      super(
          "the table lets this transaction reorder accesses to one address while a Load is"
              + " forwarded across its border; such a trace may have at most "
              + Prover.MOST_EVENTS
              + " lines");
      this.line = line;
    }

    public int line() {
      return line;
    }
  }

  private Decider(Events events, Ordering ordering, Deadline deadline) {
    this.events = events;
    this.kin = new Kin(events);
    this.ordering = ordering;
    this.deadline = deadline;
  }

  /**
   * All the events in a serial order that {@link Certificate} has accepted.
   *
   * @throws Contradiction if there is none
   * @throws TimeIsUp if the deadline passes
   */
  public static int[] certified(Events events, Ordering ordering, Deadline deadline) {
    Decider decider = new Decider(events, ordering, deadline);
    int[] order = decider.order(Long.MAX_VALUE);
    Certificate.check(decider.kin, ordering, order);
    return order;
  }

  /** Whether a contradiction is found within a number of knots. */
  public static boolean isForbidden(
      Events events, Ordering ordering, Deadline deadline, long mostKnots) {
    try {
      new Decider(events, ordering, deadline).order(mostKnots);
      return false;
    } catch (Serializer.GaveUp e) {
      return false;
    } catch (Contradiction e) {
      return true;
    }
  }

  private int[] order(long mostKnots) {
    TimeIsUp.check(deadline);
    BitSet disordered = checkSources();
    Constraints.checkDataflow(events, ordering);
    for (int unit = disordered.nextSetBit(0); unit >= 0; unit = disordered.nextSetBit(unit + 1)) {
      try {
        interiors.put(unit, interior(unit, true));
      } catch (Contradiction strict) {
        try {
          interior(unit, false);
        } catch (Contradiction loose) {
          throw new Contradiction(unit);
        }
        return byCases(unit);
      }
    }
    Constraints constraints = Constraints.of(kin, ordering);
    TimeIsUp.check(deadline);
    return expand(new Serializer(constraints, deadline, mostKnots).units());
  }

  /** Returns the transactions whose members cannot run in program order. */
  private BitSet checkSources() {
    BitSet disordered = new BitSet();
    BitSet overwritten = new BitSet();
    for (int event = 0;
        events.any(Events.IN_TRANSACTION | Events.BRACED) && event < events.size();
        event++) {
      int source = events.source(event);
      if (source == event + 1 && events.is(event, Events.BRACED)) {
        throw new Contradiction(event);
      } else if (events.any(Events.IN_TRANSACTION) && events.isAccess(event)) {
        int unit = kin.unit(event);
        int own = kin.ownStore(event) >= unit ? kin.ownStore(event) : Kin.NONE;
        if (events.isLoad(event) && !readsInOrder(event, own)) {
          disordered.set(unit);
        } else if (events.isStore(event) && own != Kin.NONE) {
          overwritten.set(own);
        }
      }
    }
    overwritten.and(exported);
    for (int store = overwritten.nextSetBit(0);
        store >= 0;
        store = overwritten.nextSetBit(store + 1)) {
      disordered.set(kin.unit(store));
    }
    return disordered;
  }

  /** {@code own} is the latest earlier Store of the Load's unit to its address. */
  private boolean readsInOrder(int load, int own) {
    int source = events.source(load);
    boolean missesOwn = own != Kin.NONE && source != own;
    if ((source >= 0 && !kin.countsFor(source, load))
        || (missesOwn && events.is(load, Events.ABORTED))) {
      throw new Contradiction(load);
    }
    if (source >= 0 && kin.unit(source) == kin.unit(load)) {
      return source == own;
    }
    if (source >= 0 && events.is(source, Events.IN_TRANSACTION)) {
      exported.set(source);
      if (!ordering.isForwarded(kin, load)) {
        exportedByMemory.set(source);
      }
    }
    return !missesOwn;
  }

  /**
   * Orders a transaction's members. What they read from outside becomes a first value, and what
   * others read of theirs a final one.
   *
   * @param strict whether that goes for forwarded values too, which need never meet in memory
   */
  private int[] interior(int unit, boolean strict) {
    int[] members = new int[events.unitEnd(unit) - unit - 2];
    for (int i = 0; i < members.length; i++) {
      members[i] = unit + 1 + i;
    }
    Events inner = events.select(members, Events.IN_TRANSACTION | Events.ABORTED);
    int load = events.forms().plainLoad();
    for (int i = 0; i < members.length; i++) {
      if ((strict ? exported : exportedByMemory).get(members[i])) {
        inner.setSource(inner.add(0, load, Events.FINAL, 0, inner.address(i), inner.value(i)), i);
      } else if (!strict && inner.source(i) < 0 && ordering.isForwarded(kin, members[i])) {
        inner.setSource(i, Events.ANY);
      }
    }
    return Arrays.copyOf(
        new Decider(inner, ordering, deadline).order(Long.MAX_VALUE), members.length);
  }

  /** The inside of the transaction depends on the order outside, so only the rules can tell. */
  private int[] byCases(int unit) {
    if (events.size() > Prover.MOST_EVENTS) {
      throw new Entangled(events.line(unit));
    }
    Prover prover = new Prover(kin, ordering, Map.of(), deadline);
    if (prover.refute().isPresent()) {
      throw new Contradiction(unit);
    }
    return prover.serialization();
  }

  private int[] expand(IntList units) {
    int[] order = new int[events.size()];
    int count = 0;
    for (int i = 0; i < units.size(); i++) {
      int unit = units.get(i);
      for (int event = unit, end = events.unitEnd(unit); event < end; event++) {
        order[count++] = event;
      }
      int[] interior = interiors.isEmpty() ? null : interiors.get(unit);
      for (int j = 0; interior != null && j < interior.length; j++) {
        order[count - 1 - interior.length + j] = unit + 1 + interior[j];
      }
    }
    for (int event = 0; count < order.length; event++) {
      if (events.is(event, Events.FINAL)) {
        order[count++] = event;
      }
    }
    return order;
  }
}
