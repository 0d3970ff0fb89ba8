package stoat.trace.order;

import stoat.trace.events.Events;
import stoat.trace.events.IntList;
import stoat.trace.events.Kin;
import stoat.trace.order.Ordering.Bond;

/**
 * The values that other units can see. A <i>version</i> is the first value of an address, which has
 * the address's number, or what one unit leaves there. Its <i>heir</i> is a version that must come
 * directly after it, as that of a read-modify-write does.
 */
final class Versions {
  static final int NONE = -1;

  /** The node of the first values, which precedes everything. */
  final int start;

  /** For each version, its first Store, or NONE. */
  final int[] store;

  /** For each version, a node that follows its writer and its readers, but not its heir. */
  final int[] end;

  final int[] heir;
  final boolean[] isHeir;

  /** Triples of a version, a node that its overwriters must follow, and a thread that need not. */
  final IntList guards = new IntList();

  private final Kin kin;
  private final Events events;
  private final Ordering ordering;
  private final SparseOrder graph;
  private final int[] ofStore;
  private final boolean[] guarded;

  /** For each address, the version of the latest unit that was seen to write it. */
  private final int[] written;

  Versions(Kin kin, Ordering ordering, SparseOrder graph) {
    this.kin = kin;
    this.events = kin.events();
    this.ordering = ordering;
    this.graph = graph;
    start = graph.gate();
    int addresses = events.addresses().size();
    ofStore = new int[events.size()];
    int count = addresses;
    for (int event = 0; event < events.size(); event++) {
      if (events.isVisibleStore(event)) {
        int own = kin.ownStore(event);
        ofStore[event] = own >= kin.unit(event) ? ofStore[own] : count++;
      }
    }
    store = IntList.filled(count, NONE);
    end = IntList.filled(count, start);
    heir = IntList.filled(count, NONE);
    isHeir = new boolean[count];
    guarded = new boolean[count];
    written = new int[addresses];
    for (int event = events.size() - 1; event >= 0; event--) {
      if (events.isVisibleStore(event)) {
        store[ofStore[event]] = event;
        end[ofStore[event]] = kin.unit(event);
      }
    }
    addPairs(false);
    for (int unit = 0, next; unit < events.size(); unit = next) {
      next = events.unitEnd(unit);
      addReaders(unit, next);
    }
    addPairs(true);
  }

  int writer(int version) {
    return store[version] == NONE ? start : kin.unit(store[version]);
  }

  /** The version that an access reads or writes; NONE if that is aborted or unknown. */
  int of(int access) {
    int stored = events.isStore(access) ? access : events.source(access);
    if (stored == Events.INIT) {
      return events.address(access);
    }
    return stored >= 0 && events.isVisibleStore(stored) ? ofStore[stored] : NONE;
  }

  private void addReaders(int unit, int next) {
    for (int event = unit; next > unit + 1 && event < next; event++) {
      if (events.isVisibleStore(event)) {
        written[events.address(event)] = ofStore[event];
      }
    }
    for (int load = unit; load < next; load++) {
      int version = events.isLoad(load) && !events.is(load, Events.FINAL) ? of(load) : NONE;
      if (version == NONE || writer(version) == unit) {
        continue;
      }
      boolean forwarded = ordering.isForwarded(kin, load);
      int own = written[events.address(load)];
      if (next == unit + 1 || writer(own) != unit) {
        addReader(version, unit, !forwarded);
      } else if (heir[version] == NONE) {
        succeed(version, own, !forwarded || ordering.ordersStores(), NONE);
      } else if (heir[version] != own) {
        addReader(version, unit, false);
      }
    }
  }

  private void addReader(int version, int unit, boolean afterWriter) {
    if (end[version] > start) {
      graph.add(unit, end[version]);
    } else if (afterWriter && end[version] == writer(version)) {
      end[version] = unit;
    } else {
      end[version] = graph.both(end[version], unit);
    }
  }

  /**
   * Adds the pairs whose Store must directly follow the Load's source, or else the others, inside
   * which the thread's own Stores may come.
   */
  private void addPairs(boolean direct) {
    for (int event = 0; events.any(Events.PAIRED) && event < events.size(); event++) {
      if (events.is(event, Events.PAIRED)) {
        int load = kin.pairLoad(event);
        if (direct == (ordering.isUniprocessorSafe() && kin.ownStore(event) < load)) {
          succeed(of(load), ofStore[event], direct, events.thread(event));
        }
      }
    }
  }

  /** No Store, but those of one thread, comes between two versions. */
  private void succeed(int version, int next, boolean follows, int exempt) {
    if (follows && heir[version] != NONE) {
      throw new Contradiction(writer(next));
    }
    if (follows && !guarded[version] && !isHeir[next] && ordering.channels(Bond.HAZARD) == 0) {
      heir[version] = next;
      isHeir[next] = true;
    } else {
      guard(version, writer(next), exempt);
    }
  }

  void guard(int version, int node, int exempt) {
    guarded[version] = true;
    guards.add(version);
    guards.add(node);
    guards.add(exempt);
  }
}
