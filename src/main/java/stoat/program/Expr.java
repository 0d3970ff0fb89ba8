package stoat.program;

import java.util.Collection;
import stoat.base.Value;

/**
 * An expression. It depends on every register that it names, whatever its value. {@code -e} is
 * {@code 0 - e} and {@code !e} is {@code e == 0}.
 */
public sealed interface Expr {
  /** An integer or an address. */
  record Constant(Value value) implements Expr {}

  /** A register of the thread. */
  record Register(String name) implements Expr {}

  /** An operator with two operands. */
  record Binary(Operator operator, Expr left, Expr right) implements Expr {}

  /** The low bytes of a value, widened again. */
  record Cast(Width width, Expr operand) implements Expr {}

  /**
   * The value of {@code value}, chosen because of {@code guard}: the guard's registers are a pick
   * dependency only, which the cell words {@code picked} and {@code picked+} order. A register that
   * is its own guard is only picked.
   */
  record Picked(Expr value, Expr guard) implements Expr {}

  /** Adds the registers that it names. */
  default void addRegisters(Collection<String> into) {
    if (this instanceof Register register) {
      into.add(register.name());
    } else if (this instanceof Binary binary) {
      binary.left().addRegisters(into);
      binary.right().addRegisters(into);
    } else if (this instanceof Cast cast) {
      cast.operand().addRegisters(into);
    } else if (this instanceof Picked picked) {
      picked.value().addRegisters(into);
      picked.guard().addRegisters(into);
    }
  }

  static Expr of(long value) {
    return new Constant(new Value.Int(value));
  }

  static Expr addressOf(String location) {
    return new Constant(new Value.Address(location));
  }
}
