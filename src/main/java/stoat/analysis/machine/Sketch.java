package stoat.analysis.machine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;

/**
 * The code of one thread that a cycle runs through: it comes in at the first move, the entry, and
 * leaves from the last, the exit. A Load reads the thread's latest Store to its location, if there
 * is one.
 */
final class Sketch {
  final List<Move> moves;

  /** Which node of the entry is meant, where it has both a Load and a Store. */
  final Kind from;

  /** The same for the exit. */
  final Kind to;

  /** Whether, against the rule above, the exit acts on the entry's location before the entry. */
  final boolean stale;

  private @Nullable Unfolded unfolded;

  Sketch(List<Move> moves, Kind from, Kind to, boolean stale) {
    this.moves = moves;
    this.from = from;
    this.to = to;
    this.stale = stale;
  }

  Move entry() {
    return moves.get(0);
  }

  Move exit() {
    return moves.get(last());
  }

  int last() {
    return moves.size() - 1;
  }

  /** Whether entry and exit have the same location. */
  boolean returns() {
    return entry().location() == exit().location();
  }

  Unfolded unfolded() {
    if (unfolded == null) {
      unfolded = new Unfolded(this);
    }
    return unfolded;
  }

  int accesses() {
    int accesses = 0;
    for (Move move : moves) {
      accesses += move.form().accesses;
    }
    return accesses;
  }

  /** How hard it is to read. It ranks tests that have as many accesses. */
  int clutter() {
    int clutter = 0;
    for (int i = 0; i < moves.size(); i++) {
      Move move = moves.get(i);
      clutter += move.form().clutter + (move.input() == Move.Input.NONE ? 0 : 1);
      // An address that is loaded needs pointers in memory.
      boolean loaded = move.input() == Move.Input.ADDRESS && moves.get(i - 1).accesses();
      clutter += loaded ? 6 : 0;
    }
    return clutter;
  }

  /** A location that no move uses. */
  int freshLocation() {
    int fresh = 0;
    for (Move move : moves) {
      fresh = Math.max(fresh, move.location() + 1);
    }
    return fresh;
  }

  Sketch plus(Move move, Kind side) {
    List<Move> longer = new ArrayList<>(moves.size() + 1);
    longer.addAll(moves);
    longer.add(move);
    return new Sketch(longer, from, side, stale);
  }

  Sketch with(int index, Move move) {
    List<Move> changed = new ArrayList<>(moves);
    changed.set(index, move);
    return new Sketch(changed, from, to, stale);
  }

  /** Whether the next move uses a move's result. */
  boolean feeds(int index) {
    return index < last() && moves.get(index + 1).input() != Move.Input.NONE;
  }

  /** Whether a move could have another form, and the sketch keep its ends and its dependencies. */
  boolean admits(int index, Form form) {
    return form.takes(moves.get(index).input())
        && (index > 0 || form.has(from))
        && (index < last() ? form.produces() || !feeds(index) : form.accesses == 0 || form.has(to));
  }

  /** This sketch without an inner move and the dependency on it; null if the next needs that. */
  @Nullable Sketch without(int index) {
    Move next = moves.get(index + 1);
    if (!next.form().takes(Move.Input.NONE)) {
      return null;
    }
    List<Move> shorter = new ArrayList<>(moves);
    shorter.remove(index);
    shorter.set(index, next.taking(Move.Input.NONE));
    return new Sketch(shorter, from, to, stale);
  }

  /** This sketch with the exit moved to the entry's location, and stale. */
  Sketch folded() {
    return new Sketch(with(last(), exit().at(entry().location())).moves, from, to, true);
  }

  /** This sketch and then the next, whose entry and this one's exit become one move. */
  Sketch then(Form joint, Sketch next) {
    List<Move> all = new ArrayList<>(moves);
    all.set(last(), exit().as(joint));
    int fresh = freshLocation();
    for (Move move : next.moves.subList(1, next.moves.size())) {
      boolean shared = move.location() == next.entry().location();
      int location = shared ? exit().location() : fresh + move.location() - 1;
      all.add(move.accesses() ? move.at(location) : move);
    }
    return new Sketch(all, from, next.to, false);
  }
}
