package stoat.program;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names of a thread's nodes. An unlabelled Load, Store or transaction is {@code A.n}, counted
 * in written order; the other kinds are counted apart, so that adding a fence renames none of them.
 * Each call of a procedure counts its own: {@code A.enter@14.n}.
 */
public final class NodeNames {
  private final IdentityHashMap<Instruction, String> names = new IdentityHashMap<>();

  public NodeNames(ThreadCode thread) {
    Map<String, Integer> counts = new HashMap<>();
    for (Instruction instruction : thread.instructions()) {
      String series = series(instruction);
      if (series != null) {
        Origin.CallSite call = instruction.origin().call();
        series = call == null ? series : call.name() + "." + series;
        int number = counts.getOrDefault(series, 0) + 1;
        counts.put(series, number);
        String label = instruction.origin().label();
        names.put(instruction, label != null ? label : thread.name() + "." + series + number);
      }
    }
  }

  /** The name of the instruction's node outside any loop; for a transaction, of its Trans. */
  public String of(Instruction instruction) {
    return names.getOrDefault(instruction, "");
  }

  /** The name of a transaction's Commit. */
  public static String commit(String trans) {
    return trans + ".commit";
  }

  private static @Nullable String series(Instruction instruction) {
    if (instruction instanceof Instruction.Load
        || instruction instanceof Instruction.Store
        || instruction instanceof Instruction.Atomic
        || instruction instanceof Instruction.Start) {
      return "";
    } else if (instruction instanceof Instruction.Op) {
      return "op";
    } else if (instruction instanceof Instruction.Fence) {
      return "fence";
    }
    boolean branches =
        instruction instanceof Instruction.If
            || instruction instanceof Instruction.While
            || instruction instanceof Instruction.Assume
            || instruction instanceof Instruction.Assert
            || instruction instanceof Instruction.Goto;
    return branches ? "branch" : null;
  }
}
