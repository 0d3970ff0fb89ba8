package stoat.analysis.machine;

import stoat.analysis.machine.Idiom.Shape;
import stoat.analysis.machine.Lowering.Lowered;

/**
 * One form in a thread, with its operands.
 *
 * @param location numbered from 0; {@link #NOWHERE} for a form that is no access
 * @param input what it takes from the result of the move before it
 */
record Move(Form form, int location, Input input) {
  static final int NOWHERE = -1;

  /** A dependency on the move before. */
  enum Input {
    NONE,
    ADDRESS,
    VALUE
  }

  Shape shape() {
    return form.idiom.shape();
  }

  boolean accesses() {
    return location != NOWHERE;
  }

  Lowered lowered() {
    return form.lowered(input);
  }

  Move as(Form other) {
    return new Move(other, location, input);
  }

  Move at(int other) {
    return new Move(form, other, input);
  }

  Move taking(Input other) {
    return new Move(form, location, other);
  }
}
