package stoat.trace.serial;

import org.jspecify.annotations.Nullable;
import stoat.trace.order.Constraints;
import stoat.work.Deadline;

/**
 * Decides when to call in {@link Foresight}. The rules cost more than a few knots, so they wait
 * until knots pile up in one place, and each further time they look twice as far.
 */
final class Impasse {
  /** The rows of a window are quadratic in this. */
  private static final int WIDEST_REACH = 8192;

  /** A knot costs about as much as closing the rules over this many events. */
  private static final int EVENTS_PER_KNOT = 4;

  private final Constraints constraints;
  private final Schedule schedule;
  private final Deadline deadline;
  private final int events;
  private final int firstReach;

  /** The event near which knots are being counted, how many there were, and how many may be. */
  private int place = Integer.MIN_VALUE;

  private long knots;
  private long patience;
  private int reach;
  private boolean surveyed;
  private @Nullable Foresight latest;

  Impasse(Constraints constraints, Schedule schedule, Deadline deadline) {
    this.constraints = constraints;
    this.schedule = schedule;
    this.deadline = deadline;
    events = constraints.events().size();
    firstReach = Math.min(256 + 16 * constraints.events().threads().size(), WIDEST_REACH);
  }

  /** Counts a knot near an event, and returns the place from which the schedule must be undone. */
  int knotAt(int event) {
    if (event > place + reach) {
      place = event;
      reach = firstReach;
      patience = 2L * reach / EVENTS_PER_KNOT;
      knots = 0;
    }
    int undo = schedule.size();
    if (++knots > patience) {
      undo = closeAround(event, reach);
      reach = Math.min(2 * reach, WIDEST_REACH);
      patience = 2 * knots;
    }
    if (!surveyed && reach > firstReach && knots > events / EVENTS_PER_KNOT) {
      // A hard place must not hide a plain fault further on.
      surveyed = true;
      for (int middle = events; middle > event; middle -= firstReach) {
        undo = Math.min(undo, closeAround(middle, firstReach));
      }
    }
    return undo;
  }

  /** Whether the rules are known to put one tenure before another. */
  boolean forces(int earlier, int later) {
    return latest != null && latest.forces(earlier, later);
  }

  private int closeAround(int event, int distance) {
    int from = Math.max(0, event - distance);
    latest = new Foresight(constraints, schedule, from, Math.min(events, event + distance));
    return latest.learn(deadline);
  }
}
