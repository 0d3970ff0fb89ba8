package stoat.analysis.machine;

import java.util.List;

/**
 * The threads of a test. Each begins at the location where the one before it ends, and the first
 * where the last ends.
 *
 * @param stale whether the first thread's exit is to act before its entry
 */
record Ring(List<List<Move>> threads, boolean stale, int accesses, int clutter) {
  static Ring of(List<List<Move>> threads, boolean stale, int clutter) {
    int accesses = 0;
    for (List<Move> thread : threads) {
      for (Move move : thread) {
        accesses += move.form().accesses;
      }
    }
    return new Ring(threads, stale, accesses, clutter);
  }
}
