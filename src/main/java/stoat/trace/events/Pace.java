package stoat.trace.events;

import java.util.Arrays;

/**
 * Lays out a trace's events roughly as they happened, and each unit's together. The search is quick
 * when it can take the events in that order; no verdict depends on it.
 */
public final class Pace {
  /** An order is believed if a Load is on average at most this many rounds before its source. */
  private static final int MOST_LEAD = 2;

  private final Events events;
  private final int size;
  private final int threads;

  /** Each event's successor in its thread, or -1. */
  private final int[] next;

  private final int[] first;

  private Pace(Events events) {
    this.events = events;
    size = events.size();
    threads = events.threads().size();
    next = new int[size];
    first = IntList.filled(threads, -1);
    for (int event = size - 1; event >= 0; event--) {
      if (!events.is(event, Events.FINAL)) {
        next[event] = first[events.thread(event)];
        first[events.thread(event)] = event;
      }
    }
  }

  /** Takes the order of the lines if it is plausible, or else the times, or else the sources. */
  public static Events arrange(Events events) {
    boolean plausible = isPlausible(events, new int[0]);
    if (plausible && !events.any(Events.IN_TRANSACTION)) {
      return events;
    }
    Pace pace = new Pace(events);
    int[] places = new int[events.size()];
    Arrays.setAll(places, event -> event);
    if (!plausible && !(events.any(Events.TIMED) && isPlausible(events, pace.byTime(places)))) {
      pace.bySources(places);
    }
    return events.select(pace.sorted(places), 0);
  }

  /** Without {@code places}, it judges the order of the lines. */
  private static boolean isPlausible(Events events, int[] places) {
    long lead = 0;
    for (int event = 0; event < events.size(); event++) {
      int source = events.source(event);
      if (source >= 0 && !events.is(event, Events.FINAL)) {
        lead += Math.max(0, places.length == 0 ? source - event : places[source] - places[event]);
      }
    }
    // Lines in no order at all lead by a twelfth of the trace, however many threads there are.
    int most = Math.min(MOST_LEAD * events.threads().size(), 16 + events.size() / 32);
    return lead <= (long) most * events.size();
  }

  /** Merges the threads by BEGIN, which is right if they share a clock. */
  private int[] byTime(int[] places) {
    Responses heads = new Responses();
    for (int head : first) {
      heads.await(head, Math.min(events.begin(head), Events.NEVER - 1));
    }
    int place = 0;
    for (int at = heads.endedBefore(Events.NEVER); at >= 0; at = heads.endedBefore(Events.NEVER)) {
      places[at] = place++;
      if (next[at] >= 0) {
        heads.await(next[at], Math.min(events.begin(next[at]), Events.NEVER - 1));
      }
    }
    return places;
  }

  /** Midway between the earliest and the latest step that program order and sources leave. */
  private void bySources(int[] places) {
    Arrays.fill(places, 0);
    IntList order = earliest(places);
    int[] remaining = new int[size];
    for (int i = order.size() - 1; i >= 0; i--) {
      int event = order.get(i);
      int source = events.source(event);
      remaining[event] =
          1 + Math.max(remaining[event], next[event] < 0 ? 0 : remaining[next[event]]);
      if (source >= 0) {
        remaining[source] = Math.max(remaining[source], remaining[event]);
      }
      places[event] += size - remaining[event];
    }
  }

  /** Sets Lamport's clocks, from 1, and returns the events in the order of their setting. */
  private IntList earliest(int[] clocks) {
    IntList order = new IntList(size);
    int[] heads = first.clone();
    int[] now = new int[threads];
    int[] wantedUpTo = new int[threads];
    boolean[] waiting = new boolean[threads];
    IntList stack = new IntList();
    for (int start = 0; start < threads; start++) {
      wantedUpTo[start] = size;
      stack.add(start);
      while (!stack.isEmpty()) {
        int thread = stack.last();
        int event = heads[thread];
        waiting[thread] = event >= 0 && event <= wantedUpTo[thread];
        if (!waiting[thread]) {
          stack.pop();
          continue;
        }
        int source = events.source(event);
        // A weak table lets sources and program order form a cycle, which is cut where it closes.
        if (source >= 0 && clocks[source] == 0 && !waiting[events.thread(source)]) {
          wantedUpTo[events.thread(source)] = source;
          stack.add(events.thread(source));
        } else {
          now[thread] = 1 + Math.max(now[thread], source < 0 ? 0 : clocks[source]);
          clocks[event] = now[thread];
          order.add(event);
          heads[thread] = next[event];
        }
      }
    }
    return order;
  }

  /** The units by the places of their first events, which must not undo program order. */
  private int[] sorted(int[] places) {
    long[] keys = new long[size];
    int[] latest = new int[threads];
    int units = 0;
    for (int event = 0; event < size; event++) {
      if (events.is(event, Events.FINAL)) {
        keys[units++] = (long) Integer.MAX_VALUE << 32 | event;
      } else if (!events.isJoined(event)) {
        int thread = events.thread(event);
        latest[thread] = Math.max(latest[thread], places[event]);
        keys[units++] = (long) latest[thread] << 32 | event;
      }
    }
    Arrays.sort(keys, 0, units);
    int[] order = new int[size];
    int count = 0;
    for (int unit = 0; unit < units; unit++) {
      int event = (int) keys[unit];
      do {
        order[count++] = event;
        event = events.is(event, Events.FINAL) ? -1 : next[event];
      } while (event >= 0 && events.isJoined(event));
    }
    return order;
  }
}
