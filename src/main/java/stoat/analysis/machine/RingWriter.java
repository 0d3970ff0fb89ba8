package stoat.analysis.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.analysis.machine.Idiom.Shape;
import stoat.analysis.machine.Move.Input;
import stoat.analysis.search.LocationNames;
import stoat.base.Value;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.AccessOrder;
import stoat.litmus.write.Assembler;
import stoat.litmus.write.Datum;
import stoat.litmus.write.Datum.Literal;
import stoat.litmus.write.Datum.Reg;
import stoat.litmus.write.LitmusWriter;

/** Writes a ring in an architecture's instructions. */
final class RingWriter {
  private final RingValues values;
  private final LitmusWriter file;
  private final List<String> registers = new ArrayList<>();
  private final Set<String> written = new TreeSet<>();

  private RingWriter(Architecture architecture, RingValues values) {
    this.values = values;
    file = new LitmusWriter(architecture);
  }

  /** Null if no constants can make the ring do what it should. */
  static @Nullable Candidate write(Architecture architecture, Ring ring) {
    RingValues values = RingValues.of(ring);
    if (values == null) {
      return null;
    }
    RingWriter writer = new RingWriter(architecture, values);
    for (int location = 0; location < values.locations(); location++) {
      writer.file.declare(LocationNames.of(location), writer.literal(values.initial(location)));
    }
    values.spares().forEach(spare -> writer.file.declare(spare, writer.literal(new Value.Int(0))));
    int first = 0;
    for (List<Move> thread : ring.threads()) {
      writer.thread(thread, first);
      first += thread.size();
    }
    List<String> places = new ArrayList<>(writer.registers);
    places.addAll(writer.written);
    return new Candidate(writer.file, places, ring.accesses(), ring.threads().size());
  }

  private void thread(List<Move> moves, int first) {
    Assembler out = file.thread();
    reserveAhead(out, moves, 0);
    Reg result = null;
    for (int i = 0; i < moves.size(); i++) {
      Move move = moves.get(i);
      Idiom.Operands operands = operands(move, first + i, result);
      result = move.form().idiom.write(out, operands, it -> registers.add(file.observe(out, it)));
      if (usesReservation(move)) {
        reserveAhead(out, moves, i + 1);
      }
    }
  }

  private Idiom.Operands operands(Move move, int index, @Nullable Reg input) {
    Datum value = move.input() == Input.VALUE ? input : null;
    if (!move.accesses()) {
      Literal needed = literal(values.needed(index));
      return new Idiom.Operands(needed, needed, value, needed);
    }
    String name = LocationNames.of(move.location());
    Literal location = Datum.addressOf(name);
    if (move.shape().takesValue()) {
      written.add(name);
      value = value == null ? literal(values.written(index)) : value;
    }
    Datum address = move.input() == Input.ADDRESS && input != null ? input : location;
    return new Idiom.Operands(location, address, value, literal(values.found(index)));
  }

  /** Writes the load-reserved of the next store-conditional, if that comes without one. */
  private void reserveAhead(Assembler out, List<Move> moves, int from) {
    for (Move move : moves.subList(from, moves.size())) {
      if (move.shape() == Shape.CONDITIONAL) {
        Reg reserved = out.fresh(literal(values.initial(move.location())).type());
        Literal address = Datum.addressOf(LocationNames.of(move.location()));
        out.loadReserved(reserved, address, AccessOrder.PLAIN);
        registers.add(file.observe(out, reserved));
      }
      if (usesReservation(move)) {
        return;
      }
    }
  }

  private Literal literal(Value value) {
    boolean widened = values.wide() && value instanceof Value.Int;
    return widened ? new Literal(value, Datum.Storage.LONG) : Datum.of(value);
  }

  private static boolean usesReservation(Move move) {
    return move.shape() == Shape.RESERVE || move.shape().conditional();
  }
}
