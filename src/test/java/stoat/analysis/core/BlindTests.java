package stoat.analysis.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import stoat.base.InputException;
import stoat.litmus.LitmusReader;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.AccessOrder;
import stoat.litmus.write.Assembler;
import stoat.litmus.write.Datum;
import stoat.litmus.write.Datum.Reg;
import stoat.litmus.write.LackingException;
import stoat.litmus.write.LitmusWriter;
import stoat.program.Operator;
import stoat.program.Program;
import stoat.program.Source;

/** Draws tests with no regard to any table: a thread of anything, and others that watch it. */
final class BlindTests {
  /** A test, and how many of its instructions access memory. */
  record Drawn(Program program, int accesses) {}

  private final Random random;
  private final LitmusWriter file;
  private final Set<String> places = new TreeSet<>();
  private final List<Reg> results = new ArrayList<>();
  private Assembler out;
  private int accesses;

  private BlindTests(Architecture architecture, Random random) {
    this.random = random;
    file = new LitmusWriter(architecture);
  }

  static Drawn draw(Architecture architecture, Random random) {
    while (true) {
      try {
        return new BlindTests(architecture, random).draw();
      } catch (LackingException | InputException e) {
        // Too many registers, or a sequence that the reader refuses.
        continue;
      }
    }
  }

  private Drawn draw() {
    String last = random.nextInt(8) == 0 ? "x" : "y";
    thread("x", last, 2 + random.nextInt(3));
    if (random.nextInt(5) == 0) {
      thread(last, "x", 2);
    } else {
      out = file.thread();
      plain(last);
      out.fence(out.fences().get(0));
      plain("x");
    }
    String question = "locations [" + String.join("; ", places) + ";]";
    return new Drawn(
        LitmusReader.read(new Source("drawn", file.write("drawn", "", question))), accesses);
  }

  private void thread(String first, String last, int length) {
    out = file.thread();
    results.clear();
    String location = first;
    for (int i = 0; i < length; i++) {
      for (int fillers = i == 0 ? 0 : pick(List.of(0, 0, 0, 1, 1, 2)); fillers > 0; fillers--) {
        filler();
      }
      if (i > 0) {
        location = i == length - 1 ? last : pick(List.of(location, location, "z", last));
      }
      Datum address = Datum.addressOf(location);
      access(location, i > 0 && random.nextInt(4) == 0 ? dependent(address) : address);
    }
  }

  private void filler() {
    switch (random.nextInt(5)) {
      case 0, 1 -> {
        String label = out.newLabel();
        out.branchUnlessZero(random.nextInt(5) == 0 ? null : recent(), label);
        out.label(label);
      }
      case 2 -> {
        Reg copy = out.fresh(Datum.Storage.INT);
        out.move(copy, recent());
        results.add(copy);
      }
      default -> out.fence(random.nextInt(3) == 0 ? last(out.fences()) : pick(out.fences()));
    }
  }

  private void access(String location, Datum address) {
    Datum value = Datum.of(accesses + 1);
    value =
        pick(List.of(0, 0, 1, 2)) == 0 ? value : random.nextBoolean() ? recent() : dependent(value);
    places.add(location);
    while (true) {
      AccessOrder order =
          random.nextBoolean() ? AccessOrder.PLAIN : pick(List.of(AccessOrder.values()));
      Reg result = random.nextInt(2) == 0 ? out.fresh(Datum.Storage.INT) : out.holding(Datum.of(1));
      try {
        if (access(random.nextInt(14), result, address, value, order)) {
          results.add(result);
          places.add(out.place(result));
        }
        accesses++;
        return;
      } catch (LackingException e) {
        continue;
      }
    }
  }

  /** Returns whether the instruction has a result. */
  private boolean access(int kind, Reg result, Datum address, Datum value, AccessOrder order) {
    switch (kind) {
      case 0, 1, 2 -> out.store(address, value, order);
      case 3 -> out.swap(null, address, value, order);
      case 4 -> out.fetchAdd(null, address, value, order);
      case 5 -> out.compareAndSwap(null, address, value, order);
      case 6 -> out.swap(result, address, value, order);
      case 7 -> out.fetchAdd(result, address, value, order);
      case 8 -> out.compareAndSwap(result, address, value, order);
      case 9 -> out.loadReserved(result, address, order);
      case 10 -> {
        out.loadReserved(result, address, AccessOrder.PLAIN);
        accesses++;
        places.add(out.place(result));
        Reg status = out.fresh(Datum.Storage.INT);
        out.storeConditional(status, address, value, order);
        results.add(status);
        places.add(out.place(status));
        return false;
      }
      default -> out.load(result, address, order);
    }
    return kind > 5;
  }

  private void plain(String location) {
    places.add(location);
    access(random.nextBoolean() ? 0 : 11, location);
  }

  private void access(int kind, String location) {
    Reg result = out.fresh(Datum.Storage.INT);
    accesses++;
    if (access(kind, result, Datum.addressOf(location), Datum.of(accesses), AccessOrder.PLAIN)) {
      places.add(out.place(result));
    }
  }

  /** A constant that waits for a recent result, through a false dependency or a select. */
  private Datum dependent(Datum constant) {
    Datum source = recent();
    Reg result = out.fresh(constant.type());
    if (random.nextInt(3) == 0 && out.fences().contains("ISB")) {
      out.select(result, source, constant, constant);
    } else {
      Reg zero = out.fresh(Datum.Storage.INT);
      out.compute(Operator.XOR, zero, source, source);
      out.compute(Operator.ADD, result, constant, zero);
    }
    return result;
  }

  private Datum recent() {
    return results.isEmpty() ? Datum.of(9) : random.nextInt(4) == 0 ? pick(results) : last(results);
  }

  private static <T> T last(List<T> choices) {
    return choices.get(choices.size() - 1);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
