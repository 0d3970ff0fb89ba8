package stoat.litmus;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.litmus.lower.Exprs;
import stoat.litmus.lower.Tags;
import stoat.litmus.lower.ThreadBuilder;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Source;
import stoat.program.ThreadCode;

/**
 * Refuses the one Arm sequence whose order the cell words cannot give. After {@code STADD x; LDR
 * x}, the Load that STADD throws away precedes what depends on the LDR but not the LDR itself, so a
 * {@code DMB LD} does not wait for it. The word {@code forward} orders it before both.
 */
final class DiscardedLoads {
  private final Source source;
  private final Widths widths;

  /** The locations of such atomics so far; the empty name stands for any. */
  private final Set<String> updated = new HashSet<>();

  private boolean discarded;
  private @Nullable Instruction readBack;
  private boolean fenced;

  private DiscardedLoads(Source source, Widths widths) {
    this.source = source;
    this.widths = widths;
  }

  static void check(Source source, ThreadCode thread, Widths widths) {
    DiscardedLoads check = new DiscardedLoads(source, widths);
    List<Instruction> instructions = thread.instructions();
    Map<String, Integer> labels = new HashMap<>();
    int loop = instructions.size();
    int loopEnd = loop;
    for (int i = 0; i < instructions.size(); i++) {
      if (instructions.get(i) instanceof Instruction.Label label) {
        labels.put(label.name(), i);
      } else if (instructions.get(i) instanceof Instruction.Jump jump
          && labels.containsKey(jump.label())) {
        loop = Math.min(loop, labels.getOrDefault(jump.label(), loop));
        loopEnd = i;
      }
    }
    check.visit(instructions.subList(0, loopEnd));
    // In a loop, each of the four instructions can come from an iteration of its own.
    for (int iteration = 0; iteration < 3; iteration++) {
      check.visit(instructions.subList(loop, loopEnd));
    }
    check.visit(instructions.subList(loopEnd, instructions.size()));
  }

  private void visit(List<Instruction> instructions) {
    for (Instruction instruction : instructions) {
      if (instruction instanceof Instruction.Load load) {
        visit(load);
      } else if (instruction instanceof Instruction.Store store && discarded && combines(store)) {
        updated.add(widths.location(store));
      } else if (instruction instanceof Instruction.Fence fence && fence.tags().contains("ld")) {
        fenced = readBack != null;
      }
    }
  }

  private void visit(Instruction.Load load) {
    if (fenced && readBack != null) {
      throw source.error(
          readBack.origin().position(),
          "a Load that reads back an atomic without a result, such as STADD, and is followed by DMB"
              + " LD or DSB LD is not supported: the table would order more than Armv8 does");
    }
    discarded = !load.tags().contains(Tags.RETURNS);
    boolean acquires = load.tags().contains(Tags.ACQUIRE) || load.tags().contains(Tags.ACQUIRE_PC);
    String location = widths.location(load);
    boolean aliases =
        location.isEmpty()
            ? !updated.isEmpty()
            : updated.contains(location) || updated.contains("");
    if (!discarded && !acquires && aliases) {
      readBack = load;
    }
  }

  /** Whether the Store's value is computed from what its own instruction has loaded. */
  private static boolean combines(Instruction.Store store) {
    Set<String> operands = new HashSet<>();
    Exprs.registers(store.value(), operands);
    return !(store.value() instanceof Expr.Picked) && operands.contains(ThreadBuilder.LOADED);
  }
}
