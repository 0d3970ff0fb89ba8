package stoat.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Operator;
import stoat.program.Origin;
import stoat.program.ThreadCode;
import stoat.program.written.Listing;

/**
 * Works out what a runtime's registers hold before any Load, and drops the code that this rules
 * out. Most of a woven thread is such code: a commit looks at every location, and has written few.
 * Left in, each of its Stores would be one for which the search lets a Load wait.
 */
final class Folding {
  /** What is known at the exits taken so far, by the name of their block. */
  private final Map<String, Map<String, Value>> exits = new HashMap<>();

  /** The registers that the thread assigns at all. The runtime's others stay 0. */
  private final Set<String> assignable = new HashSet<>();

  private final Set<String> read = new HashSet<>();

  /** The runtime's registers whose values are known; null where no path leads. */
  private @Nullable Map<String, Value> known = new HashMap<>();

  private Folding() {}

  static List<Instruction> apply(List<Instruction> code) {
    Folding folding = new Folding();
    Map<String, Value> start = new HashMap<>();
    assigned(code).forEach(register -> start.put(register, new Value.Int(0)));
    folding.known = start;
    folding.assignable.addAll(start.keySet());
    return Rewriting.block(
        folding.block(code),
        (original, rewritten) -> folding.isUnused(original) ? List.of() : List.of(rewritten));
  }

  private boolean isUnused(Instruction instruction) {
    return instruction instanceof Instruction.Op op
        && Weaving.isRuntimes(op.register())
        && !(op.value() instanceof Expr.Binary)
        && !read.contains(op.register());
  }

  private static List<String> assigned(List<Instruction> code) {
    List<String> registers = new ArrayList<>();
    for (Instruction instruction : new ThreadCode("", Map.of(), code).instructions()) {
      String target = instruction instanceof Instruction.Load load ? load.register() : null;
      target = instruction instanceof Instruction.Op op ? op.register() : target;
      if (target != null && Weaving.isRuntimes(target)) {
        registers.add(target);
      }
    }
    return registers;
  }

  private List<Instruction> block(List<Instruction> block) {
    List<Instruction> folded = new ArrayList<>();
    for (Instruction instruction : block) {
      if (known != null) {
        folded.addAll(instruction(instruction, known));
      }
    }
    return List.copyOf(folded);
  }

  private List<Instruction> instruction(Instruction instruction, Map<String, Value> before) {
    Origin origin = instruction.origin();
    if (instruction instanceof Instruction.Op op) {
      Expr value = expr(op.value(), origin);
      before.remove(op.register());
      if (value instanceof Expr.Constant constant && Weaving.isRuntimes(op.register())) {
        before.put(op.register(), constant.value());
      }
      return List.of(new Instruction.Op(origin, op.register(), value));
    } else if (instruction instanceof Instruction.Load load) {
      before.remove(load.register());
    } else if (instruction instanceof Instruction.Store store) {
      return List.of(
          new Instruction.Store(
              origin,
              store.address(),
              expr(store.value(), origin),
              store.width(),
              store.tags(),
              store.paired(),
              store.status(),
              store.half()));
    } else if (instruction instanceof Instruction.Assume assume) {
      return List.of(new Instruction.Assume(origin, expr(assume.condition(), origin)));
    } else if (instruction instanceof Instruction.Assert claim) {
      return List.of(new Instruction.Assert(origin, expr(claim.condition(), origin)));
    } else if (instruction instanceof Instruction.Exit exit) {
      exits.put(exit.block(), Objects.requireNonNull(join(before, exits.get(exit.block()))));
      known = null;
    } else if (!instruction.blocks().isEmpty()) {
      return compound(instruction, before);
    }
    return List.of(instruction);
  }

