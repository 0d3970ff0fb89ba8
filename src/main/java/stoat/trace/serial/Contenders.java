package stoat.trace.serial;

import stoat.trace.events.IntList;
import stoat.trace.order.Tenures;

/**
 * For each address, the tenures that are ready to begin. They only guide choices, so a list that
 * grows long may forget some.
 */
final class Contenders {
  private static final int END = 0;
  private static final int UNLISTED = -1;

  private final Tenures tenures;
  private final int longest;

  /** Two lists for each address: of tenures that nothing awaits, and of the others. */
  private final int[] first;

  /** Tenure 0 is an address's first, which never contends, so 0 can end a list. */
  private final int[] next;

  private final IntList found = new IntList();

  Contenders(Tenures tenures, int addresses, int threads) {
    this.tenures = tenures;
    longest = 64 + Math.min(threads, 1024);
    first = new int[2 * addresses];
    next = IntList.filled(tenures.count(), UNLISTED);
  }

  void offer(int tenure) {
    if (next[tenure] == UNLISTED) {
      int list = 2 * tenures.address(tenure) + (tenures.isAwaited(tenure) ? 1 : 0);
      next[tenure] = first[list];
      first[list] = tenure;
    }
  }

  /** Those of one list that are still ready. The next call overwrites the result. */
  IntList of(int address, boolean awaited, Schedule schedule) {
    int list = 2 * address + (awaited ? 1 : 0);
    found.truncate(0);
    int tenure = first[list];
    first[list] = END;
    while (tenure != END) {
      int after = next[tenure];
      next[tenure] = UNLISTED;
      if (found.size() < longest && schedule.isReady(tenures.head(tenure))) {
        next[tenure] = first[list];
        first[list] = tenure;
        found.add(tenure);
      }
      tenure = after;
    }
    return found;
  }
}
