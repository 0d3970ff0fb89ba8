package stoat.trace.serial;

import java.util.BitSet;
import stoat.base.Kind;
import stoat.trace.events.Events;
import stoat.trace.events.IntList;
import stoat.trace.events.Kin;
import stoat.trace.events.Responses;
import stoat.trace.order.Ordering;
import stoat.trace.order.Ordering.Bond;

/**
 * Checks a serialization in linear time, without the graph or the search that found it: it runs the
 * events on a plain memory, and compares each one's place with the latest that must precede it.
 * Places count from 1, so that 0 is before everything.
 */
public final class Certificate {
  private final Kin kin;
  private final Events events;
  private final Ordering ordering;
  private final int[] order;
  private final int[] places;

  /** The Loads whose value is not in memory at their place. */
  private final BitSet notInMemory = new BitSet();

  /** By bond, the latest place in each channel of each thread or lane. */
  private final int[][] latest = new int[Bond.values().length][];

  /** For {@code coherent}: the value read at the latest place, and the latest of another value. */
  private final long[] latestValue;

  private final int[] latestOther;
  private final Responses[] responses;

  /**
   * For each thread, the latest place of a Load that has ended; for each Store, that at its BEGIN.
   */
  private final int[] latestEnded;

  private final int[] producers;
  private final boolean timed;

  /** For each place of a Store, that of the next to its address, and the next of another thread. */
  private int[] nextStore = new int[0];

  private int[] nextForeign = new int[0];
  private int[] firstStore = new int[0];

  private Certificate(Kin kin, Ordering ordering, int[] order) {
    this.kin = kin;
    this.events = kin.events();
    this.ordering = ordering;
    this.order = order;
    places = new int[events.size()];
    for (Bond bond : Bond.values()) {
      int owners = bond == Bond.ALWAYS || bond == Bond.USE ? events.threads().size() : kin.lanes();
      latest[bond.ordinal()] = new int[owners * ordering.channels(bond)];
    }
    latestValue = new long[latest[Bond.COHERENT.ordinal()].length];
    latestOther = new int[latestValue.length];
    responses = Responses.perThread(events);
    latestEnded = new int[responses.length];
    // Where Loads wait for all that they use, they also wait for what their source uses.
    producers = new int[events.hasResponses() && !ordering.ordersUsesByLoads() ? events.size() : 0];
    timed = producers.length > 0 || ordering.channels(Bond.USE) > 0;
  }

  /**
   * Checks an order of all the events.
   *
   * @throws IllegalStateException if it is no serialization, which is a fault in the search
   */
  public static void check(Kin kin, Ordering ordering, int[] order) {
    Certificate certificate = new Certificate(kin, ordering, order);
    certificate.replay();
    if (kin.events().any(Events.PAIRED) || ordering.channels(Bond.HAZARD) > 0) {
      certificate.linkStores();
    }
    for (int event = 0; event < kin.events().size(); event++) {
      certificate.checkEvent(event);
    }
  }

  private void replay() {
    long[] memory = new long[events.addresses().size()];
    long[] scratch = new long[events.any(Events.ABORTED) ? memory.length : 0];
    int[] scratchOwner = IntList.filled(scratch.length, -1);
    int open = -1;
    boolean finals = false;
    for (int i = 0; i < order.length; i++) {
      int event = order[i];
      require(
          places[event] == 0 && (!finals || events.is(event, Events.FINAL)), event, "is misplaced");
      places[event] = i + 1;
      finals = events.is(event, Events.FINAL);
      if (open >= 0 || events.is(event, Events.IN_TRANSACTION)) {
        require(kin.unit(event) == (open < 0 ? event : open), event, "splits a transaction");
        open = events.kind(event) == Kind.COMMIT ? -1 : kin.unit(event);
      }
      int address = events.address(event);
      if (events.isVisibleStore(event)) {
        memory[address] = events.value(event);
      } else if (events.isStore(event)) {
        scratch[address] = events.value(event);
        scratchOwner[address] = open;
      } else if (events.isLoad(event)) {
        boolean own = events.is(event, Events.ABORTED) && scratchOwner[address] == open;
        if ((own ? scratch : memory)[address] != events.value(event)) {
          notInMemory.set(event);
        }
      }
    }
  }

  private void checkEvent(int event) {
    require(places[event] != 0, event, "is missing");
    if (events.is(event, Events.FINAL)) {
      require(!notInMemory.get(event), event, "does not read the last value");
      return;
    }
    int thread = events.thread(event);
    follow(Bond.ALWAYS, thread, event);
    lead(Bond.ALWAYS, thread, event);
    if (!events.isAccess(event)) {
      return;
    }
    for (int load; timed && (load = responses[thread].endedBefore(events.begin(event))) >= 0; ) {
      lead(Bond.USE, thread, load);
      latestEnded[thread] = Math.max(latestEnded[thread], places[load]);
    }
    int lane = kin.lane(event);
    follow(Bond.USE, thread, event);
    follow(Bond.ALIAS, lane, event);
    lead(Bond.ALIAS, lane, event);
    if (events.isLoad(event)) {
      checkValue(event, lane);
      checkRereads(event, lane);
      responses[thread].await(event, timed ? events.end(event) : Events.NEVER);
    } else {
      checkStore(event, lane);
    }
  }