  private List<Instruction> compound(Instruction instruction, Map<String, Value> before) {
    Origin origin = instruction.origin();
    if (instruction instanceof Instruction.If test) {
      return fork(test, before);
    } else if (instruction instanceof Instruction.Select check) {
      // The check of a divisor, whose sides assign nothing.
      Expr condition = expr(check.condition(), origin);
      return List.of(
          new Instruction.Select(origin, condition, block(check.then()), block(check.otherwise())));
    } else if (instruction instanceof Instruction.Atomic atomic) {
      return List.of(new Instruction.Atomic(origin, atomic.tags(), block(atomic.body())));
    } else if (instruction instanceof Instruction.Block block) {
      List<Instruction> body = block(block.body());
      Map<String, Value> left = exits.remove(block.name());
      known = join(known, left);
      return left == null ? body : List.of(new Instruction.Block(origin, block.name(), body));
    } else if (instruction instanceof Instruction.While loop) {
      assigned(List.of(loop)).forEach(before::remove);
      Expr condition = expr(loop.condition(), origin);
      known = new HashMap<>(before);
      List<Instruction> test = block(loop.test());
      known = new HashMap<>(before);
      List<Instruction> body = block(loop.body());
      known = before;
      return List.of(
          new Instruction.While(origin, loop.form(), test, condition, body, loop.trips()));
    }
    // Whoever weaves refuses any other instruction.
    return List.of(instruction);
  }

  private List<Instruction> fork(Instruction.If test, Map<String, Value> before) {
    Expr condition = expr(test.condition(), test.origin());
    if (condition instanceof Expr.Constant constant && isRuntimes(test.origin())) {
      return block(constant.value().equals(new Value.Int(0)) ? test.otherwise() : test.then());
    }
    known = new HashMap<>(before);
    List<Instruction> then = block(test.then());
    Map<String, Value> afterThen = known;
    known = before;
    List<Instruction> otherwise = block(test.otherwise());
    known = join(known, afterThen);
    return List.of(new Instruction.If(test.origin(), condition, then, otherwise));
  }

  private static boolean isRuntimes(Origin origin) {
    return Listing.isInRuntime(origin.position());
  }

  /** What holds in both. May change {@code first}. */
  private static @Nullable Map<String, Value> join(
      @Nullable Map<String, Value> first, @Nullable Map<String, Value> second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    first.entrySet().removeIf(entry -> !entry.getValue().equals(second.get(entry.getKey())));
    return first;
  }

  /** The client's own expressions keep their shape, and so their Op nodes. */
  private Expr expr(Expr expr, Origin origin) {
    if (expr instanceof Expr.Binary && !isRuntimes(origin)) {
      return expr;
    }
    return fold(expr, this::valueOf);
  }

  private @Nullable Value valueOf(String register) {
    if (Weaving.isRuntimes(register) && !assignable.contains(register)) {
      return new Value.Int(0);
    }
    Value value = Objects.requireNonNull(known).get(register);
    if (value == null) {
      read.add(register);
    }
    return value;
  }

  /** The expression with each register that has a value put in, and constant parts computed. */
  static Expr fold(Expr expr, Function<String, @Nullable Value> registers) {
    if (expr instanceof Expr.Register register) {
      Value value = registers.apply(register.name());
      return value == null ? expr : new Expr.Constant(value);
    }
    if (!(expr instanceof Expr.Binary binary)) {
      return expr;
    }
    Operator operator = binary.operator();
    Expr left = fold(binary.left(), registers);
    Expr right = fold(binary.right(), registers);
    if (left instanceof Expr.Constant first && right instanceof Expr.Constant second) {
      if (operator == Operator.EQ || operator == Operator.NE) {
        return Expr.of(operator.apply(first.value().compareTo(second.value()), 0));
      } else if (first.value() instanceof Value.Int a
          && second.value() instanceof Value.Int b
          && !(operator.divides() && b.value() == 0)) {
        return Expr.of(operator.apply(a.value(), b.value()));
      }
    }
    return new Expr.Binary(operator, left, right);
  }
}
