package stoat.export;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Program;

/** Which locations and registers may hold an address. litmus7 needs their types. */
final class Typing {
  /** Locations by name, and registers as {@code 0:r}. */
  private final Set<String> pointers = new HashSet<>();

  /** The locations that a computed address may name. */
  private final Set<String> escaped = new HashSet<>();

  Typing(Program program) {
    program
        .memory()
        .forEach((location, first) -> flow(0, new Expr.Constant(first), Set.of(location)));
    for (int known = -1; known < pointers.size() + escaped.size(); ) {
      known = pointers.size() + escaped.size();
      for (int thread = 0; thread < program.threads().size(); thread++) {
        for (Instruction instruction : program.threads().get(thread).instructions()) {
          visit(thread, instruction);
        }
      }
    }
  }

  private void visit(int thread, Instruction instruction) {
    if (instruction instanceof Instruction.Op op) {
      flow(thread, op.value(), Set.of(thread + ":" + op.register()));
    } else if (instruction instanceof Instruction.Store store) {
      flow(thread, store.value(), targets(store.address()));
    } else if (instruction instanceof Instruction.Load load
        && targets(load.address()).stream().anyMatch(pointers::contains)) {
      pointers.add(thread + ":" + load.register());
    }
  }

  private void flow(int thread, Expr value, Set<String> into) {
    escaped.addAll(named(value));
    if (isPointer(thread, value)) {
      pointers.addAll(into);
    }
  }

  private Set<String> targets(Expr address) {
    Set<String> named = named(address);
    return named.isEmpty() ? Set.copyOf(escaped) : named;
  }

  private static Set<String> named(Expr expr) {
    Set<String> named = new HashSet<>();
    if (expr instanceof Expr.Constant constant && constant.value() instanceof Value.Address at) {
      named.add(at.location());
    } else if (expr instanceof Expr.Binary sum && sum.operator().givesAddresses()) {
      List.of(sum.left(), sum.right()).forEach(part -> named.addAll(named(part)));
    }
    return named;
  }

  boolean isPointer(String location) {
    return pointers.contains(location);
  }

  boolean isPointer(int thread, Expr expr) {
    if (expr instanceof Expr.Register register) {
      return pointers.contains(thread + ":" + register.name());
    } else if (expr instanceof Expr.Binary sum) {
      return sum.operator().givesAddresses()
          && (isPointer(thread, sum.left()) || isPointer(thread, sum.right()));
    }
    return expr instanceof Expr.Constant constant && constant.value() instanceof Value.Address;
  }
}
