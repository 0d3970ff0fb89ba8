package stoat.litmus;

import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.InstructionSet;
import stoat.litmus.lower.Register;

/**
 * A place as the initial state, a condition or a log spells it.
 *
 * @param name as herd7 prints it: {@code 0:X1}, {@code %x0} or {@code x}
 * @param thread -1 for a location, and for a symbolic register of every thread
 * @param register null for a location
 * @param offset where it is written
 */
public record Target(String name, int thread, @Nullable Register register, int offset) {
  /** Reads {@code x}, {@code [x]}, {@code 0:x5}, {@code P0:x5} or {@code %x0}. */
  static Target read(Cursor in, InstructionSet set) {
    int start = in.mark();
    if (in.accept("%")) {
      Register register = Register.symbolic(in.name("a register"));
      return new Target(register.name(), -1, register, start);
    }
    if (atRegister(in)) {
      String digits = in.lowerWord().replace("p", "");
      in.expect(":");
      int thread = Integer.parseInt(digits);
      Register register = set.readRegister(in);
      return new Target(thread + ":" + register.name(), thread, register, start);
    }
    boolean brackets = in.accept("[");
    String name = in.name("a register such as 0:x5, or a location");
    refuseExtensions(in, start, name);
    if (brackets) {
      in.expect("]");
    }
    return new Target(name, -1, null, start);
  }

  /** Whether a thread's number and a colon come next. */
  static boolean atRegister(Cursor in) {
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

  /** Reads a number, or the name of a location, which stands for its address. */
  public static Value readValue(Cursor in) {
    int start = in.mark();
    if (atRegister(in)
        || in.acceptWord("label")
        || in.acceptWord("instr")
        || in.acceptWord("nop")) {
      throw in.error(
          start,
          "labels and instructions as values are not supported: stoat does not model indirect jumps"
              + " and self-modifying code");
    }
    if (in.atNumber()) {
      return new Value.Int(in.number());
    }
    if (in.peek() == '(') {
      throw in.error(start, "page-table entries are not supported");
    }
    in.accept("&");
    String name = in.name("a number or a location");
    refuseExtensions(in, start, name);
    return new Value.Address(name);
  }

  private static void refuseExtensions(Cursor in, int start, String name) {
    String feature =
        switch (in.peek()) {
          case '[', '+' -> "arrays";
          case ':' -> "memory tags";
          case '(' -> name.equalsIgnoreCase("fault") ? "faults" : "page tables and memory tags";
          default -> null;
        };
    if (feature != null) {
      throw in.error(
          start,
          Cursor.quote(name + in.peek()) + " is not supported: stoat does not model " + feature);
    }
  }
}
