package stoat.engine.unroll;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Operator;
import stoat.program.Program;

/**
 * Bounds the address of each access, so that an array is cut only where it can be touched.
 * Registers are followed along each thread, and a Load may give whatever its location may ever
 * hold.
 *
 * <p>No value comes out of thin air, so one passes through each Store at most once: as many rounds
 * as there are Stores find them all, even of a counter that would otherwise grow for ever.
 */
final class PossibleValues {
  /** After so many rounds, a location whose values still grow may hold anything. */
  private static final int PATIENCE = 64;

  private static final ValueSet JUNK = ValueSet.of(Values.JUNK);

  /** After looking at so many values and steps, it stops telling values apart. */
  private static final long EFFORT = 20_000_000;

  private final Locations memory;
  private final ValueSet[] contents;

  /** By location, the sizes of its elements and Stores as a mask. */
  private final int[] sizes;

  private final Map<Step, ValueSet> addresses = new HashMap<>();
  private final Map<Step, Integer> entrances = new HashMap<>();
  private final BitSet mayFault = new BitSet();
  private int round;
  private boolean grew;
  private long effort;

  PossibleValues(Program program, Locations memory, Step[] firstSteps, List<Step> steps) {
    this.memory = memory;
    contents = new ValueSet[memory.size()];
    sizes = new int[memory.size()];
    for (int at = 0; at < contents.length; at++) {
      long[] given = memory.given(at);
      boolean hasZeros = given.length < memory.extent(at).length();
      contents[at] = ValueSet.of(Arrays.copyOf(given, given.length + (hasZeros ? 1 : 0)));
      sizes[at] = memory.extent(at).elementBytes();
    }
    int stores = 0;
    for (Step step : steps) {
      stores += step.is(Kind.STORE) ? 1 : 0;
    }
    for (Step first : firstSteps) {
      countEntrances(first);
    }
    do {
      grew = false;
      if (effort > EFFORT) {
        Arrays.fill(contents, ValueSet.anything(memory.size()));
      }
      for (int thread = 0; thread < firstSteps.length; thread++) {
        Map<String, ValueSet> registers = new HashMap<>();
        for (Map.Entry<String, Value> first :
            program.threads().get(thread).registers().entrySet()) {
          registers.put(first.getKey(), ValueSet.of(memory.encode(first.getValue())));
        }
        walk(firstSteps[thread], registers);
      }
    } while (grew && round++ < stores);
  }

  /** What the address operand of an access may be. */
  ValueSet address(Step access) {
    return addresses.getOrDefault(access, ValueSet.EMPTY);
  }

  /** Whether the value that a step computes may be arithmetic that an address does not allow. */
  boolean mayFault(Step step) {
    return mayFault.get(step.number);
  }

  private void countEntrances(Step first) {
    Deque<Step> open = new ArrayDeque<>(List.of(first));
    while (!open.isEmpty()) {
      for (Step next : successors(open.pop())) {
        int known = entrances.getOrDefault(next, 0);
        entrances.put(next, known + 1);
        if (known == 0) {
          open.push(next);
        }
      }
    }
  }

  private static List<Step> successors(Step step) {
    if (step.next == step) {
      return List.of();
    }
    return step.next == step.other ? List.of(step.next) : List.of(step.next, step.other);
  }

  /** Takes each step once, when all that lead to it have been taken. */
  private void walk(Step first, Map<String, ValueSet> initial) {
    Map<Step, Map<String, ValueSet>> waiting = new HashMap<>();
    Map<Step, Integer> entered = new HashMap<>();
    Deque<Step> ready = new ArrayDeque<>(List.of(first));
    waiting.put(first, initial);
    while (!ready.isEmpty()) {
      Step step = ready.pop();
      Map<String, ValueSet> registers = Objects.requireNonNull(waiting.remove(step));
      perform(step, registers);
      for (Step next : successors(step)) {
        Map<String, ValueSet> others = waiting.get(next);
        if (others != null) {
          merge(registers, others);
        } else {
          waiting.put(next, step.next == step.other ? registers : new HashMap<>(registers));
        }
        int count = entered.getOrDefault(next, 0) + 1;
        entered.put(next, count);
        if (count == entrances.getOrDefault(next, 0)) {
          ready.push(next);
        }
      }
    }
  }

