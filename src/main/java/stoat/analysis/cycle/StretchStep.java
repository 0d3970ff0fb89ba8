package stoat.analysis.cycle;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;

/**
 * One instruction of a {@link Stretch}. A step of kind Trans only stands for its transaction, which
 * is otherwise empty.
 *
 * @param location numbered from 0; {@link #NOWHERE} for all but Loads and Stores
 * @param use what it takes from the register that the step before it produces
 */
public record StretchStep(Opcode opcode, int location, Use use, @Nullable Transaction transaction) {
  public static final List<Kind> ACCESSES = List.of(Kind.LOAD, Kind.STORE);

  static final int NOWHERE = -1;

  /** A dependency on the step before. */
  public enum Use {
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

  public static StretchStep access(Kind kind, int location) {
    return new StretchStep(Opcode.of(kind), location, Use.NONE, null);
  }

  public static StretchStep of(Kind kind) {
    return access(kind, NOWHERE);
  }

  Kind kind() {
    return opcode.kind();
  }

  boolean produces() {
    return kind() == Kind.LOAD || kind() == Kind.OP;
  }

  /** Whether both steps are in the same transaction. */
  boolean joins(StretchStep other) {
    return transaction != null && transaction == other.transaction;
  }

  StretchStep as(Opcode other) {
    return new StretchStep(other, location, use, transaction);
  }

  StretchStep at(int other) {
    return new StretchStep(opcode, other, use, transaction);
  }

  public StretchStep using(Use other) {
    return new StretchStep(opcode, location, other, transaction);
  }

  /** This step in a transaction of its own, with these tags. */
  public StretchStep atomically(String... tags) {
    return in(new Transaction(Opcode.of(Kind.TRANS, tags)));
  }

  StretchStep in(@Nullable Transaction other) {
    return new StretchStep(opcode, location, use, other);
  }
}
