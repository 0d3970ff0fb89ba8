package stoat.analysis.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stoat.analysis.machine.Idiom.Shape;
import stoat.analysis.machine.Lowering.Lowered;
import stoat.analysis.machine.Lowering.Piece;
import stoat.analysis.machine.Move.Input;
import stoat.base.Kind;
import stoat.litmus.write.AccessOrder;
import stoat.table.Heading;

/** An idiom that an architecture has, with the nodes that it makes. */
final class Form {
  final Idiom idiom;

  /** The plainer forms that no table can order more than this one. */
  final List<Form> weaker = new ArrayList<>();

  /** The instructions that access memory. */
  final int accesses;

  /** How hard it is to read. */
  final int clutter;

  private final Map<Input, Lowered> lowered;
  private final List<Piece> pieces;
  private final int[] counts = new int[Kind.values().length];

  /** {@code lowered} has an entry for each input that the idiom can take. */
  Form(Idiom idiom, Map<Input, Lowered> lowered) {
    this.idiom = idiom;
    this.lowered = lowered;
    pieces = lowered.values().iterator().next().pieces();
    pieces.forEach(piece -> counts[piece.kind().ordinal()]++);
    accesses = idiom.shape().conditional() ? 2 : idiom.shape().accesses() ? 1 : 0;
    clutter = clutter();
  }

  private int clutter() {
    return switch (idiom.shape()) {
      case FENCE -> 2 + pieces.stream().mapToInt(piece -> piece.tags().size()).sum();
      case BRANCH, MASK -> 2;
      case COPY, WIDE_BRANCH -> 4;
      case PICK -> 8;
      default ->
          10 * Math.max(0, idiom.shape().ordinal() - Shape.STORE.ordinal())
              + clutter(idiom.order())
              + clutter(idiom.reserving());
    };
  }

  private static int clutter(AccessOrder order) {
    return order == AccessOrder.PLAIN ? 0 : order == AccessOrder.ACQUIRE_RELEASE ? 9 : 8;
  }

  /** The same form, for a repertoire that has none of the weaker ones. */
  Form alone() {
    return new Form(idiom, lowered);
  }

  boolean takes(Input input) {
    return lowered.containsKey(input);
  }

  Lowered lowered(Input input) {
    return Objects.requireNonNull(lowered.get(input));
  }

  List<Piece> pieces() {
    return pieces;
  }

  boolean has(Kind kind) {
    return count(kind) > 0;
  }

  boolean produces() {
    return lowered.values().iterator().next().output() != 0;
  }

  /** Whether its own Load picks what it stores, and its result. */
  boolean picks() {
    return has(Kind.LOAD) && pieces.stream().anyMatch(piece -> piece.picks() != 0);
  }

  boolean matches(Heading heading) {
    return pieces.stream().anyMatch(piece -> heading.matches(piece.kind(), piece.tags()));
  }

  /** Whether another form has all of this one's nodes and tags. */
  boolean isPartOf(Form other) {
    if (!idiom.shape().accesses() && idiom.shape() != Shape.FENCE) {
      return this == other;
    }
    // The Store of an addition depends on its Load.
    if (idiom.shape().adds() && !other.idiom.shape().adds()) {
      return false;
    }
    for (Piece mine : pieces) {
      if (count(mine.kind()) > other.count(mine.kind())
          || other.pieces.stream().noneMatch(theirs -> covers(theirs, mine))) {
        return false;
      }
    }
    return true;
  }

  private static boolean covers(Piece whole, Piece part) {
    return whole.kind() == part.kind()
        && whole.tags().containsAll(part.tags())
        && (whole.paired() || !part.paired());
  }

  private int count(Kind kind) {
    return counts[kind.ordinal()];
  }
}
