package stoat.trace.order;

import stoat.trace.events.Events;
import stoat.trace.events.IntList;
import stoat.trace.events.Kin;
import stoat.trace.events.Responses;
import stoat.trace.order.Ordering.Bond;

/**
 * Adds ≺ between units, and the source edges. A unit first awaits its channels with all its events,
 * and only then feeds them, so no edge leads from a unit back into it.
 */
final class ThreadOrder {
  private static final int NONE = SparseOrder.NONE;

  private final Kin kin;
  private final Events events;
  private final Ordering ordering;
  private final SparseOrder graph;
  private final Tenures tenures;
  private final Gathers always;
  private final Gathers used;
  private final Gathers aliased;
  private final Gathers buffered;
  private final Gathers hazards;
  private final Rereads rereads;
  private final Responses[] responses;

  /** For each set of {@link #buffered}, what it held before its lane's latest unit with a Store. */
  private final int[] olderBuffered;

  /** For each Store, a node after the Loads that it uses; empty if ≺ has those edges anyway. */
  private final int[] producers;

  private final Gathers ended;

  /** For each set of {@link #always}, its latest unit. */
  private final int[] lastFed;

  ThreadOrder(Kin kin, Ordering ordering, SparseOrder graph, Tenures tenures) {
    this.kin = kin;
    this.events = kin.events();
    this.ordering = ordering;
    this.graph = graph;
    this.tenures = tenures;
    long threads = events.threads().size();
    long lanes = kin.lanes();
    always = new Gathers(graph, threads * ordering.channels(Bond.ALWAYS));
    lastFed = IntList.filled(events.threads().size() * ordering.channels(Bond.ALWAYS), NONE);
    used = new Gathers(graph, threads * ordering.channels(Bond.USE));
    aliased = new Gathers(graph, lanes * ordering.channels(Bond.ALIAS));
    buffered = new Gathers(graph, lanes * ordering.channels(Bond.FORWARD));
    hazards = new Gathers(graph, lanes * ordering.channels(Bond.HAZARD));
    rereads = new Rereads(graph, kin.lanes() * ordering.channels(Bond.COHERENT));
    int forwards = ordering.channels(Bond.FORWARD);
    olderBuffered = new int[ordering.ordersStores() ? 0 : kin.lanes() * forwards];
    boolean timed = events.hasResponses();
    producers = new int[timed && forwards > 0 && !ordering.ordersUsesByLoads() ? events.size() : 0];
    ended = new Gathers(graph, threads);
    boolean needsTimes = timed && (ordering.channels(Bond.USE) > 0 || producers.length > 0);
    responses = needsTimes ? Responses.perThread(events) : new Responses[0];
  }

  void addUnit(int unit, int end) {
    for (int event = unit; event < end; event++) {
      await(event, unit);
    }
    long firstEnd = Events.NEVER;
    for (int event = unit; event < end; event++) {
      feed(event, unit);
      if (producers.length > 0 && events.isLoad(event)) {
        firstEnd = Math.min(firstEnd, events.end(event));
      } else if (producers.length > 0 && firstEnd < events.begin(event)) {
        producers[event] = graph.both(producers[event], unit);
      }
    }
  }

  private void await(int event, int unit) {
    int form = events.form(event);
    int thread = events.thread(event);
    awaitAlways(thread, form, unit);
    if (!events.isAccess(event)) {
      return;
    }
    await(aliased, Bond.ALIAS, kin.lane(event), form, unit);
    if (responses.length > 0) {
      collectResponses(thread, events.begin(event));
      await(used, Bond.USE, thread, form, unit);
    }
    if (events.isLoad(event)) {
      awaitSource(event, unit);
      awaitLoads(event, unit);
    } else if (producers.length > 0) {
      producers[event] = ended.snapshot(thread);
    }
    tenures.observe(event);
  }

  /** Leaves out a channel that the latest unit of another has followed since it last grew. */
  private void awaitAlways(int thread, int form, int unit) {
    int base = set(Bond.ALWAYS, thread, 0);
    int[] channels = ordering.awaits(Bond.ALWAYS, form);
    int newest = NONE;
    int newestUnit = NONE;
    for (int channel : channels) {
      if (lastFed[base + channel] > newestUnit) {
        newest = channel;
        newestUnit = lastFed[base + channel];
      }
    }
    for (int channel : channels) {
      boolean implied = lastFed[base + channel] < newestUnit && ordering.follows(newest, channel);
      always.precede(base + channel, unit, implied);
    }
  }

