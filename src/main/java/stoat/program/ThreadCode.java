package stoat.program;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.base.Value;

/**
 * One thread.
 *
 * @param registers first values, which no node produces; any other register starts at 0
 */
public record ThreadCode(String name, Map<String, Value> registers, List<Instruction> body) {
  /** Every instruction in written order, those inside blocks too. */
  public List<Instruction> instructions() {
    List<Instruction> all = new ArrayList<>();
    collect(body, all);
    return all;
  }

  /** The loops that a bound applies to: those not counted, and each backward jump. */
  public List<Instruction> loops() {
    List<Instruction> loops = new ArrayList<>();
    Set<String> passed = new HashSet<>();
    for (Instruction instruction : instructions()) {
      if (instruction instanceof Instruction.Label label) {
        passed.add(label.name());
      } else if ((instruction instanceof Instruction.Jump jump && passed.contains(jump.label()))
          || (instruction instanceof Instruction.While loop
              && loop.trips() == Instruction.While.UNCOUNTED)) {
        loops.add(instruction);
      }
    }
    return loops;
  }

  private static void collect(List<Instruction> block, List<Instruction> into) {
    for (Instruction instruction : block) {
      into.add(instruction);
      List<List<Instruction>> blocks = instruction.blocks();
      for (int i = 0; i < blocks.size(); i++) {
        collect(blocks.get(i), into);
      }
    }
  }
}
