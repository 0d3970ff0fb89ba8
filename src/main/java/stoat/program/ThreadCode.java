package stoat.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  private static void collect(List<Instruction> block, List<Instruction> into) {
    for (Instruction instruction : block) {
      into.add(instruction);
      for (List<Instruction> inner : instruction.blocks()) {
        collect(inner, into);
      }
    }
  }
}
