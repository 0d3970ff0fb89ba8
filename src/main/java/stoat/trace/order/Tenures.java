package stoat.trace.order;

import stoat.trace.events.Events;
import stoat.trace.events.IntList;
import stoat.trace.events.Kin;
import stoat.trace.order.Ordering.Bond;

/**
 * A <i>tenure</i> is a version with its heirs. It holds its address from its head, the node that
 * writes it, to its end, which follows its last readers. A serialization is an order of the graph
 * in which no two tenures of an address overlap.
 *
 * <p>A tenure's <i>guard</i> is one more node that the later tenures of its address must follow,
 * but for those of one thread. Pairs and {@code hazard} make guards.
 *
 * <p>Each address's first tenure has the number of the address. The others are numbered in the
 * order of their heads.
 */
public final class Tenures {
  public static final int NONE = -1;

  /** The thread of a tenure that several write. */
  private static final int SEVERAL = -2;

  private final Kin kin;
  private final Events events;
  private final Ordering ordering;
  private final SparseOrder graph;
  private final Versions versions;
  private final int[] ofVersion;
  private final int[] heads;
  private final int[] ends;
  private final int[] addresses;
  private final int[] threads;

  /** For each lane, its latest access that is known to follow its version's Store. */
  private final int[] anchors;

  private int[] firstGuards = new int[0];
  private int[] nextGuards = new int[0];

  Tenures(Kin kin, Ordering ordering, SparseOrder graph) {
    this.kin = kin;
    this.events = kin.events();
    this.ordering = ordering;
    this.graph = graph;
    versions = new Versions(kin, ordering, graph);
    ofVersion = IntList.filled(versions.end.length, NONE);
    int count = 0;
    for (boolean isHeir : versions.isHeir) {
      count += isHeir ? 0 : 1;
    }
    heads = new int[count];
    ends = new int[count];
    addresses = new int[count];
    threads = new int[versions.guards.isEmpty() && ordering.channels(Bond.HAZARD) == 0 ? 0 : count];
    for (int version = 0, tenure = 0; version < ofVersion.length; version++) {
      if (!versions.isHeir[version]) {
        chain(version, tenure++);
      }
    }
    for (int version = 0; version < ofVersion.length; version++) {
      if (ofVersion[version] == NONE) {
        // These versions are each other's heirs.
        throw new Contradiction(versions.writer(version));
      }
    }
    anchors = IntList.filled(kin.lanes(), NONE);
  }

  public int count() {
    return heads.length;
  }

  /** The node that heads the first tenures. */
  public int start() {
    return versions.start;
  }

  public boolean isFirst(int tenure) {
    return heads[tenure] == versions.start;
  }

  public int head(int tenure) {
    return heads[tenure];
  }

  public int end(int tenure) {
    return ends[tenure];
  }

  public int address(int tenure) {
    return addresses[tenure];
  }

  /** Whether it holds its address for longer than its head takes to run. */
  public boolean isAwaited(int tenure) {
    return ends[tenure] != heads[tenure] || (hasGuards() && firstGuards[tenure] != NONE);
  }

  public boolean hasGuards() {
    return firstGuards.length > 0;
  }

  public int firstGuard(int tenure) {
    return firstGuards[tenure];
  }

  public int nextGuard(int guard) {
    return nextGuards[guard];
  }

  public int guardNode(int guard) {
    return versions.guards.get(3 * guard + 1);
  }

  /** Whether a later tenure must follow the guard. */
  public boolean stops(int guard, int tenure) {
    return guardNode(guard) != heads[tenure]
        && versions.guards.get(3 * guard + 2) != threads[tenure];
  }

  /** Puts a node before each other thread's Store that overwrites the source of a Load. */
  void addHazard(int node, int load) {
    if (node != SparseOrder.NONE && versions.of(load) != Versions.NONE) {
      versions.guard(versions.of(load), node, events.thread(load));
    }
  }

  /**
   * Orders two tenures that one thread meets one after the other. Rules a and b imply it, but the
   * search would have to stumble on it first.
   */
  void observe(int access) {
    int version = versions.of(access);
    if (version == Versions.NONE) {
      return;
    }
    int lane = kin.lane(access);
    int anchor = anchors[lane];
    if (anchor != NONE && anchor < kin.unit(access) && isOrdered(anchor, access)) {
      int earlier = ofVersion[versions.of(anchor)];
      int later = ofVersion[version];
      if (earlier != later && isFirst(later)) {
        throw new Contradiction(access);
      } else if (earlier != later) {
        graph.add(ends[earlier], heads[later]);
      }
    }
    if (events.isStore(access) || !ordering.isForwarded(kin, access)) {
      anchors[lane] = access;
    }
  }

  /** Puts the tenures that final Loads read last, and files the guards. */
  void finish() {
    int[] finals = IntList.filled(events.any(Events.FINAL) ? events.addresses().size() : 0, NONE);
    for (int load = 0; finals.length > 0 && load < events.size(); load++) {
      if (events.is(load, Events.FINAL)) {
        int other = finals[events.address(load)];
        if (versions.heir[versions.of(load)] != Versions.NONE
            || (other != NONE && events.source(other) != events.source(load))) {
          throw new Contradiction(load);
        }
        finals[events.address(load)] = load;
      }
    }
    for (int tenure = 0; finals.length > 0 && tenure < heads.length; tenure++) {
      int load = finals[addresses[tenure]];
      int last = load == NONE ? tenure : ofVersion[versions.of(load)];
      if (last != tenure && isFirst(last)) {
        throw new Contradiction(heads[tenure]);
      } else if (last != tenure) {
        graph.add(ends[tenure], heads[last]);
      }
    }
    if (!versions.guards.isEmpty()) {
      firstGuards = IntList.filled(heads.length, NONE);
      nextGuards = new int[versions.guards.size() / 3];
      for (int guard = 0; guard < nextGuards.length; guard++) {
        int tenure = ofVersion[versions.guards.get(3 * guard)];
        nextGuards[guard] = firstGuards[tenure];
        firstGuards[tenure] = guard;
      }
    }
  }

  private boolean isOrdered(int anchor, int access) {
    return ordering.says(Bond.ALWAYS, events, anchor, access)
        || ordering.says(Bond.ALIAS, events, anchor, access)
        || ordering.says(Bond.FORWARD, events, anchor, access)
        || ordering.says(Bond.COHERENT, events, anchor, access);
  }

  private void chain(int first, int tenure) {
    int store = versions.store[first];
    heads[tenure] = versions.writer(first);
    addresses[tenure] = store == Versions.NONE ? first : events.address(store);
    int thread = store == Versions.NONE ? SEVERAL : events.thread(store);
    int version = first;
    ofVersion[version] = tenure;
    for (int heir; (heir = versions.heir[version]) != Versions.NONE; version = heir) {
      graph.add(versions.end[version], versions.writer(heir));
      thread = events.thread(versions.store[heir]) == thread ? thread : SEVERAL;
      ofVersion[heir] = tenure;
    }
    ends[tenure] = versions.end[version];
    if (threads.length > 0) {
      threads[tenure] = thread;
    }
  }
}
