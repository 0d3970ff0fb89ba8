package stoat.engine.path;

import static stoat.engine.undo.Bits.NONE;

import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.path.Segment.Ending;

/**
 * What lies just beyond the fork of a segment, whatever the values turn out to be.
 *
 * @param sides those that are not sure to be dropped
 * @param update a Load before the fork that becomes an update after it, as that of a {@code cas}
 *     does
 * @param updating the sides on which it does
 * @param validates whether the fork only checks a value that a {@code cas} or a pair is about to
 *     read again, with no Store between
 */
public record Outlook(int sides, @Nullable Vertex update, int updating, boolean validates) {
  /** How many forks ahead to look for a path that is dropped, and for an update. */
  private static final int DROP_REACH = 3;

  private static final int UPDATE_REACH = 6;

  /** Whether the Load becomes an update on every side that is left. */
  public boolean mustUpdate() {
    return updating == sides;
  }

  static Outlook of(Paths paths, Segment segment) {
    int sides = sides(paths, segment, DROP_REACH);
    if (!paths.plan.transactions && !paths.plan.pairs) {
      return new Outlook(sides, null, Sides.NEITHER, false);
    }
    Vertex holds = (sides & Sides.HOLDS) == 0 ? null : update(paths, segment, true);
    Vertex fails = (sides & Sides.FAILS) == 0 ? null : update(paths, segment, false);
    Vertex update = holds != null ? holds : fails;
    if (update == null) {
      return new Outlook(sides, null, Sides.NEITHER, validates(paths, segment, sides));
    }
    return new Outlook(
        sides,
        update,
        (holds == update ? Sides.HOLDS : 0) | (fails == update ? Sides.FAILS : 0),
        false);
  }

  private static int sides(Paths paths, Segment segment, int reach) {
    int sides =
        segment.implied
            & (segment.ending == Ending.BRANCH ? Sides.of(segment.test.expected) : Sides.BOTH);
    for (int side = Sides.HOLDS;
        side <= Sides.FAILS && reach > 0 && segment.step.mayDrop();
        side++) {
      if ((sides & side) != 0) {
        Segment child = paths.child(segment, side == Sides.HOLDS);
        if (child.ending == Ending.DROP
            || (child.ending.forks() && sides(paths, child, reach - 1) == Sides.NEITHER)) {
          sides -= side;
        }
      }
    }
    return sides;
  }

  private static @Nullable Vertex update(Paths paths, Segment segment, boolean outcome) {
    Vertex last = segment.last;
    if (last == null || (last.transaction == NONE && !paths.plan.pairs)) {
      return null;
    }
    Segment ahead = paths.child(segment, outcome);
    for (int i = 0; i < UPDATE_REACH; i++) {
      for (Vertex load : ahead.updates) {
        if (load.index <= last.index) {
          return load;
        }
      }
      int sides = ahead.ending.forks() ? sides(paths, ahead, DROP_REACH) : Sides.NEITHER;
      if (!Sides.isOne(sides) || !ahead.mayBeAssumed()) {
        break;
      }
      ahead = paths.child(ahead, sides == Sides.HOLDS);
    }
    return null;
  }

  private static boolean validates(Paths paths, Segment segment, int sides) {
    Vertex branch = segment.last;
    if (segment.ending != Ending.BRANCH || branch == null || !Sides.isOne(sides)) {
      return false;
    }
    Segment ahead = paths.child(segment, sides == Sides.HOLDS);
    for (int i = 0; i < UPDATE_REACH && ahead.ending.forks() && !hasStore(ahead); i++) {
      int next =
          ahead.test.form == Term.Form.NOT_ADDRESS ? Sides.FAILS : sides(paths, ahead, DROP_REACH);
      Vertex update = next == Sides.NEITHER ? null : update(paths, ahead, next != Sides.FAILS);
      if (update != null) {
        return readsAgain(update, branch);
      } else if (!Sides.isOne(next)) {
        break;
      }
      ahead = paths.child(ahead, next == Sides.HOLDS);
    }
    return false;
  }

  private static boolean readsAgain(Vertex update, Vertex branch) {
    for (Vertex load = branch.previousAccess; load != null; load = load.previousAccess) {
      if (branch.isFedBy(load) && load.sharesAddress(update)) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasStore(Segment segment) {
    for (Vertex vertex : segment.vertices) {
      if (vertex.kind == Kind.STORE) {
        return true;
      }
    }
    return false;
  }
}
