package stoat.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Operator;
import stoat.program.ThreadCode;

/** What a thread of machine code tells about its registers before any Load has a value. */
final class Knowledge {
  private static final int EFFORT = 500_000;

  private final ThreadCode thread;
  private final List<Instruction> body;
  private final Map<String, Integer> labels = new HashMap<>();

  /** By index, the registers whose values may still decide a jump. */
  private final List<Set<String>> needed = new ArrayList<>();

  private int effort;

  Knowledge(ThreadCode thread) {
    this.thread = thread;
    body = thread.body();
    for (int i = 0; i <= body.size(); i++) {
      needed.add(new HashSet<>());
      if (i < body.size() && body.get(i) instanceof Instruction.Label label) {
        labels.put(label.name(), i);
      }
    }
    boolean grew = true;
    while (grew) {
      grew = false;
      for (int i = body.size() - 1; i >= 0 && isComplete(); i--) {
        grew |= needed.get(i).addAll(neededBefore(body.get(i), needed.get(i + 1)));
        effort += 1 + needed.get(i).size();
      }
    }
  }

  /** False for a thread with so many loops and registers that it was given up. */
  boolean isComplete() {
    return effort < EFFORT;
  }

  /** A jump through a register ends in a fault, for the addresses that it cannot go to. */
  static boolean jumpsThroughRegister(List<Instruction> body) {
    for (Instruction instruction : body) {
      if (instruction instanceof Instruction.Fault) {
        return true;
      }
    }
    return false;
  }

  static boolean jumpsBack(List<Instruction> body) {
    Set<String> passed = new HashSet<>();
    for (Instruction instruction : body) {
      if (instruction instanceof Instruction.Label label) {
        passed.add(label.name());
      } else if (instruction instanceof Instruction.Jump jump && passed.contains(jump.label())) {
        return true;
      }
    }
    return false;
  }

  int target(Instruction.Jump jump) {
    return Objects.requireNonNull(labels.get(jump.label()));
  }

  Set<String> needed(int index) {
    return needed.get(index);
  }

  Map<String, Value> atStart() {
    Map<String, Value> known = new HashMap<>();
    for (String register : needed(0)) {
      known.put(register, thread.registers().getOrDefault(register, new Value.Int(0)));
    }
    known.remove(Instruction.Start.DEPTH);
    return known;
  }

  /** The registers that are assigned between a label and the last jump back to it. */
  Set<String> assignedInLoop(int label) {
    int last = body.size() - 1;
    while (last > label
        && !(body.get(last) instanceof Instruction.Jump jump && target(jump) == label)) {
      last--;
    }
    return assigned(body.subList(label, last + 1));
  }

  Map<String, Value> after(Instruction instruction, Map<String, Value> before) {
    Map<String, Value> known = new HashMap<>(before);
    Value value = instruction instanceof Instruction.Op op ? of(op.value(), before) : null;
    Value test =
        instruction instanceof Instruction.Select select ? of(select.condition(), before) : null;
    if (value != null) {
      known.put(((Instruction.Op) instruction).register(), value);
    } else if (test != null) {
      for (Instruction inner : instruction.blocks().get(holds(test) ? 0 : 1)) {
        known = after(inner, known);
      }
    } else {
      known.keySet().removeAll(assigned(List.of(instruction)));
    }
    return known;
  }

  static boolean holds(Value test) {
    return !test.equals(new Value.Int(0));
  }

  /** The value of an expression; null if it is not known. */
  static @Nullable Value of(Expr expr, Map<String, Value> known) {
    if (expr instanceof Expr.Constant constant) {
      return constant.value();
    } else if (expr instanceof Expr.Register register) {
      return known.get(register.name());
    } else if (expr instanceof Expr.Picked picked) {
      return of(picked.value(), known);
    } else if (expr instanceof Expr.Cast cast) {
      Value wide = of(cast.operand(), known);
      return wide instanceof Value.Int number
          ? new Value.Int(cast.width().apply(number.value()))
          : wide;
    }
    Expr.Binary binary = (Expr.Binary) expr;
    Value left = of(binary.left(), known);
    Value right = of(binary.right(), known);
    return left == null || right == null ? null : apply(binary.operator(), left, right);
  }

