package stoat.trace.order;

import org.jspecify.annotations.Nullable;
import stoat.trace.events.IntList;

/**
 * The sets for {@code coherent}: the Loads of a lane since its last Store, which precede a Load
 * only if they read another value. A set is a list of runs, the newest first.
 */
final class Rereads {
  private final SparseOrder graph;
  private final @Nullable Run[] newest;

  /** The last unit that was put after each set, and the value that it read. */
  private final int[] followers;

  private final long[] followerValues;

  /** Loads of one value, or if {@code settled}, Loads that precede a Load of any value. */
  private record Run(int node, long value, boolean settled, @Nullable Run older) {}

  Rereads(SparseOrder graph, int sets) {
    this.graph = graph;
    newest = new Run[sets];
    followers = IntList.filled(sets, SparseOrder.NONE);
    followerValues = new long[sets];
  }

  void precede(int set, long value, int unit) {
    for (Run run = newest[set]; run != null; run = run.older) {
      if (run.settled || run.value != value) {
        graph.order(run.node, unit);
      }
    }
    followers[set] = unit;
    followerValues[set] = value;
  }

  void add(int set, long value, int unit) {
    Run rest = newest[set];
    int node = unit;
    if (followers[set] == unit && followerValues[set] == value) {
      // What precedes this Load also precedes any later one: directly, or through this one.
      int settled = SparseOrder.NONE;
      for (; rest != null; rest = rest.older) {
        if (rest.settled || rest.value != value) {
          settled = graph.both(settled, rest.node);
        } else {
          node = graph.both(node, rest.node);
        }
      }
      rest = settled == SparseOrder.NONE ? null : new Run(settled, 0, true, null);
    } else if (rest != null && !rest.settled && rest.value == value) {
      node = graph.both(node, rest.node);
      rest = rest.older;
    }
    followers[set] = SparseOrder.NONE;
    newest[set] = new Run(node, value, false, rest);
  }

  void clear(int set) {
    newest[set] = null;
    followers[set] = SparseOrder.NONE;
  }
}
