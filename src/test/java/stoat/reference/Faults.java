package stoat.reference;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Program;
import stoat.program.ThreadCode;

/** Tells which instructions might fault, so that the search need not guess about the others. */
interface Faults {
  Faults NONE = (address, value) -> false;

  boolean possible(@Nullable Operand address, Operand value);

  /** Whether each plain Store comes after a Store of junk. */
  default boolean junk() {
    return false;
  }

  /** The same under the semantics {@code junk}. */
  default Faults withJunk() {
    Faults plain = this;
    return new Faults() {
      @Override
      public boolean possible(@Nullable Operand address, Operand value) {
        return plain.possible(address, value);
      }

      @Override
      public boolean junk() {
        return true;
      }
    };
  }

  /** Errs towards "might": it asks only whether any register can hold an address at all. */
  static Faults of(Program program) {
    boolean inMemory = program.memory().values().stream().anyMatch(Operand::isLocation);
    for (ThreadCode thread : program.threads()) {
      for (Instruction instruction : thread.instructions()) {
        Expr kept =
            instruction instanceof Instruction.Store store
                ? store.value()
                : instruction instanceof Instruction.Op op ? op.value() : Expr.of(0);
        inMemory |=
            mayBeAddress(kept, name -> thread.registers().get(name) instanceof Value.Address);
      }
    }
    boolean pointers = inMemory;
    return (address, value) ->
        (address != null
                && !(address.expr() instanceof Expr.Constant c && Operand.isLocation(c.value())))
            || (mayBeAddress(value.expr(), name -> pointers) && computes(value.expr()));
  }

  private static boolean mayBeAddress(Expr expr, Predicate<String> register) {
    if (expr instanceof Expr.Binary binary) {
      return mayBeAddress(binary.left(), register) || mayBeAddress(binary.right(), register);
    }
    if (expr instanceof Expr.Cast cast) {
      return mayBeAddress(cast.operand(), register);
    }
    return expr instanceof Expr.Register named
        ? register.test(named.name())
        : expr instanceof Expr.Constant constant && Operand.isLocation(constant.value());
  }

  private static boolean computes(Expr expr) {
    return expr instanceof Expr.Binary binary
        ? !binary.operator().acceptsAddresses()
            || computes(binary.left())
            || computes(binary.right())
        : expr instanceof Expr.Cast cast && computes(cast.operand());
  }
}
