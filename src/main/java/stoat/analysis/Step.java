package stoat.analysis;

import org.jspecify.annotations.Nullable;
import stoat.base.Kind;

/**
 * One instruction of a {@link Segment}. A step of kind Trans only stands for its transaction, which
 * is otherwise empty.
 *
 * @param location numbered from 0; {@link #NOWHERE} for all but Loads and Stores
 * @param use what it takes from the register that the step before it produces
 */
record Step(Opcode opcode, int location, Use use, @Nullable Transaction transaction) {
  static final int NOWHERE = -1;

  /** A dependency on the step before. */
  enum Use {
    NONE,
    ADDRESS,
    VALUE
  }

  /** Neighbouring steps that share one instance are in one transaction. */
  static final class Transaction {
    final Opcode trans;
    final Opcode commit;

    Transaction(Opcode trans) {
      this.trans = trans;
      this.commit = trans.as(Kind.COMMIT);
    }
  }

  static Step access(Kind kind, int location) {
    return new Step(Opcode.of(kind), location, Use.NONE, null);
  }

  static Step of(Kind kind) {
    return access(kind, NOWHERE);
  }

  Kind kind() {
    return opcode.kind();
  }

  boolean produces() {
    return kind() == Kind.LOAD || kind() == Kind.OP;
  }

  /** Whether both steps are in the same transaction. */
  boolean joins(Step other) {
    return transaction != null && transaction == other.transaction;
  }

  Step as(Opcode other) {
    return new Step(other, location, use, transaction);
  }

  Step at(int other) {
    return new Step(opcode, other, use, transaction);
  }

  Step using(Use other) {
    return new Step(opcode, location, other, transaction);
  }

  Step in(@Nullable Transaction other) {
    return new Step(opcode, location, use, other);
  }
}
