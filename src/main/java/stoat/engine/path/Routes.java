package stoat.engine.path;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ways from a fork to a thread's next Store to one location, where each is that of an update,
 * as in a loop that retries a {@code cas}.
 */
public final class Routes {
  /** How many segments to look through. There are no more routes than that. */
  public static final int HORIZON = 64;

  /**
   * A fork, and the side taken.
   *
   * @param earlier the turn before it on its route
   */
  public record Turn(Segment fork, boolean outcome, @Nullable Turn earlier) {}

  /** The turns that make an update of a Load. */
  public record Route(Turn last, Vertex update) {}

  private final Paths paths;
  private final int location;
  private final List<Route> all = new ArrayList<>();
  private final List<Vertex> outsiders = new ArrayList<>();
  private int allowance = HORIZON;
  private boolean mayGiveUp;

  Routes(Paths paths, Segment fork, int location) {
    this.paths = paths;
    this.location = location;
    if (location == NONE || !explore(fork, null)) {
      all.clear();
    }
  }

  /** Empty if the thread may store there in another way, or has too many paths to tell. */
  public List<Route> all() {
    return all;
  }

  /** The Loads that a turn depends on, and that go elsewhere or need not precede the update. */
  public List<Vertex> outsiders() {
    return outsiders;
  }

  /** Whether some path that is not dropped has no such Store. */
  public boolean mayGiveUp() {
    return mayGiveUp;
  }

  private boolean explore(Segment fork, @Nullable Turn earlier) {
    int sides = paths.outlook(fork).sides();
    return fork.mayBeAssumed()
        && ((sides & Sides.HOLDS) == 0 || take(new Turn(fork, true, earlier)))
        && ((sides & Sides.FAILS) == 0 || take(new Turn(fork, false, earlier)));
  }

  private boolean take(Turn turn) {
    if (allowance-- <= 0) {
      return false;
    }
    Segment next = paths.child(turn.fork(), turn.outcome());
    for (Vertex vertex : next.vertices) {
      if (vertex.mayStoreTo(location)) {
        return arrive(turn, vertex, next.updates);
      }
    }
    if (next.ending.forks() && next.step.mayStoreTo(location)) {
      return explore(next, turn);
    }
    mayGiveUp |= next.ending != Segment.Ending.DROP;
    return true;
  }

  private boolean arrive(Turn turn, Vertex store, Vertex[] updates) {
    for (Vertex load : updates) {
      boolean together =
          store.transaction == NONE ? store.pair == load : store.transaction == load.transaction;
      if (together && load.location == location && store.location == location && load.holdsStores) {
        noteOutsiders(turn, store);
        return all.add(new Route(turn, load));
      }
    }
    return false;
  }

  private void noteOutsiders(Turn last, Vertex store) {
    BitSet feeders = new BitSet();
    for (Turn turn = last; turn != null; turn = turn.earlier()) {
      turn.fork().test.collectFeeders(feeders);
    }
    for (Vertex load = store; load != null; load = load.previousAccess) {
      if (feeders.get(load.index)
          && (load.location != location || !store.follows(load))
          && !outsiders.contains(load)) {
        outsiders.add(load);
      }
    }
  }
}
