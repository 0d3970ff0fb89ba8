package stoat.analysis.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.analysis.machine.Idiom.Shape;
import stoat.analysis.machine.Move.Input;
import stoat.analysis.search.LocationNames;
import stoat.base.Kind;
import stoat.base.Value;

/**
 * The constants of a ring. The writes to one location differ, so that a state tells what each Load
 * read; and on the way round the ring, a loaded address is the right one and a CAS does as it
 * should. Moves are numbered through all threads. A write is a move's number, or {@code moves +
 * location} for a first value.
 */
final class RingValues {
  /** Keeps the sums of atomic additions apart from the other values of their location. */
  private static final int ADDEND = 10;

  private static final Value ZERO = new Value.Int(0);

  private final List<Move> moves = new ArrayList<>();
  private final int locations;
  private final int[] source;

  /** By write, the one whose value it copies, or itself. */
  private final int[] original;

  private final Map<Integer, Value> values = new HashMap<>();
  private final Set<Integer> pointers = new HashSet<>();
  private final Set<Integer> notZero = new HashSet<>();
  private final Set<String> spares = new TreeSet<>();
  private boolean possible = true;

  private RingValues(Ring ring) {
    ring.threads().forEach(moves::addAll);
    locations = 1 + moves.stream().mapToInt(Move::location).max().orElse(0);
    source = new int[moves.size()];
    original = new int[moves.size() + locations];
    Arrays.setAll(original, write -> write);
    findSources(ring);
  }

  /** Null if no constants can make the ring do what it should. */
  static @Nullable RingValues of(Ring ring) {
    RingValues values = new RingValues(ring);
    values.followCopies();
    values.pin();
    values.spreadPointers();
    for (int location = 0; location < values.locations; location++) {
      values.choose(values.moves.size() + location);
    }
    for (int move = 0; move < values.moves.size(); move++) {
      if (values.writes(move)) {
        values.choose(move);
      }
    }
    return values.possible ? values : null;
  }

  int locations() {
    return locations;
  }

  /** Whether integers have 64 bits. Beside pointers they do, so that no sizes can mix. */
  boolean wide() {
    return !pointers.isEmpty()
        || moves.stream().anyMatch(move -> move.shape() == Shape.WIDE_BRANCH);
  }

  /** The further locations that pointers lead to off the way round the ring. */
  Set<String> spares() {
    return spares;
  }

  Value initial(int location) {
    return written(moves.size() + location);
  }

  /** The operand of a move that stores. */
  Value written(int write) {
    return Objects.requireNonNull(values.get(original[write]));
  }

  /** What an access is to find in memory. */
  Value found(int move) {
    int write = source[move];
    if (write < moves.size()
        && moves.get(write).shape().adds()
        && source[write] != move
        && written(source[write]) instanceof Value.Int old
        && written(write) instanceof Value.Int more) {
      return new Value.Int(old.value() + more.value());
    }
    return written(write);
  }

  /** What the user of a move's result needs it to be, where the move is free to choose. */
  Value needed(int move) {
    Move user = moves.get(move + 1);
    if (user.input() == Input.ADDRESS) {
      return new Value.Address(LocationNames.of(user.location()));
    } else if (user.input() == Input.VALUE && user.accesses()) {
      return written(move + 1);
    }
    return user.input() == Input.VALUE && user.shape() == Shape.COPY ? needed(move + 1) : ZERO;
  }

  private void findSources(Ring ring) {
    int start = 0;
    int previous = moves.size() - ring.threads().get(ring.threads().size() - 1).size();
    for (List<Move> thread : ring.threads()) {
      for (int move = start; move < start + thread.size(); move++) {
        int location = moves.get(move).location();
        boolean stale = ring.stale() && start == 0 && move > 0 && move == thread.size() - 1;
        int write = stale ? -1 : latestStore(location, start, move);
        if (write < 0 && !stale && location == thread.get(0).location()) {
          write = latestStore(location, previous, start == 0 ? moves.size() : start);
        }
        if (write < 0 && ring.stale() && moves.get(move).shape() == Shape.FAILING_CAS && !stale) {
          write = latestStore(location, 0, thread.size());
        }
        source[move] = write < 0 ? moves.size() + Math.max(0, location) : write;
      }
      previous = start;
      start += thread.size();
    }
  }

