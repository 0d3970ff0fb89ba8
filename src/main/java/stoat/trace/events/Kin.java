package stoat.trace.events;

/**
 * What program order says about the events of a trace whose units lie together. A <i>lane</i> is
 * one thread's accesses to one address.
 */
public final class Kin {
  public static final int NONE = -1;

  private final Events events;
  private final int addresses;
  private final int lanes;

  /** Empty where there are so few lanes that thread and address can number them. */
  private final int[] lane;

  /** Empty where every unit is an event or braces. */
  private final int[] unit;

  private final int[] ownStore;
  private final int[] pairLoad;

  public Kin(Events events) {
    this.events = events;
    int size = events.size();
    addresses = events.addresses().size();
    long product = (long) Math.max(1, events.threads().size()) * addresses;
    lane = new int[product <= Math.max(size / 4, 256) ? 0 : size];
    lanes = lane.length == 0 ? (int) product : numberLanes();
    unit = new int[events.any(Events.IN_TRANSACTION) ? size : 0];
    ownStore = new int[size];
    pairLoad = new int[events.any(Events.PAIRED) ? size : 0];
    int[] visible = IntList.filled(lanes, NONE);
    int[] hidden = IntList.filled(events.any(Events.ABORTED) ? lanes : 0, NONE);
    int[] loads = new int[pairLoad.length == 0 ? 0 : lanes];
    for (int event = 0; event < size; event++) {
      link(event, visible, hidden, loads);
    }
  }

  public Events events() {
    return events;
  }

  public int lanes() {
    return lanes;
  }

  public int lane(int access) {
    return lane.length == 0
        ? events.thread(access) * addresses + events.address(access)
        : lane[access];
  }

  /** The first event of its unit. */
  public int unit(int event) {
    return unit.length > 0 ? unit[event] : events.isJoined(event) ? event - 1 : event;
  }

  /** The latest earlier Store of an access's lane that counts for it, or {@link #NONE}. */
  public int ownStore(int access) {
    return ownStore[access];
  }

  /** The Load of the pair that a Store ends, or {@link #NONE}. */
  public int pairLoad(int store) {
    if (events.is(store, Events.BRACED)) {
      return store - 1;
    }
    return events.is(store, Events.PAIRED) ? pairLoad[store] : NONE;
  }

  /** Whether a Store counts for a Load of its address: an aborted one only in its transaction. */
  public boolean countsFor(int store, int load) {
    return !events.is(store, Events.ABORTED) || unit(store) == unit(load);
  }

  /** Program order. */
  public boolean isEarlier(int first, int second) {
    return first < second
        && events.thread(first) == events.thread(second)
        && !events.is(first, Events.FINAL)
        && !events.is(second, Events.FINAL);
  }

  private void link(int event, int[] visible, int[] hidden, int[] loads) {
    if (unit.length > 0) {
      unit[event] = events.isJoined(event) ? unit[event - 1] : event;
    }
    ownStore[event] = NONE;
    if (!events.isAccess(event) || events.is(event, Events.FINAL)) {
      return;
    }
    int at = lane(event);
    boolean aborted = events.is(event, Events.ABORTED);
    ownStore[event] = aborted && hidden[at] >= unit(event) ? hidden[at] : visible[at];
    if (events.isStore(event)) {
      (aborted ? hidden : visible)[at] = event;
    }
    if (loads.length > 0) {
      pairLoad[event] = loads[at];
      loads[at] = events.isLoad(event) ? event : loads[at];
    }
  }

  private int numberLanes() {
    Numbering numbers = new Numbering();
    for (int event = 0; event < lane.length; event++) {
      if (events.isAccess(event)) {
        lane[event] = numbers.number((long) events.thread(event) << 32 | events.address(event));
      }
    }
    return numbers.size();
  }
}
