package stoat.trace.proof;

import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.trace.events.Events;
import stoat.trace.events.Kin;
import stoat.trace.order.Ordering;
import stoat.trace.order.Ordering.Bond;

/** What the table says about two events of one thread, pair by pair. */
record LocalWords(Kin kin, Ordering ordering) {
  /** Whether an event directly precedes a later one of its thread. */
  boolean precedes(int first, int second) {
    return encloses(first, second) || bond(first, second) != null;
  }

  /** Whether they are in that order as parts of a transaction or of braces. */
  boolean encloses(int first, int second) {
    Events events = kin.events();
    return kin.unit(first) == kin.unit(second)
        && (events.kind(first) == Kind.TRANS
            || events.kind(second) == Kind.COMMIT
            || (events.is(second, Events.BRACED) && events.isStore(second) && first == second - 1));
  }

  /**
   * The bond that orders them. {@code FORWARD} and {@code PAIRED} stand in the cell of the second's
   * source.
   */
  @Nullable Bond bond(int first, int second) {
    Events events = kin.events();
    if (says(Bond.ALWAYS, first, second)) {
      return Bond.ALWAYS;
    } else if (says(Bond.ALIAS, first, second) && sameAddress(first, second)) {
      return Bond.ALIAS;
    } else if (says(Bond.USE, first, second) && events.uses(second, first)) {
      return Bond.USE;
    } else if (says(Bond.COHERENT, first, second)
        && sameAddress(first, second)
        && events.source(first) != events.source(second)
        && kin.ownStore(second) < first) {
      return Bond.COHERENT;
    }
    int source = events.source(second);
    if (source < 0 || !kin.isEarlier(source, second)) {
      return null;
    } else if (source == first && says(Bond.OBSERVED, first, second)) {
      return Bond.OBSERVED;
    } else if (kin.pairLoad(source) == first && says(Bond.PAIRED, source, second)) {
      return Bond.PAIRED;
    }
    return first < source && events.uses(source, first) && ordering.isForwarded(kin, second)
        ? Bond.FORWARD
        : null;
  }

  /** Whether a cell holds the bond for an event and a later one of its thread and address. */
  boolean relates(Bond bond, int first, int second) {
    return kin.isEarlier(first, second) && sameAddress(first, second) && says(bond, first, second);
  }

  boolean sameAddress(int first, int second) {
    Events events = kin.events();
    return events.isAccess(first)
        && events.isAccess(second)
        && events.address(first) == events.address(second);
  }

  private boolean says(Bond bond, int first, int second) {
    return ordering.says(bond, kin.events(), first, second);
  }
}
