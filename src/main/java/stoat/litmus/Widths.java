package stoat.litmus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.ThreadCode;
import stoat.program.Width;

/** Works out, from the lowered threads, how many bytes of each place a test uses. */
final class Widths {
  private final Map<String, Value> memory;
  private final Map<String, Integer> locations = new HashMap<>();
  private final IdentityHashMap<Instruction, String> accessed = new IdentityHashMap<>();
  private final Set<Integer> accessSizes = new HashSet<>();
  private final List<Set<String>> wideRegisters = new ArrayList<>();

  // Of the thread being walked, in written order.
  private final Map<String, String> pointers = new HashMap<>();
  private final Set<String> labelsPassed = new HashSet<>();
  private final Set<String> labelsAwaited = new HashSet<>();
  private Set<String> wide = new HashSet<>();

  Widths(List<ThreadCode> threads, Map<String, Value> memory) {
    this.memory = memory;
    for (ThreadCode thread : threads) {
      wide = new HashSet<>();
      wideRegisters.add(wide);
      pointers.clear();
      labelsPassed.clear();
      for (Map.Entry<String, Value> first : thread.registers().entrySet()) {
        Expr value = new Expr.Constant(first.getValue());
        write(first.getKey(), !isNarrow(value), pointee(value), true);
      }
      walk(thread.body(), true);
    }
  }

  /** The sizes of the accesses to a location, as a mask; 0 if none can be seen without running. */
  int sizes(String location) {
    return locations.getOrDefault(location, 0);
  }

  /** The location that an access can be seen to reach; empty if none can. */
  String location(Instruction access) {
    return accessed.getOrDefault(access, "");
  }

  /** The size of all the accesses of the test; 0 if they differ. */
  int commonBytes() {
    return accessSizes.size() == 1 ? accessSizes.iterator().next() : 0;
  }

  /** Whether a register's last value may need more than 32 bits. */
  boolean isWide(int thread, String register) {
    return thread < wideRegisters.size() && wideRegisters.get(thread).contains(register);
  }

  private void walk(List<Instruction> block, boolean onEveryPath) {
    for (Instruction instruction : block) {
      boolean always = onEveryPath && labelsAwaited.isEmpty();
      if (instruction instanceof Instruction.Op op) {
        write(op.register(), !isNarrow(op.value()), pointee(op.value()), always);
      } else if (instruction instanceof Instruction.Load load) {
        String location = access(load, load.address(), load.width());
        if (load.register() != null) {
          String pointee =
              memory.get(location) instanceof Value.Address first ? first.location() : null;
          write(load.register(), load.width().bytes() > Integer.BYTES, pointee, always);
        }
      } else if (instruction instanceof Instruction.Store store) {
        access(store, store.address(), store.width());
      } else if (instruction instanceof Instruction.Label label) {
        labelsPassed.add(label.name());
        labelsAwaited.remove(label.name());
      } else if (instruction instanceof Instruction.Jump jump
          && !labelsPassed.contains(jump.label())) {
        labelsAwaited.add(jump.label());
      }
      walkBlocks(instruction.blocks(), always);
    }
  }

  /** Several blocks are alternatives: a register is wide after them if it is after any. */
  private void walkBlocks(List<List<Instruction>> blocks, boolean always) {
    if (blocks.isEmpty()) {
      return;
    }
    Set<String> before = Set.copyOf(wide);
    Set<String> after = new HashSet<>();
    for (List<Instruction> block : blocks) {
      wide.clear();
      wide.addAll(before);
      walk(block, always);
      after.addAll(wide);
    }
    wide.addAll(after);
  }

  private void write(String register, boolean isWide, @Nullable String pointee, boolean always) {
    if (isWide) {
      wide.add(register);
    } else if (always) {
      wide.remove(register);
    }
    if (pointee == null) {
      pointers.remove(register);
    } else {
      pointers.put(register, pointee);
    }
  }

  private @Nullable String access(Instruction access, Expr address, Width width) {
    accessSizes.add(width.bytes());
    String location = pointee(address);
    if (location != null) {
      accessed.put(access, location);
      locations.put(location, width.bytes() | locations.getOrDefault(location, 0));
    }
    return location;
  }

  /** A location that the expression may be the address of. */
  private @Nullable String pointee(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return constant.value() instanceof Value.Address address ? address.location() : null;
    } else if (expr instanceof Expr.Register register) {
      return pointers.get(register.name());
    } else if (expr instanceof Expr.Cast cast) {
      return pointee(cast.operand());
    } else if (expr instanceof Expr.Picked picked) {
      return pointee(picked.value());
    } else if (expr instanceof Expr.Binary sum && sum.operator().givesAddresses()) {
      String left = pointee(sum.left());
      return left == null ? pointee(sum.right()) : left;
    }
    return null;
  }

  private boolean isNarrow(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return !(constant.value() instanceof Value.Int number)
          || number.value() == (int) number.value();
    } else if (expr instanceof Expr.Register register) {
      return !wide.contains(register.name());
    } else if (expr instanceof Expr.Picked picked) {
      return isNarrow(picked.value());
    }
    return expr instanceof Expr.Cast;
  }
}
