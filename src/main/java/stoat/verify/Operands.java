package stoat.verify;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;

/** Looks into the expressions of instructions. */
final class Operands {
  private Operands() {}

  /** The address of a Load or a Store. */
  static @Nullable Expr address(Instruction instruction) {
    if (instruction instanceof Instruction.Load load) {
      return load.address();
    }
    return instruction instanceof Instruction.Store store ? store.address() : null;
  }

  /** What an instruction computes, stores or tests. */
  static @Nullable Expr value(Instruction instruction) {
    if (instruction instanceof Instruction.Op op) {
      return op.value();
    } else if (instruction instanceof Instruction.Store store) {
      return store.value();
    } else if (instruction instanceof Instruction.If test) {
      return test.condition();
    } else if (instruction instanceof Instruction.While loop) {
      return loop.condition();
    } else if (instruction instanceof Instruction.Assume assume) {
      return assume.condition();
    } else if (instruction instanceof Instruction.Select check) {
      return check.condition();
    }
    return instruction instanceof Instruction.Assert claim ? claim.condition() : null;
  }

  /** The register that an instruction sets. */
  static @Nullable String target(Instruction instruction) {
    if (instruction instanceof Instruction.Load load) {
      return load.register();
    }
    return instruction instanceof Instruction.Op op ? op.register() : null;
  }

  /** The registers in some expressions, from left to right. */
  static List<String> registers(@Nullable Expr... exprs) {
    List<String> names = new ArrayList<>();
    for (Expr leaf : leaves(exprs)) {
      if (leaf instanceof Expr.Register register) {
        names.add(register.name());
      }
    }
    return names;
  }

  /** The locations whose addresses stand in some expressions. */
  static List<String> locations(@Nullable Expr... exprs) {
    List<String> names = new ArrayList<>();
    for (Expr leaf : leaves(exprs)) {
      if (leaf instanceof Expr.Constant constant && constant.value() instanceof Value.Address at) {
        names.add(at.location());
      }
    }
    return names;
  }

  private static List<Expr> leaves(@Nullable Expr... exprs) {
    List<Expr> leaves = new ArrayList<>();
    for (Expr expr : exprs) {
      if (expr instanceof Expr.Binary binary) {
        leaves.addAll(leaves(binary.left(), binary.right()));
      } else if (expr != null) {
        leaves.add(expr);
      }
    }
    return leaves;
  }
}