  private void await(Gathers sets, Bond bond, int owner, int form, int unit) {
    for (int channel : ordering.awaits(bond, form)) {
      sets.precede(set(bond, owner, channel), unit, false);
    }
  }

  private void collectResponses(int thread, long begin) {
    for (int load; (load = responses[thread].endedBefore(begin)) >= 0; ) {
      feed(used, Bond.USE, thread, events.form(load), kin.unit(load));
      if (producers.length > 0) {
        ended.add(thread, kin.unit(load));
      }
    }
  }

  private void awaitSource(int load, int unit) {
    int source = events.source(load);
    int lane = kin.lane(load);
    boolean forwarded = ordering.isForwarded(kin, load);
    if (source != Events.ANY && (!forwarded || kin.unit(source) == unit)) {
      await(buffered, Bond.FORWARD, lane, events.form(load), unit);
    } else if (forwarded && olderBuffered.length > 0) {
      // By rule a, the other Stores in the buffer leave it before the one that is read.
      for (int channel : ordering.awaits(Bond.FORWARD, events.form(load))) {
        graph.order(olderBuffered[set(Bond.FORWARD, lane, channel)], kin.unit(source));
      }
    }
    if (source < 0) {
      return;
    }
    graph.order(
        !forwarded ? kin.unit(source) : producers.length > 0 ? producers[source] : NONE, unit);
    if (kin.isEarlier(source, load)) {
      if (ordering.says(Bond.OBSERVED, events, source, load)) {
        graph.order(kin.unit(source), unit);
      }
      if (ordering.says(Bond.PAIRED, events, source, load) && kin.pairLoad(source) != Kin.NONE) {
        graph.order(kin.unit(kin.pairLoad(source)), unit);
      }
    }
  }

  private void awaitLoads(int load, int unit) {
    int form = events.form(load);
    int lane = kin.lane(load);
    for (int channel : ordering.awaits(Bond.COHERENT, form)) {
      if (kin.ownStore(load) < unit) {
        rereads.precede(set(Bond.COHERENT, lane, channel), events.value(load), unit);
      }
    }
    for (int channel : ordering.awaits(Bond.HAZARD, form)) {
      tenures.addHazard(hazards.snapshot(set(Bond.HAZARD, lane, channel)), load);
    }
  }

  private void feed(int event, int unit) {
    int form = events.form(event);
    for (int channel : ordering.feeds(Bond.ALWAYS, form)) {
      int set = set(Bond.ALWAYS, events.thread(event), channel);
      always.add(set, unit);
      lastFed[set] = unit;
    }
    if (!events.isAccess(event)) {
      return;
    }
    int lane = kin.lane(event);
    feed(aliased, Bond.ALIAS, lane, form, unit);
    if (events.isLoad(event)) {
      feed(hazards, Bond.HAZARD, lane, form, unit);
      for (int channel : ordering.feeds(Bond.COHERENT, form)) {
        rereads.add(set(Bond.COHERENT, lane, channel), events.value(event), unit);
      }
      if (responses.length > 0) {
        responses[events.thread(event)].await(event, events.end(event));
      }
    } else if (events.isVisibleStore(event)) {
      feedStore(event, lane, unit);
    }
  }

  private void feedStore(int store, int lane, int unit) {
    for (int channel = 0; channel < ordering.channels(Bond.COHERENT); channel++) {
      rereads.clear(set(Bond.COHERENT, lane, channel));
    }
    if (olderBuffered.length == 0) {
      for (int channel : ordering.feeds(Bond.FORWARD, events.form(store))) {
        buffered.replace(set(Bond.FORWARD, lane, channel), unit);
      }
      return;
    }
    if (kin.ownStore(store) < unit) {
      for (int channel = 0; channel < ordering.channels(Bond.FORWARD); channel++) {
        int set = set(Bond.FORWARD, lane, channel);
        olderBuffered[set] = buffered.snapshot(set);
      }
    }
    feed(buffered, Bond.FORWARD, lane, events.form(store), unit);
  }

  private void feed(Gathers sets, Bond bond, int owner, int form, int unit) {
    for (int channel : ordering.feeds(bond, form)) {
      sets.add(set(bond, owner, channel), unit);
    }
  }

  /** The set that a thread or a lane has for a channel. */
  private int set(Bond bond, int owner, int channel) {
    return owner * ordering.channels(bond) + channel;
  }
}
