package stoat.trace.read;

import stoat.trace.events.Events;
import stoat.trace.events.IntList;
import stoat.trace.events.Numbering;

/** Matches each Load with its source, and each pair's Store with its Load. */
final class Matching {
  private final Events events;

  /** Open addressing by address and value; an entry is a Store plus one. */
  private final int[] stores;

  private Matching(Events events) {
    this.events = events;
    stores = new int[Integer.highestOneBit(events.size() + events.size() / 4 + 8) * 2];
  }

  static void findSources(Events events) {
    Matching matching = new Matching(events);
    // Most Loads follow their source closely, and find it while it is still in the cache.
    IntList ahead = new IntList();
    for (int event = 0; event < events.size(); event++) {
      if (events.isStore(event)) {
        matching.enter(event);
      } else if (events.isLoad(event) && !matching.resolve(event)) {
        ahead.add(event);
      }
    }
    for (int i = 0; i < ahead.size(); i++) {
      int load = ahead.get(i);
      if (!matching.resolve(load)) {
        throw new Damage(events.line(load), 0, "nobody stores " + matching.describe(load));
      }
    }
  }

  static void checkPairs(Events events) {
    Numbering lanes = new Numbering();
    IntList latestLoad = new IntList();
    for (int event = 0; events.any(Events.PAIRED) && event < events.size(); event++) {
      if (!events.isAccess(event) || events.is(event, Events.FINAL)) {
        continue;
      }
      int lane = lanes.number((long) events.thread(event) << 32 | events.address(event));
      if (lane == latestLoad.size()) {
        latestLoad.add(-1);
      }
      if (events.isLoad(event)) {
        latestLoad.set(lane, event);
      } else if (events.is(event, Events.PAIRED)) {
        checkPair(events, latestLoad.get(lane), event);
      }
    }
  }

  private static void checkPair(Events events, int load, int store) {
    String problem;
    if (load < 0) {
      problem = "needs an earlier Load of its address in its thread";
    } else if (events.is(store, Events.IN_TRANSACTION)) {
      problem = "cannot be in a transaction";
    } else if (events.is(load, Events.IN_TRANSACTION | Events.BRACED)) {
      problem =
          "would pair with the Load of line "
              + events.line(load)
              + (events.is(load, Events.BRACED) ? ", which is in braces" : ", in a transaction");
    } else {
      return;
    }
    throw new Damage(events.line(store), 0, "a Store tagged .atomic " + problem);
  }

  private void enter(int store) {
    int at = find(store);
    if (stores[at] != 0) {
      throw new Damage(
          events.line(store),
          0,
          "line "
              + events.line(stores[at] - 1)
              + " also stores "
              + describe(store)
              + "; each Store to an address needs a value of its own");
    }
    stores[at] = store + 1;
  }

  private boolean resolve(int load) {
    if (events.value(load) == 0) {
      return true;
    }
    int source = stores[find(load)] - 1;
    events.setSource(load, source);
    return source >= 0;
  }

  private int find(int access) {
    int address = events.address(access);
    long value = events.value(access);
    int mask = stores.length - 1;
    // Test benches count their values up, so neighbouring values share a cache line.
    int at = (Numbering.hash((value >>> 3) * 0x1000193 + address) << 3 | ((int) value & 7)) & mask;
    while (stores[at] != 0
        && (events.value(stores[at] - 1) != value || events.address(stores[at] - 1) != address)) {
      at = (at + 9) & mask;
    }
    return at;
  }

  private String describe(int access) {
    long address = events.addresses().name(events.address(access));
    return Long.toUnsignedString(events.value(access))
        + " to M["
        + Long.toUnsignedString(address)
        + "]";
  }
}
