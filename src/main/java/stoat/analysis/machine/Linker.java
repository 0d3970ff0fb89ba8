package stoat.analysis.machine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import stoat.analysis.machine.Idiom.Shape;
import stoat.analysis.machine.Move.Input;
import stoat.analysis.machine.Precedence.Prediction;
import stoat.analysis.search.Effort;
import stoat.audit.Bound;
import stoat.base.Kind;
import stoat.table.Cell;
import stoat.table.Word;

/**
 * Lists a table's links: the sketches that it orders from entry to exit, that it would not order
 * with a move or a dependency less or with a weaker form, and that are not two links end to end.
 *
 * <p>A start grows only by a move on which the entry has a hold, and only if all its moves are
 * needed for that hold.
 */
final class Linker {
  private static final List<Kind> SIDES = List.of(Kind.LOAD, Kind.STORE);

  /** What the entry has to do with the last move of a start, from nothing to most. */
  private enum Hold {
    NONE,
    /** It picked a value for the move, or for one that precedes it. */
    PICKS,
    /** It precedes the move; for an access, the producer of the move's operand. */
    PRECEDES
  }

  private final Repertoire repertoire;
  private final Precedence order;
  private final Effort effort;
  private final List<Sketch> found = new ArrayList<>();

  /** Accesses beside the path: {@code address} and {@code forward} order an operand's producer. */
  private final Set<Form> asides = new LinkedHashSet<>();

  /** Accesses through which a pick can go on: one for each row. */
  private final Set<Form> carriers = new LinkedHashSet<>();

  /** Whether a Load's tags can decide what it orders by a pick, many moves later. */
  private boolean taggedPicks;

  private Linker(Repertoire repertoire, Precedence order, Effort effort) {
    this.repertoire = repertoire;
    this.order = order;
    this.effort = effort;
    for (Cell cell : order.table.cells()) {
      Set<Word> words = cell.words();
      if (cell.row().kind().isAccess()) {
        List<Form> forms = repertoire.weakest(form -> form.matches(cell.row()));
        carriers.addAll(forms);
        if (words.contains(Word.ADDRESS) || words.contains(Word.FORWARD)) {
          asides.addAll(forms);
        }
      }
      taggedPicks |=
          cell.row().tag() != null
              && (words.contains(Word.PICKED) || words.contains(Word.PICKED_ONWARD));
    }
    carriers.add(repertoire.form(Shape.STORE));
  }

  /** The links of a table, the plainest first. */
  static List<Sketch> links(Repertoire repertoire, Precedence order, Bound bound, Effort effort) {
    Linker linker = new Linker(repertoire, order, effort);
    for (Form form : repertoire.accesses) {
      // At the entry, a load-reserved cannot stand any earlier than a pair has it.
      if (form.idiom.shape() != Shape.CONDITIONAL) {
        List<Move> alone = List.of(new Move(form, 0, Input.NONE));
        for (Kind side : SIDES) {
          if (form.has(side)) {
            linker.extend(new Sketch(alone, side, side, false), Hold.PRECEDES, bound.between(), 0);
          }
        }
        if (form.has(Kind.LOAD) && form.has(Kind.STORE) && !form.has(Kind.TRANS)) {
          linker.keep(new Sketch(alone, Kind.LOAD, Kind.STORE, false));
          linker.keep(new Sketch(alone, Kind.LOAD, Kind.STORE, true));
        }
      }
    }
    linker.found.sort(Comparator.comparingInt(Sketch::accesses).thenComparingInt(Sketch::clutter));
    return linker.found;
  }

  private void extend(Sketch start, Hold hold, int room, int accesses) {
    finish(start, accesses);
    for (Form form : repertoire.forms) {
      if (room > 0 && form.accesses == 0) {
        for (Input input : inputs(start, form)) {
          if (input == Input.NONE || mayDepend(start.exit().shape(), form.idiom.shape())) {
            grow(start, new Move(form, Move.NOWHERE, input), room - 1, accesses);
          }
        }
      }
    }
    if (accesses == 0) {
      for (Form form : hold == Hold.PICKS ? carriers : asides) {
        for (Input input : inputs(start, form)) {
          if (input != Input.NONE) {
            grow(start, new Move(form, start.freshLocation(), input), room, 1);
          }
        }
      }
    }
    // A pick also goes on through memory.
    Form last = start.exit().form();
    if (start.last() == 0
        ? last.picks()
        : hold == Hold.PICKS && accesses == 1 && last.has(Kind.STORE)) {
      for (Form form : carriers) {
        if (form.has(Kind.LOAD)) {
          grow(start, new Move(form, start.exit().location(), Input.NONE), room, 2);
        }
      }
    }
  }

  /** A mask is two Ops, and a third in a row shows nothing new. */
  private boolean mayDepend(Shape producer, Shape user) {
    return user.branches()
        || (user == Shape.PICK
            ? order.picks && producer.accesses()
            : producer != Shape.COPY && producer != Shape.MASK);
  }