  private void checkStore(int store, int lane) {
    if (producers.length > 0) {
      producers[store] = latestEnded[events.thread(store)];
    }
    if (events.is(store, Events.BRACED)) {
      require(places[store] == places[store - 1] + 1, store, "is parted from its Load");
    } else if (events.is(store, Events.PAIRED)) {
      require(places[store] < foreignOverwrite(kin.pairLoad(store)), store, "ends a split pair");
    }
    if (events.isVisibleStore(store)) {
      lead(Bond.FORWARD, lane, store);
      int channels = ordering.channels(Bond.COHERENT);
      for (int set = lane * channels; set < (lane + 1) * channels; set++) {
        latest[Bond.COHERENT.ordinal()][set] = 0;
        latestOther[set] = 0;
      }
    }
  }

  private void checkValue(int load, int lane) {
    int own = kin.ownStore(load);
    int buffered = latest(Bond.FORWARD, lane, load);
    boolean ownValue = own != Kin.NONE && events.value(own) == events.value(load);
    require(
        ownValue || own == Kin.NONE || events.isVisibleStore(own), load, "misses its own Store");
    if (ownValue && ordering.says(Bond.FORWARD, events, own, load)) {
      require(places[own] > places[load] || !notInMemory.get(load), load, "reads a stale value");
      require(buffered <= places[own], load, "reads a Store that left the buffer too soon");
      require(
          producers.length == 0 || producers[own] < places[load], load, "is forwarded too soon");
    } else {
      require(buffered < places[load] && !notInMemory.get(load), load, "reads the wrong value");
    }
    int source = events.source(load);
    if (source >= 0 && kin.isEarlier(source, load)) {
      int opener = kin.pairLoad(source);
      boolean paired = opener != Kin.NONE && ordering.says(Bond.PAIRED, events, source, load);
      boolean observed = ordering.says(Bond.OBSERVED, events, source, load);
      require(!paired || places[opener] < places[load], load, "passes its source's pair");
      require(!observed || places[source] < places[load], load, "passes its source");
    }
  }

  private void checkRereads(int load, int lane) {
    int[] last = latest[Bond.COHERENT.ordinal()];
    int base = lane * ordering.channels(Bond.COHERENT);
    long value = events.value(load);
    int own = kin.ownStore(load);
    boolean parted = own != Kin.NONE && !events.isVisibleStore(own);
    for (int channel : ordering.awaits(Bond.COHERENT, events.form(load))) {
      int set = base + channel;
      int before = latestValue[set] == value ? latestOther[set] : last[set];
      require(parted || before < places[load], load, "passes a Load of another value");
    }
    for (int channel : ordering.feeds(Bond.COHERENT, events.form(load))) {
      int set = base + channel;
      if (latestValue[set] != value) {
        latestOther[set] = Math.max(latestOther[set], Math.min(last[set], places[load]));
      }
      latestValue[set] = places[load] > last[set] ? value : latestValue[set];
      last[set] = Math.max(last[set], places[load]);
    }
    if (ordering.channels(Bond.HAZARD) > 0) {
      require(latest(Bond.HAZARD, lane, load) < foreignOverwrite(load), load, "meets a hazard");
      lead(Bond.HAZARD, lane, load);
    }
  }

  /** The place of the first Store of another thread that overwrites a Load's source. */
  private int foreignOverwrite(int load) {
    int source = events.source(load);
    int next = source < 0 ? firstStore[events.address(load)] : nextStore[places[source]];
    if (next != 0 && events.thread(order[next - 1]) == events.thread(load)) {
      next = nextForeign[next];
    }
    return next == 0 ? Integer.MAX_VALUE : next;
  }

  private void linkStores() {
    nextStore = new int[order.length + 1];
    nextForeign = new int[order.length + 1];
    firstStore = new int[events.addresses().size()];
    for (int place = order.length; place > 0; place--) {
      int store = order[place - 1];
      if (events.isVisibleStore(store)) {
        int next = firstStore[events.address(store)];
        boolean same = next != 0 && events.thread(order[next - 1]) == events.thread(store);
        nextStore[place] = next;
        nextForeign[place] = same ? nextForeign[next] : next;
        firstStore[events.address(store)] = place;
      }
    }
  }

  private void follow(Bond bond, int owner, int event) {
    require(latest(bond, owner, event) < places[event], event, "is reordered against the table");
  }

  /** The latest place in the channels that an event awaits. */
  private int latest(Bond bond, int owner, int event) {
    int place = 0;
    for (int channel : ordering.awaits(bond, events.form(event))) {
      place = Math.max(place, latest[bond.ordinal()][owner * ordering.channels(bond) + channel]);
    }
    return place;
  }

  private void lead(Bond bond, int owner, int event) {
    int[] sets = latest[bond.ordinal()];
    for (int channel : ordering.feeds(bond, events.form(event))) {
      int set = owner * ordering.channels(bond) + channel;
      sets[set] = Math.max(sets[set], places[event]);
    }
  }

  private void require(boolean holds, int event, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(
          "in the serialization that was found, line " + events.line(event) + " " + otherwise);
    }
  }
}