  private static void merge(Map<String, ValueSet> from, Map<String, ValueSet> into) {
    for (String register : from.keySet()) {
      into.putIfAbsent(register, ValueSet.ZERO);
    }
    for (Map.Entry<String, ValueSet> register : into.entrySet()) {
      register.setValue(
          register.getValue().or(from.getOrDefault(register.getKey(), ValueSet.ZERO)));
    }
  }

  private void perform(Step step, Map<String, ValueSet> registers) {
    effort += step.next == step.other ? 1 : registers.size();
    ValueSet value = of(step.value, registers);
    if (value.has(Values.FAULT)) {
      mayFault.set(step.number);
    }
    if (step.address != null) {
      ValueSet address = of(step.address, registers);
      addresses.put(step, address);
      value = access(step, address, value);
    }
    if (step.target != null) {
      registers.put(step.target, value);
    }
  }

  /** Returns what the access leaves in its register. */
  private ValueSet access(Step step, ValueSet address, ValueSet value) {
    BitSet reached = new BitSet();
    reached.or(address.anywhere);
    for (long each : address.values) {
      if (memory.admits(each, step.span())) {
        reached.set(Values.location(each));
      }
    }
    ValueSet result = step.kind == Kind.LOAD ? ValueSet.EMPTY : ValueSet.ZERO;
    int size = step.width.bytes();
    for (int at = reached.nextSetBit(0); at >= 0; at = reached.nextSetBit(at + 1)) {
      if (step.kind == Kind.LOAD) {
        ValueSet held = sizes[at] == size ? contents[at] : contents[at].or(ValueSet.ANY_INTEGER);
        // Whoever may read an address may read a part of it.
        result = result.or(held.cast(step.width)).or(held.hasAddress() ? JUNK : ValueSet.EMPTY);
        continue;
      }
      effort += contents[at].values.length;
      ValueSet more = contents[at].or(value.cast(step.width));
      if (!more.sameAs(contents[at]) || (sizes[at] & size) == 0) {
        grew = true;
        contents[at] = round > PATIENCE ? more.widened() : more;
        sizes[at] |= size;
      }
    }
    return result;
  }

  private ValueSet of(@Nullable Expr expr, Map<String, ValueSet> registers) {
    if (expr instanceof Expr.Constant constant) {
      return ValueSet.of(memory.encode(constant.value()));
    } else if (expr instanceof Expr.Register register) {
      return registers.getOrDefault(register.name(), ValueSet.ZERO);
    } else if (expr instanceof Expr.Cast cast) {
      return of(cast.operand(), registers).cast(cast.width());
    } else if (expr instanceof Expr.Picked picked) {
      return of(picked.value(), registers);
    } else if (expr instanceof Expr.Binary binary) {
      ValueSet left = affordable(of(binary.left(), registers));
      ValueSet right = affordable(of(binary.right(), registers));
      effort += (long) left.values.length * right.values.length;
      ValueSet result = ValueSet.apply(binary.operator(), left, right);
      return cancels(binary) && !result.has(Values.FAULT) ? ValueSet.ZERO : result;
    }
    return ValueSet.ZERO;
  }

  private ValueSet affordable(ValueSet set) {
    return effort > EFFORT && set.values.length > 1 ? set.widened() : set;
  }

  private static boolean cancels(Expr.Binary binary) {
    Operator operator = binary.operator();
    return (operator == Operator.NE || operator == Operator.XOR || operator == Operator.SUB)
        && binary.left() instanceof Expr.Register left
        && binary.right() instanceof Expr.Register right
        && left.name().equals(right.name());
  }
}