  private void grow(Sketch start, Move move, int room, int accesses) {
    Sketch longer = start.plus(move, move.form().has(Kind.LOAD) ? Kind.LOAD : Kind.STORE);
    Hold hold = hold(longer);
    if (hold != Hold.NONE && isLean(longer, hold, false)) {
      extend(longer, hold, room, accesses);
    }
  }

  private Hold hold(Sketch start) {
    effort.spend();
    Unfolded nodes = start.unfolded();
    Prediction prediction = order.of(start);
    int last = start.last();
    Move move = start.exit();
    long held = nodes.outputOf[last] == 0 ? nodes.nodesOf[last] : nodes.outputOf[last];
    if (move.accesses()) {
      if (move.input() == Input.NONE) {
        boolean onlyPicks =
            prediction.picksFor(nodes.entry, held) && !prediction.reaches(nodes.entry, held);
        return onlyPicks ? Hold.PICKS : Hold.NONE;
      }
      held = nodes.outputOf[last - 1];
    }
    if (held == nodes.entry || prediction.reaches(nodes.entry, held)) {
      return Hold.PRECEDES;
    }
    return prediction.picksFor(nodes.entry, held) ? Hold.PICKS : Hold.NONE;
  }

  private void finish(Sketch start, int accesses) {
    Move last = start.exit();
    for (Kind side : SIDES) {
      for (Input input : Input.values()) {
        Set<Form> ordered = new LinkedHashSet<>();
        for (Form form : repertoire.accesses) {
          if (!form.has(side) || !takes(start, form, input) || hasAny(ordered, form.weaker)) {
            continue;
          }
          Move exit = new Move(form, start.freshLocation(), input);
          Sketch link = start.plus(exit, side);
          if (keep(link)) {
            ordered.add(form);
          } else if (accesses == 0) {
            keep(link.folded());
            keep(start.plus(exit.at(0), side));
          } else if (last.accesses()) {
            keep(start.plus(exit.at(last.location()), side));
          }
        }
      }
    }
  }

  private static boolean hasAny(Set<Form> forms, List<Form> wanted) {
    for (int i = 0; !forms.isEmpty() && i < wanted.size(); i++) {
      if (forms.contains(wanted.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** Keeps a sketch if it is a link, and returns whether it is ordered at all. */
  private boolean keep(Sketch sketch) {
    effort.spend();
    boolean ordered = order.orders(sketch);
    if (ordered && isLean(sketch, Hold.PRECEDES, true)) {
      found.add(sketch);
    }
    return ordered;
  }

  /** Whether no simpler sketch does as well. An open end may need its tags for what is to come. */
  private boolean isLean(Sketch sketch, Hold hold, boolean whole) {
    for (int i = sketch.last(); i >= 0; i--) {
      Move move = sketch.moves.get(i);
      boolean inner = i > 0 && i < sketch.last();
      Sketch shorter = inner ? sketch.without(i) : null;
      if ((shorter != null && doesAsWell(shorter, hold, whole)) || (inner && splits(sketch, i))) {
        return false;
      }
      if (move.input() != Input.NONE
          && move.form().takes(Input.NONE)
          && doesAsWell(sketch.with(i, move.taking(Input.NONE)), hold, whole)) {
        return false;
      }
      if (whole || (i < sketch.last() && (i > 0 || !taggedPicks))) {
        for (Form weaker : move.form().weaker) {
          // A result that is only picked orders less than a loaded one.
          boolean stronger = move.form().picks() && !weaker.picks() && sketch.feeds(i);
          if (!stronger
              && sketch.admits(i, weaker)
              && doesAsWell(sketch.with(i, move.as(weaker)), hold, whole)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private boolean doesAsWell(Sketch simpler, Hold hold, boolean whole) {
    return whole ? order.orders(simpler) : hold(simpler).compareTo(hold) >= 0;
  }

  /** Whether the way from the entry to the last move leads through an inner access. */
  private boolean splits(Sketch sketch, int index) {
    if (!sketch.moves.get(index).accesses()) {
      return false;
    }
    Unfolded nodes = sketch.unfolded();
    Prediction prediction = order.of(sketch);
    long end = sketch.exit().accesses() ? nodes.exit : nodes.nodesOf[sketch.last()];
    for (long side : new long[] {nodes.loads, nodes.stores}) {
      long node = nodes.nodesOf[index] & side;
      if (prediction.reaches(nodes.entry, node) && prediction.reaches(node, end)) {
        return true;
      }
    }
    return false;
  }

  private static List<Input> inputs(Sketch start, Form form) {
    List<Input> inputs = new ArrayList<>(List.of(Input.values()));
    inputs.removeIf(input -> !takes(start, form, input));
    return inputs;
  }

  private static boolean takes(Sketch start, Form form, Input input) {
    return form.takes(input) && (input == Input.NONE || start.exit().form().produces());
  }
}
