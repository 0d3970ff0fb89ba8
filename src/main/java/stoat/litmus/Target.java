package stoat.litmus;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Findings;
import stoat.litmus.lower.InstructionSet;
import stoat.litmus.lower.Register;
import stoat.program.Limits;

/**
 * A place as the initial state, a condition or a log spells it.
 *
 * @param base as herd7 prints it, without an index: {@code 0:X1}, {@code %x0} or {@code x}
 * @param thread -1 for a location, and for a symbolic register of every thread
 * @param register null for a location
 * @param index the number in {@code t[1]}, or {@link #WHOLE}
 * @param offset where it is written
 */
public record Target(String base, int thread, @Nullable Register register, int index, int offset) {
  static final int WHOLE = -1;

  /** Ends the location of an address whose offset still counts in elements, as in {@code t[1]}. */
  static final String ELEMENT = "[]";

  /** With its index. */
  String name() {
    return index == WHOLE ? base : base + "[" + index + "]";
  }

  /** Reads {@code x}, {@code [x]}, {@code t[1]}, {@code 0:x5}, {@code P0:x5} or {@code %x0}. */
  static Target read(Cursor in, InstructionSet set) {
    int start = in.mark();
    if (in.peek() == '%') {
      Register register = set.readRegister(in);
      if (!register.isSymbolic()) {
        throw in.error(start, "expected a thread before the register, as in 0:" + register.name());
      }
      return new Target(register.name(), -1, register, WHOLE, start);
    }
    if (atThread(in)) {
      int thread = readThread(in);
      Register register = set.readPlace(in);
      return new Target(thread + ":" + register.name(), thread, register, WHOLE, start);
    }
    boolean brackets = in.accept("[");
    String name = readName(in, "a register such as 0:x5, or a location");
    int index = WHOLE;
    if (atIndex(in)) {
      in.expect("[");
      index = readIndex(in);
      in.expect("]");
    }
    if (brackets) {
      in.expect("]");
    }
    return new Target(name, -1, null, index, start);
  }

  private static boolean atIndex(Cursor in) {
    Cursor ahead = in.copy();
    return ahead.accept("[") && ahead.atNumber();
  }

  private static int readIndex(Cursor in) {
    int start = in.mark();
    long index = in.number();
    if (index < 0 || index > Limits.ELEMENTS) {
      throw in.error(
          start,
          "expected a number from 0 to " + Limits.ELEMENTS + ", the limit on an array's length");
    }
    return (int) index;
  }

  /** Whether a thread's number and a colon come next. */
  private static boolean atThread(Cursor in) {
    int start = in.mark();
    String word = in.lowerWord();
    int first = word.startsWith("p") ? 1 : 0;
    boolean isThread = word.length() > first && word.length() < 10 && in.peek() == ':';
    for (int i = first; isThread && i < word.length(); i++) {
      isThread = word.charAt(i) >= '0' && word.charAt(i) <= '9';
    }
    in.reset(start);
    return isThread;
  }

  private static int readThread(Cursor in) {
    int thread = Integer.parseInt(in.lowerWord().replace("p", ""));
    in.expect(":");
    return thread;
  }

  /** Whether a thread's register comes next, and not its label. */
  static boolean atRegister(Cursor in, InstructionSet set) {
    if (!atThread(in)) {
      return false;
    }
    Cursor ahead = in.copy();
    readThread(ahead);
    return set.acceptRegister(ahead) != null;
  }

  /** Whether a value is the address of a label, such as {@code P0:L}. */
  static boolean isLabel(Value value) {
    return value instanceof Value.Address address && address.location().contains(":");
  }

  /** Reads a number, an address (<code>x</code>, <code>t+4</code>, a label), or a list of them. */
  public static Value readValue(Cursor in) {
    if (!in.accept("{")) {
      return readScalar(in);
    }
    List<Value> elements = new ArrayList<>();
    do {
      if (elements.size() == Limits.ELEMENTS) {
        throw in.error(in.mark(), "more than " + Limits.ELEMENTS + " elements, which is the limit");
      }
      elements.add(readScalar(in));
    } while (in.accept(","));
    in.expect("}");
    return new Value.Array(List.copyOf(elements));
  }

  private static Value readScalar(Cursor in) {
    int start = in.mark();
    if (in.acceptWord("instr") || in.acceptWord("nop")) {
      throw in.error(
          start,
          "instructions as values are not supported: stoat does not model self-modifying code");
    }
    if (in.accept("label:")) {
      in.expect("\"");
      Value label = readLabel(in);
      in.expect("\"");
      return label;
    } else if (atThread(in)) {
      return readLabel(in);
    } else if (in.atNumber()) {
      return new Value.Int(in.number());
    } else if (in.peek() == '(') {
      throw in.error(start, "page-table entries are not supported");
    }
    in.accept("&");
    String name = readName(in, "a number or a location");
    if (atIndex(in)) {
      in.expect("[");
      Value element = new Value.Address(name + ELEMENT, readIndex(in));
      in.expect("]");
      return element;
    }
    return new Value.Address(
        name,
        in.atNumber() && in.peek() < '0'
            ? in.number(-Limits.ELEMENTS * Long.BYTES, Limits.ELEMENTS * Long.BYTES)
            : 0);
  }

  private static Value readLabel(Cursor in) {
    if (!atThread(in)) {
      throw in.expected("a thread and its label, as in P0:L");
    }
    return new Value.Address("P" + readThread(in) + ":" + in.name("a label"));
  }

  private static String readName(Cursor in, String what) {
    int start = in.mark();
    String name = in.name(what);
    String feature =
        switch (in.peek()) {
          case ':' -> "memory tags";
          case '(' -> name.equalsIgnoreCase("fault") ? "faults" : "page tables and memory tags";
          default -> null;
        };
    if (feature != null) {
      throw in.error(
          start,
          Cursor.quote(name + in.peek()) + " is not supported: stoat does not model " + feature);
    }
    Findings.checkName(in, start, name);
    return name;
  }
}