  private int latestStore(int location, int from, int to) {
    for (int move = to - 1; move >= from; move--) {
      if (moves.get(move).location() == location && moves.get(move).form().has(Kind.STORE)) {
        return move;
      }
    }
    return -1;
  }

  /** The access whose result a move takes unchanged, or -1. */
  private int feeder(int move) {
    if (moves.get(move).input() == Input.NONE) {
      return -1;
    }
    Move before = moves.get(move - 1);
    return before.accesses() ? move - 1 : before.shape() == Shape.COPY ? feeder(move - 1) : -1;
  }

  private void followCopies() {
    for (int move = 0; move < moves.size(); move++) {
      int feeder = feeder(move);
      if (feeder >= 0
          && writes(move)
          && moves.get(move).input() == Input.VALUE
          && !moves.get(feeder).shape().conditional()) {
        int copy = original[move];
        int copied = original[source[feeder]];
        // A value cannot come from itself.
        possible &= copy != copied;
        Arrays.setAll(original, write -> original[write] == copy ? copied : original[write]);
      }
    }
  }

  private void pin() {
    for (int index = 0; index < moves.size(); index++) {
      Move move = moves.get(index);
      int feeder = move.accesses() ? feeder(index) : -1;
      boolean status = feeder >= 0 && moves.get(feeder).shape().conditional();
      if (feeder >= 0 && move.input() == Input.ADDRESS) {
        possible &= !status;
        pin(source[feeder], new Value.Address(LocationNames.of(move.location())));
        pointers.add(moves.get(feeder).location());
      } else if (status) {
        pin(index, ZERO);
      }
      if (move.shape() == Shape.FAILING_CAS) {
        notZero.addAll(List.of(original[source[index]], original[index]));
      } else if (move.shape() == Shape.BLIND_CAS) {
        pin(source[index], ZERO);
      }
    }
  }

  private void pin(int write, Value value) {
    possible &= values.computeIfAbsent(original[write], key -> value).equals(value);
  }

  /** A location that gets a pointer holds nothing else, and no pointer leads to it. */
  private void spreadPointers() {
    for (int round = 0; round < locations && !pointers.isEmpty(); round++) {
      for (int write = 0; write < original.length; write++) {
        if (writes(write) && isPointer(write)) {
          pointers.add(location(write));
        }
      }
    }
    for (int index = 0; index < moves.size(); index++) {
      Move move = moves.get(index);
      if (pointers.contains(move.location())) {
        possible &=
            !move.shape().adds()
                && !(move.input() == Input.ADDRESS && feeder(index) >= 0)
                && !(values.get(original[index]) instanceof Value.Int);
      }
    }
  }

  private boolean isPointer(int write) {
    for (int copy = 0; copy < original.length; copy++) {
      if (original[copy] == original[write] && pointers.contains(location(copy))) {
        return true;
      }
    }
    return false;
  }

  /** Gives a write and its copies the first value that none of their locations has yet. */
  private void choose(int write) {
    Set<Value> taken = new HashSet<>();
    boolean adds = false;
    for (int copy = 0; copy < original.length; copy++) {
      if (original[copy] == original[write]) {
        adds |= copy < moves.size() && moves.get(copy).shape().adds();
        for (int other = 0; other < original.length; other++) {
          if (location(other) == location(copy) && values.containsKey(original[other])) {
            taken.add(values.get(original[other]));
          }
        }
      }
    }
    int first = adds || notZero.contains(original[write]) ? 1 : 0;
    for (int n = first; !values.containsKey(original[write]); n++) {
      Value value =
          isPointer(write)
              ? new Value.Address(LocationNames.of(locations + n))
              : new Value.Int(adds ? (long) ADDEND * n : n);
      if (!taken.contains(value)) {
        if (value instanceof Value.Address address) {
          spares.add(address.location());
        }
        values.put(original[write], value);
      }
    }
  }

  private boolean writes(int write) {
    return write >= moves.size()
        || (moves.get(write).accesses() && moves.get(write).shape().takesValue());
  }

  private int location(int write) {
    return write < moves.size() ? moves.get(write).location() : write - moves.size();
  }
}
