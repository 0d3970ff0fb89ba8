package stoat.engine.unroll;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.program.Expr;

/** Finds the registers that are live at the start of each loop of a thread. */
public final class Liveness {
  /** What a load-reserved sets and a store-conditional reads counts as a register. */
  public static final String RESERVATION = ".reservation";

  /** The steps that can be reached, in the order found, each with those that lead to it. */
  private final Map<Step, List<Step>> before = new LinkedHashMap<>();

  private final Map<String, List<Step>> readers = new LinkedHashMap<>();

  /** {@code observed} are the registers that a final state needs. */
  Liveness(Step first, Collection<String> observed) {
    Deque<Step> open = new ArrayDeque<>(List.of(first));
    before.put(first, new ArrayList<>(0));
    while (!open.isEmpty()) {
      Step step = open.remove();
      for (Step next : successors(step)) {
        if (before.putIfAbsent(next, new ArrayList<>(1)) == null) {
          open.add(next);
        }
        before(next).add(step);
      }
      noteReads(step, observed);
    }
    Map<Step, String> reached = new HashMap<>();
    for (Map.Entry<String, List<Step>> register : readers.entrySet()) {
      spread(register.getKey(), register.getValue(), reached);
    }
  }

  /** Adds the registers that an expression names. */
  public static void registers(@Nullable Expr expr, Collection<String> into) {
    if (expr != null) {
      expr.addRegisters(into);
    }
  }

  Set<Step> steps() {
    return before.keySet();
  }

  List<Step> before(Step step) {
    return before.getOrDefault(step, List.of());
  }

  static boolean assigns(Step step, String register) {
    return register.equals(RESERVATION)
        ? step.type == Step.Type.RELEASE || (step.is(Kind.LOAD) && step.paired)
        : register.equals(step.target);
  }

  /** A Branch on a constant, as in {@code while (true)}, has one. */
  private static List<Step> successors(Step step) {
    if (step.next == step) {
      return List.of();
    } else if (step.is(Kind.BRANCH) && step.value instanceof Expr.Constant constant) {
      boolean fails = constant.value() instanceof Value.Int number && number.value() == 0;
      return List.of(fails ? step.other : step.next);
    }
    return step.next == step.other ? List.of(step.next) : List.of(step.next, step.other);
  }

  private void noteReads(Step step, Collection<String> observed) {
    Set<String> read = new HashSet<>(step.type == Step.Type.END ? observed : List.of());
    registers(step.address, read);
    // What a cancel restores is live at the start of its attempt anyway, by the path that fails.
    registers(step.type == Step.Type.SKIP ? null : step.value, read);
    if (step.type == Step.Type.RESERVED) {
      read.add(RESERVATION);
    }
    for (String register : read) {
      readers.putIfAbsent(register, new ArrayList<>());
      readers.getOrDefault(register, new ArrayList<>()).add(step);
    }
  }

  /** Goes back from each reader to the assignments. Past the bound, a loop would start again. */
  private void spread(String register, List<Step> from, Map<Step, String> reached) {
    Deque<Step> open = new ArrayDeque<>(from);
    while (!open.isEmpty()) {
      Step step = open.pop();
      if (register.equals(reached.put(step, register))) {
        continue;
      }
      if (step.type == Step.Type.SKIP && step.loop != null && step.loop.live.add(register)) {
        open.addAll(step.loop.cuts);
      }
      for (Step earlier : before(step)) {
        if (!assigns(earlier, register)) {
          open.push(earlier);
        }
      }
    }
  }
}
