package stoat.analysis.machine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import stoat.analysis.machine.Idiom.Shape;
import stoat.analysis.machine.Move.Input;
import stoat.analysis.machine.Precedence.Prediction;
import stoat.base.Kind;

/**
 * Closes a sketch into rings. An observer is a thread that acts on the exit's location after the
 * exit, and then on the entry's before the entry, in an order that the forbidding tables keep.
 */
final class Observers {
  private static final List<Kind> SIDES = List.of(Kind.STORE, Kind.LOAD);

  private final Repertoire repertoire;
  private final Contrast contrast;
  private final List<Sketch> links;
  private final Map<List<Kind>, List<Sketch>> best = new HashMap<>();

  /** {@code links} are those of a forbidding table, the plainest first. */
  Observers(Repertoire repertoire, Contrast contrast, List<Sketch> links) {
    this.repertoire = repertoire;
    this.contrast = contrast;
    this.links = links;
  }

  /** The rings in which the cells predict a cycle under the forbidding tables alone. */
  List<Ring> close(Sketch tested) {
    List<Ring> rings = new ArrayList<>();
    if (tested.stale) {
      closeStale(tested, rings);
    } else if (!tested.returns()) {
      for (Kind out : SIDES) {
        for (Kind in : SIDES) {
          if (contrast.differ(order -> crosses(order, tested, in, out))) {
            observe(tested, out, in, rings);
          }
        }
      }
      // A long sketch may also end where it began, which saves accesses.
      Unfolded nodes = tested.unfolded();
      boolean lone =
          (nodes.accessesOf(tested.exit().location()) & ~nodes.nodesOf[tested.last()]) == 0;
      if (lone && contrast.differ(tested.folded())) {
        closeStale(tested.folded(), rings);
      }
    }
    return rings;
  }

  /** Whether the allowing tables all let some two accesses to one location change places. */
  boolean canFold() {
    for (Kind first : SIDES) {
      for (Kind second : SIDES) {
        Sketch pair = new Sketch(List.of(plain(first, 0), plain(second, 0)), first, second, true);
        if (contrast.allowing().stream().noneMatch(order -> order.orders(pair))) {
          return true;
        }
      }
    }
    return false;
  }

  private void closeStale(Sketch tested, List<Ring> rings) {
    if (tested.from == Kind.STORE || tested.to == Kind.STORE) {
      rings.add(Ring.of(List.of(tested.moves), true, tested.clutter()));
    }
    if (isBlind(tested) && tested.to == Kind.STORE) {
      showFailure(tested, rings);
    }
    List<Move> writer = List.of(writer(tested, tested.entry().location()));
    rings.add(Ring.of(List.of(tested.moves, writer), true, tested.clutter()));
    if (tested.entry().shape() == Shape.BLIND_ADD) {
      // Only a reader of the sum can tell what was added to.
      Move swap = writer.get(0).as(repertoire.form(Shape.SWAP));
      rings.add(Ring.of(List.of(tested.moves, List.of(swap)), true, tested.clutter()));
    }
  }

  /**
   * A CAS that reads a later Store and fails shows only in the lack of its own Store. That would
   * have come before a flag behind a fence, or as a release after an earlier flag.
   */
  private void showFailure(Sketch tested, List<Ring> rings) {
    Move flag = plain(Kind.STORE, tested.freshLocation());
    Move full = new Move(repertoire.fullFence, Move.NOWHERE, Input.NONE);
    Move ofFlag = plain(Kind.LOAD, flag.location());
    Move ofEntry = plain(Kind.LOAD, tested.entry().location());
    for (Form form : repertoire.forms) {
      List<Move> moves = new ArrayList<>(tested.moves);
      if (form.idiom.shape() == Shape.FENCE) {
        moves.addAll(1, List.of(full.as(form), flag));
        rings.add(Ring.of(List.of(moves, List.of(ofFlag, full, ofEntry)), true, tested.clutter()));
      } else if (form.idiom.shape() == Shape.FAILING_CAS) {
        moves.set(0, tested.entry().as(form));
        moves.add(0, flag);
        rings.add(Ring.of(List.of(moves, List.of(ofEntry, full, ofFlag)), true, tested.clutter()));
      }
    }
  }

