package stoat.engine.unroll;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Program;
import stoat.program.ThreadCode;

/**
 * Which addresses each register and each location may ever hold, whatever the path. It tells the
 * search which Stores are worth waiting for, and which instructions can fault at all.
 */
public final class Pointers {
  private static final BitSet NONE = new BitSet(0);

  private final Locations memory;
  private final Map<Integer, BitSet> contents = new HashMap<>();
  private final List<Map<String, BitSet>> registers = new ArrayList<>();
  private boolean grew;

  public Pointers(Program program, Locations memory) {
    this.memory = memory;
    for (int location = 0; location < memory.size(); location++) {
      for (long first : memory.given(location)) {
        include(contents, location, of(first));
      }
    }
    List<List<Instruction>> code = new ArrayList<>();
    for (ThreadCode thread : program.threads()) {
      Map<String, BitSet> own = new HashMap<>();
      for (Map.Entry<String, Value> first : thread.registers().entrySet()) {
        include(own, first.getKey(), of(memory.encode(first.getValue())));
      }
      registers.add(own);
      code.add(thread.instructions());
    }
    do {
      grew = false;
      for (int thread = 0; thread < code.size(); thread++) {
        for (Instruction instruction : code.get(thread)) {
          flow(thread, instruction);
        }
      }
    } while (grew);
  }

  /** The locations whose address the expression may give. The caller must not change the set. */
  BitSet of(int thread, Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return of(memory.encode(constant.value()));
    } else if (expr instanceof Expr.Register register) {
      return registers.get(thread).getOrDefault(register.name(), NONE);
    } else if (expr instanceof Expr.Cast cast) {
      return of(thread, cast.operand());
    } else if (expr instanceof Expr.Picked picked) {
      return of(thread, picked.value());
    } else if (expr instanceof Expr.Binary sum && sum.operator().givesAddresses()) {
      BitSet both = new BitSet();
      both.or(of(thread, sum.left()));
      both.or(of(thread, sum.right()));
      return both;
    }
    return NONE;
  }

  /** Whether memory can hold an address at all. */
  public boolean reachMemory() {
    return !contents.isEmpty();
  }

  /** The addresses that a Load through {@code address} may return. */
  BitSet behind(int thread, Expr address) {
    if (contents.isEmpty()) {
      return NONE;
    }
    BitSet held = new BitSet();
    BitSet targets = of(thread, address);
    for (int at = targets.nextSetBit(0); at >= 0; at = targets.nextSetBit(at + 1)) {
      held.or(contents.getOrDefault(at, NONE));
    }
    return held;
  }

  private void flow(int thread, Instruction instruction) {
    if (instruction instanceof Instruction.Op op) {
      include(registers.get(thread), op.register(), of(thread, op.value()));
    } else if (instruction instanceof Instruction.Load load && load.register() != null) {
      include(registers.get(thread), load.register(), behind(thread, load.address()));
    } else if (instruction instanceof Instruction.Store store) {
      BitSet stored = of(thread, store.value());
      BitSet targets = stored.isEmpty() ? NONE : of(thread, store.address());
      for (int at = targets.nextSetBit(0); at >= 0; at = targets.nextSetBit(at + 1)) {
        include(contents, at, stored);
      }
    }
  }

  private <K> void include(Map<K, BitSet> holders, K holder, BitSet addresses) {
    if (!addresses.isEmpty()) {
      BitSet held = holders.get(holder);
      if (held == null) {
        held = new BitSet();
        holders.put(holder, held);
      }
      int before = held.cardinality();
      held.or(addresses);
      grew |= held.cardinality() > before;
    }
  }

  private static BitSet of(long value) {
    if (!Values.isAddress(value)) {
      return NONE;
    }
    BitSet one = new BitSet();
    one.set(Values.location(value));
    return one;
  }
}
