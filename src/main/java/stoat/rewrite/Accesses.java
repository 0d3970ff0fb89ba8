package stoat.rewrite;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Operator;
import stoat.program.Origin;
import stoat.program.Registers;
import stoat.program.Width;
import stoat.program.written.Formula;
import stoat.program.written.Verb;

/** Lowers the accesses of one thread, once their operands are free of accesses. */
final class Accesses {
  /** Armv8 tells a Load that returns a value from one that discards it; here all return theirs. */
  private static final String RETURNS = "returns";

  private static final Set<String> PLAIN_LOAD = Set.of(RETURNS);
  private static final Set<String> BOTH_MARKS =
      Set.of(Instruction.Atomic.ACQUIRING, Instruction.Atomic.RELEASING);

  private final Emitter out;
  private final Set<Integer> exclusiveSizes = new HashSet<>();

  Accesses(Emitter out) {
    this.out = out;
  }

  /**
   * Adds an access, and returns the register that holds what it read.
   *
   * @param operands the address, then the access's own
   * @param target the register that is assigned the result, if the program names one
   */
  String add(
      Formula.Access access,
      Origin origin,
      List<Expr> operands,
      @Nullable String target,
      boolean inTransaction) {
    Set<String> tags = access.tags();
    for (int i = tags.size(); i > 0; i--) {
      out.spend(origin, 16);
    }
    if (access.verb() == Verb.STORE) {
      out.add(store(origin, operands.get(0), operands.get(1), access));
      return "";
    } else if (access.verb() == Verb.STORE_CONDITIONAL) {
      String register = target != null ? target : out.fresh();
      storeConditional(access, origin, operands, register);
      return register;
    } else if (access.verb() == Verb.LOAD || access.verb() == Verb.LOAD_LINKED) {
      if (access.verb() == Verb.LOAD_LINKED) {
        exclusiveSizes.add(access.width().bytes());
      }
      String register = target != null ? target : out.fresh();
      out.add(load(origin, register, operands.get(0), access));
      return register;
    }
    // The operands may name the target, so the old value waits under a name nobody can write.
    Expr.Register old = new Expr.Register(target != null ? Registers.onWayTo(target) : out.fresh());
    update(access, origin, operands, old, inTransaction);
    if (target != null) {
      out.add(new Instruction.Op(origin.unlabelled(), target, old));
    }
    return old.name();
  }

  /** The status is a constant on each path, so it depends on nothing. */
  private void storeConditional(
      Formula.Access access, Origin origin, List<Expr> operands, String status) {
    exclusiveSizes.add(access.width().bytes());
    Origin plain = origin.unlabelled();
    Expr address = operands.get(0);
    Instruction store =
        new Instruction.Store(
            origin,
            address,
            operands.get(1),
            access.width(),
            Pairs.closing(access.tags()),
            true,
            null);
    List<Instruction> stores = List.of(store, new Instruction.Op(plain, status, Expr.of(1)));
    List<Instruction> fails = List.of(new Instruction.Op(plain, status, Expr.of(0)));
    out.addAll(plain, 4, List.of(new Instruction.Attempt(plain, address, stores, fails)));
  }

  /** The thread's code, in which a store-conditional fails on a reservation of another size. */
  List<Instruction> withSizesChecked(List<Instruction> code) {
    if (exclusiveSizes.size() < 2) {
      return code;
    }
    Expr.Register size = new Expr.Register(out.fresh());
    return Rewriting.block(
        code,
        (original, rewritten) -> {
          Origin plain = original.origin().unlabelled();
          if (original instanceof Instruction.Load load && load.reserves()) {
            return List.of(
                load, new Instruction.Op(plain, size.name(), Expr.of(load.width().bytes())));
          } else if (!(original instanceof Instruction.Attempt)) {
            return List.of(rewritten);
          }
          Instruction.Attempt attempt = (Instruction.Attempt) original;
          int bytes = ((Instruction.Store) attempt.success().get(0)).width().bytes();
          // No reservation is on the address 0.
          Instruction fails =
              new Instruction.Attempt(plain, Expr.of(0), List.of(), attempt.failure());
          Expr same = new Expr.Binary(Operator.EQ, size, Expr.of(bytes));
          return List.of(new Instruction.Select(plain, same, List.of(attempt), List.of(fails)));
        });
  }

  /** Expands {@code cas}, {@code swap} or {@code fetch_add} into the transaction it stands for. */
  private void update(
      Formula.Access access,
      Origin labelled,
      List<Expr> operands,
      Expr.Register old,
      boolean inTransaction) {
    Origin plain = labelled.unlabelled();
    Expr address = operands.get(0);
    Expr value = operands.get(operands.size() - 1);
    if (access.verb() == Verb.FETCH_ADD) {
      value = new Expr.Binary(Operator.ADD, old, value);
    }
    Instruction write = store(plain, address, value, access);
    int count = 2;
    if (access.verb() == Verb.CAS) {
      Expr expected = operands.get(1);
      expected = access.width() == Width.FULL ? expected : new Expr.Cast(access.width(), expected);
      Expr unchanged = new Expr.Binary(Operator.EQ, old, expected);
      write = new Instruction.If(plain, unchanged, List.of(write), List.of());
      count++;
    }
    List<Instruction> both =
        List.of(load(inTransaction ? labelled : plain, old.name(), address, access), write);
    if (inTransaction) {
      out.addAll(plain, count, both);
    } else {
      out.addAll(plain, count + 1, List.of(new Instruction.Atomic(labelled, BOTH_MARKS, both)));
    }
  }

  private static Instruction load(
      Origin origin, String register, Expr address, Formula.Access access) {
    Set<String> tags = access.tags();
    Set<String> all = PLAIN_LOAD;
    if (!tags.isEmpty()) {
      all = new TreeSet<>(tags);
      all.add(RETURNS);
    }
    return new Instruction.Load(
        origin,
        register,
        address,
        access.width(),
        Collections.unmodifiableSet(all),
        access.verb() == Verb.LOAD_LINKED);
  }

  private static Instruction store(Origin origin, Expr address, Expr value, Formula.Access access) {
    return new Instruction.Store(
        origin, address, value, access.width(), access.tags(), false, null);
  }
}
