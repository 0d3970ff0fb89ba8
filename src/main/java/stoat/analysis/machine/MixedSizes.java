package stoat.analysis.machine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.AccessOrder;
import stoat.litmus.write.Assembler;
import stoat.litmus.write.Datum;
import stoat.litmus.write.Datum.Literal;
import stoat.litmus.write.Datum.Reg;
import stoat.litmus.write.Datum.Storage;
import stoat.litmus.write.LackingException;
import stoat.litmus.write.LitmusWriter;
import stoat.program.Operator;
import stoat.table.Table;
import stoat.table.Word;

/**
 * Directed tests for the two words that need accesses of different sizes. In each, an access to the
 * low half of x waits for a Load of y, and a Load of all of x comes next. The other thread writes
 * the high half, and then y. If the first access is a Load, {@code hazard} keeps the second from
 * missing that half; if it is a Store, {@code piecewise} lets it.
 */
final class MixedSizes {
  static final int ACCESSES = 5;
  static final int THREADS = 2;

  private MixedSizes() {}

  /** The tests, with every annotation on the two accesses; none if no table has the words. */
  static List<Candidate> tests(Architecture architecture, List<Table> tables) {
    List<Candidate> tests = new ArrayList<>();
    for (Kind narrow : List.of(Kind.LOAD, Kind.STORE)) {
      Word word = narrow == Kind.LOAD ? Word.HAZARD : Word.PIECEWISE;
      if (tables.stream().anyMatch(table -> has(table, word))) {
        for (AccessOrder first : AccessOrder.values()) {
          for (AccessOrder second : AccessOrder.values()) {
            Candidate test = ifPossible(architecture, narrow, first, second);
            if (test != null) {
              tests.add(test);
            }
          }
        }
      }
    }
    return tests;
  }

  private static boolean has(Table table, Word word) {
    return table.cells().stream().anyMatch(cell -> cell.words().contains(word));
  }

  private static @Nullable Candidate ifPossible(
      Architecture architecture, Kind narrow, AccessOrder first, AccessOrder second) {
    try {
      return test(architecture, narrow, first, second);
    } catch (LackingException e) {
      return null;
    }
  }

  private static Candidate test(
      Architecture architecture, Kind narrow, AccessOrder first, AccessOrder second) {
    LitmusWriter file = new LitmusWriter(architecture);
    file.setting("Variant", "mixed");
    file.declare("x", new Literal(new Value.Int(0), Storage.LONG));
    Literal x = Datum.addressOf("x");
    Literal y = Datum.addressOf("y");
    Assembler reader = file.thread();
    Reg flag = reader.fresh(Storage.INT);
    reader.load(flag, y, AccessOrder.PLAIN);
    if (narrow == Kind.STORE) {
      reader.store(x, flag, first);
    } else {
      Reg zero = reader.fresh(Storage.INT);
      reader.compute(Operator.XOR, zero, flag, flag);
      Reg address = reader.fresh(Storage.POINTER);
      reader.compute(Operator.ADD, address, x, zero);
      reader.load(reader.fresh(Storage.INT), address, first);
    }
    Reg whole = reader.fresh(Storage.LONG);
    reader.load(whole, x, second);
    Assembler writer = file.thread();
    writer.store(Datum.of(new Value.Address("x", Integer.BYTES)), Datum.of(1), AccessOrder.PLAIN);
    writer.fence(writer.fences().get(0));
    writer.store(y, Datum.of(1), AccessOrder.PLAIN);
    List<String> places = List.of(file.observe(reader, flag), file.observe(reader, whole));
    return new Candidate(file, places, ACCESSES, THREADS);
  }
}
