package stoat.rewrite;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.program.Instruction;
import stoat.program.ThreadCode;

/**
 * Numbers the transactional Loads, Stores and block ends of a thread, from 1 in written order. A
 * final state names the one that failed by this number.
 */
public final class Operations {
  /** The register that holds the number, and is 0 in a thread that has not failed. */
  public static final String FAILED = "failed";

  private final IdentityHashMap<Instruction, Integer> numbers = new IdentityHashMap<>();

  public Operations(ThreadCode thread) {
    count(thread.body(), false);
  }

  /** The number of an access, or of the end of a transaction; 0 for anything else. */
  public int of(Instruction instruction) {
    return numbers.getOrDefault(instruction, 0);
  }

  /** The names of the blocks inside a transaction. An exit from any other ends the transaction. */
  public static Set<String> blocksIn(Instruction.Atomic atomic) {
    Set<String> names = new HashSet<>();
    for (Instruction inner : new ThreadCode("", Map.of(), atomic.body()).instructions()) {
      if (inner instanceof Instruction.Block block) {
        names.add(block.name());
      }
    }
    return names;
  }

  private void count(List<Instruction> block, boolean inTransaction) {
    for (Instruction instruction : block) {
      boolean atomic = instruction instanceof Instruction.Atomic;
      for (List<Instruction> inner : instruction.blocks()) {
        count(inner, inTransaction || atomic);
      }
      boolean access =
          instruction instanceof Instruction.Load || instruction instanceof Instruction.Store;
      if (atomic || (access && inTransaction)) {
        numbers.put(instruction, numbers.size() + 1);
      }
    }
  }
}