  /** Of arithmetic on addresses, it knows what a loop over an array does. */
  private static @Nullable Value apply(Operator operator, Value left, Value right) {
    if (left instanceof Value.Int a && right instanceof Value.Int b) {
      return new Value.Int(operator.apply(a.value(), b.value()));
    } else if (operator == Operator.EQ || operator == Operator.NE) {
      return new Value.Int(left.equals(right) == (operator == Operator.EQ) ? 1 : 0);
    }
    return operator.movesAddresses()
            && left instanceof Value.Address a
            && right instanceof Value.Int b
        ? new Value.Address(a.location(), operator.apply(a.offset(), b.value()))
        : null;
  }

  /**
   * Nodes are named by the identity of their instructions, so each copy must be new all through.
   */
  static Instruction copy(Instruction instruction) {
    List<List<Instruction>> blocks =
        instruction.blocks().stream()
            .map(block -> block.stream().map(Knowledge::copy).toList())
            .toList();
    if (instruction instanceof Instruction.Op op) {
      return new Instruction.Op(op.origin(), op.register(), op.value());
    } else if (instruction instanceof Instruction.Load it) {
      return new Instruction.Load(
          it.origin(),
          it.register(),
          it.address(),
          it.width(),
          it.tags(),
          it.reserves(),
          it.half());
    } else if (instruction instanceof Instruction.Store it) {
      return new Instruction.Store(
          it.origin(),
          it.address(),
          it.value(),
          it.width(),
          it.tags(),
          it.paired(),
          it.status(),
          it.half());
    } else if (instruction instanceof Instruction.Fence fence) {
      return new Instruction.Fence(fence.origin(), fence.tags());
    } else if (instruction instanceof Instruction.Atomic atomic) {
      return new Instruction.Atomic(atomic.origin(), atomic.tags(), blocks.get(0));
    } else if (instruction instanceof Instruction.Select select) {
      return new Instruction.Select(
          select.origin(), select.condition(), blocks.get(0), blocks.get(1));
    } else if (instruction instanceof Instruction.Attempt attempt) {
      return new Instruction.Attempt(
          attempt.origin(), attempt.address(), blocks.get(0), blocks.get(1));
    } else if (instruction instanceof Instruction.Either) {
      return new Instruction.Either(instruction.origin(), blocks.get(0), blocks.get(1));
    }
    return instruction;
  }

  private Set<String> neededBefore(Instruction instruction, Set<String> later) {
    Set<String> before = new HashSet<>(later);
    if (instruction instanceof Instruction.Goto jump) {
      if (jump.condition() == null) {
        before.clear();
      } else {
        collect(jump.condition(), before);
      }
      before.addAll(needed(target(jump)));
    } else if (instruction instanceof Instruction.Start start) {
      before.addAll(needed(target(start)));
    } else if (instruction instanceof Instruction.Op op && before.remove(op.register())) {
      collect(op.value(), before);
    } else if (instruction instanceof Instruction.Select select) {
      before.clear();
      for (List<Instruction> block : select.blocks()) {
        Set<String> inside = later;
        for (int i = block.size() - 1; i >= 0; i--) {
          inside = neededBefore(block.get(i), inside);
        }
        before.addAll(inside);
      }
      if (assigned(List.of(select)).stream().anyMatch(later::contains)) {
        collect(select.condition(), before);
      }
    } else if (instruction instanceof Instruction.Fault) {
      before.clear();
    } else {
      before.removeAll(assigned(List.of(instruction)));
    }
    return before;
  }

  private static Set<String> assigned(List<Instruction> block) {
    Set<String> registers = new HashSet<>();
    for (Instruction instruction : new ThreadCode("", Map.of(), block).instructions()) {
      if (instruction instanceof Instruction.Op op) {
        registers.add(op.register());
      } else if (instruction instanceof Instruction.Load load && load.register() != null) {
        registers.add(load.register());
      } else if (instruction instanceof Instruction.Store store && store.status() != null) {
        registers.add(store.status());
      }
    }
    return registers;
  }

  /** Adds the registers that make up a value. A guard only says why it was picked. */
  private static void collect(Expr expr, Set<String> into) {
    if (expr instanceof Expr.Register register) {
      into.add(register.name());
    } else if (expr instanceof Expr.Cast cast) {
      collect(cast.operand(), into);
    } else if (expr instanceof Expr.Picked picked) {
      collect(picked.value(), into);
    } else if (expr instanceof Expr.Binary binary) {
      collect(binary.left(), into);
      collect(binary.right(), into);
    }
  }
}
