package stoat.litmus.write;

import stoat.base.Value;

/** An operand of an instruction. An access is as wide as the datum that it moves. */
public sealed interface Datum {
  Storage type();

  /** What a register or a location holds, as the file declares it. */
  enum Storage {
    INT("int "),
    LONG("int64_t "),
    POINTER("int64_t *");

    /** What stands before a name in a declaration. */
    final String prefix;

    Storage(String prefix) {
      this.prefix = prefix;
    }

    boolean wide() {
      return this != INT;
    }
  }

  /** A register of one {@link Assembler}, numbered in the order in which they were handed out. */
  record Reg(int index, Storage type) implements Datum {}

  /** A constant. Where an instruction cannot hold it, it is the first value of a register. */
  record Literal(Value value, Storage type) implements Datum {}

  static Literal of(long number) {
    return new Literal(new Value.Int(number), Storage.INT);
  }

  /** An integer of 32 bits, or an address. */
  static Literal of(Value value) {
    return new Literal(value, value instanceof Value.Address ? Storage.POINTER : Storage.INT);
  }

  static Literal addressOf(String location) {
    return of(new Value.Address(location));
  }
}