  /**
   * Whether a table leads from what another thread's access of kind {@code in} precedes at the
   * entry's location, to what one of kind {@code out} follows at the exit's.
   */
  private static boolean crosses(Precedence order, Sketch tested, Kind in, Kind out) {
    Unfolded nodes = tested.unfolded();
    long entries = nodes.accessesOf(tested.entry().location());
    long stores = entries & nodes.stores;
    long beforeStores = Long.lowestOneBit(stores) - 1;
    long exits = nodes.accessesOf(tested.exit().location());
    Prediction prediction = order.of(tested);
    return prediction.reaches(
        in == Kind.STORE ? stores | (entries & beforeStores) : stores,
        out == Kind.STORE ? exits : exits & nodes.stores);
  }

  private void observe(Sketch tested, Kind out, Kind in, List<Ring> rings) {
    int exit = tested.exit().location();
    int entry = tested.entry().location();
    // Where a Store is needed, a Load will do that is set against a further thread's Store.
    for (Kind first : out == Kind.STORE ? SIDES : List.of(Kind.LOAD)) {
      for (Kind second : in == Kind.STORE ? SIDES : List.of(Kind.LOAD)) {
        for (Sketch observer : best.computeIfAbsent(List.of(first, second), this::choose)) {
          List<List<Move>> threads = new ArrayList<>(List.of(tested.moves));
          if (first != out) {
            threads.add(List.of(writer(tested, exit)));
          }
          threads.add(placed(observer, tested));
          if (second != in) {
            threads.add(List.of(writer(tested, entry)));
          }
          // A Load leaves a plainer condition than a second Store does.
          int stores = (out == Kind.STORE ? 1 : 0) + (in == Kind.STORE ? 1 : 0);
          rings.add(Ring.of(threads, false, tested.clutter() + observer.clutter() + stores));
          if (first == out && second == in) {
            return;
          }
        }
      }
    }
  }

  private List<Move> placed(Sketch observer, Sketch tested) {
    List<Move> moves = new ArrayList<>();
    for (Move move : observer.moves) {
      if (move.location() == observer.entry().location()) {
        moves.add(move.at(tested.exit().location()));
      } else if (move.location() == observer.exit().location()) {
        int entry = tested.entry().location();
        boolean plain = move.shape() == Shape.STORE && move.input() == Input.NONE;
        moves.add(plain && isBlind(tested) ? writer(tested, entry) : move.at(entry));
      } else {
        moves.add(move.accesses() ? move.at(tested.freshLocation() + move.location() - 1) : move);
      }
    }
    return moves;
  }

  /** Only a swap can tell that a CAS without a result did not store before it. */
  private Move writer(Sketch tested, int location) {
    return new Move(
        repertoire.form(isBlind(tested) ? Shape.SWAP : Shape.STORE), location, Input.NONE);
  }

  private static boolean isBlind(Sketch tested) {
    return tested.entry().shape() == Shape.FAILING_CAS;
  }

  /** The plainest observer with these ends. A fence keeps it out of what the test is about. */
  private List<Sketch> choose(List<Kind> ends) {
    Move first = plain(ends.get(0), 0);
    Move second = plain(ends.get(1), 1);
    Move fence = new Move(repertoire.fullFence, Move.NOWHERE, Input.NONE);
    Sketch bare = new Sketch(List.of(first, second), ends.get(0), ends.get(1), false);
    if (contrast.bothOrder(bare) && repertoire.ownOrder().orders(bare)) {
      return List.of(bare);
    }
    Sketch fenced = new Sketch(List.of(first, fence, second), ends.get(0), ends.get(1), false);
    Stream<Sketch> others =
        links.stream()
            .filter(link -> !link.returns() && link.from == ends.get(0) && link.to == ends.get(1))
            .sorted(Comparator.comparing(Observers::isAwkward));
    return Stream.concat(Stream.of(fenced), others)
        .filter(observer -> contrast.forbids(order -> order.orders(observer)))
        .limit(1)
        .toList();
  }

  /** A dependency may close a cycle out of thin air, and a failing CAS hides what it read. */
  private static boolean isAwkward(Sketch link) {
    return link.moves.stream()
        .anyMatch(move -> move.input() != Input.NONE || move.shape() == Shape.FAILING_CAS);
  }

  private Move plain(Kind kind, int location) {
    Form form = repertoire.form(kind == Kind.LOAD ? Shape.LOAD : Shape.STORE);
    return new Move(form, location, Input.NONE);
  }
}
