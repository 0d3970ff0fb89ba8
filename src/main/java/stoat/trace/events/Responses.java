package stoat.trace.events;

import java.util.Arrays;

/** One thread's Loads that nothing uses yet, as a heap by their END. */
public final class Responses {
  private long[] ends = new long[4];
  private int[] loads = new int[4];
  private int size;

  public static Responses[] perThread(Events events) {
    Responses[] all = new Responses[events.threads().size()];
    for (int thread = 0; thread < all.length; thread++) {
      all[thread] = new Responses();
    }
    return all;
  }

  /** Keeps a Load until its response, if it has one. */
  public void await(int load, long end) {
    if (end == Events.NEVER) {
      return;
    }
    if (size == loads.length) {
      ends = Arrays.copyOf(ends, 2 * size);
      loads = Arrays.copyOf(loads, 2 * size);
    }
    int at = size++;
    while (at > 0 && ends[(at - 1) / 2] > end) {
      at = move((at - 1) / 2, at);
    }
    ends[at] = end;
    loads[at] = load;
  }

  /** Takes out a Load that ended before {@code begin}; -1 if there is none. */
  public int endedBefore(long begin) {
    if (size == 0 || ends[0] >= begin) {
      return -1;
    }
    int load = loads[0];
    size--;
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && ends[child + 1] < ends[child] ? 1 : 0;
      if (ends[child] >= ends[size]) {
        break;
      }
      at = move(child, at);
    }
    move(size, at);
    return load;
  }

  private int move(int from, int to) {
    ends[to] = ends[from];
    loads[to] = loads[from];
    return from;
  }
}
