package stoat.litmus.lower;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Where the instructions of a test lie. An address of code is an integer, the one that herd7 gives
 * it: an instruction has 4 bytes and a label none. A spot is an instruction's number in its thread.
 */
public final class Code {
  public static final int INSTRUCTION_BYTES = 4;
  private static final int STRIDE = 10_000;

  private final List<Map<String, Integer>> labels = new ArrayList<>();
  private final List<Integer> lengths = new ArrayList<>();

  /** By thread, the spots whose address some register or location may hold. */
  private final List<SortedSet<Integer>> taken = new ArrayList<>();

  private final Map<Long, String> names = new HashMap<>();
  private final BitSet named = new BitSet();
  private int stride = STRIDE;

  public Code(Cursor file, List<List<Statement>> columns) {
    for (List<Statement> column : columns) {
      Map<String, Integer> own = new LinkedHashMap<>();
      int spot = 0;
      for (Statement statement : column) {
        if (!statement.isLabel()) {
          spot++;
          continue;
        }
        String name = file.slice(statement.start(), statement.end()).rest();
        if (own.put(name, spot) != null) {
          throw file.error(
              statement.start(), "this thread already has the label " + Cursor.quote(name));
        }
      }
      labels.add(own);
      lengths.add(spot);
      taken.add(new TreeSet<>());
      stride = spot * INSTRUCTION_BYTES < STRIDE ? stride : STRIDE * 10;
    }
  }

  /** The spot after the thread's last instruction. */
  int end(int thread) {
    return lengths.get(thread);
  }

  /** The spot of a label, or null if the thread has none of that name. */
  public @Nullable Integer spot(int thread, String label) {
    return thread < labels.size() ? labels.get(thread).get(label) : null;
  }

  /** Whether any thread has the label. */
  boolean has(String label) {
    return labels.stream().anyMatch(own -> own.containsKey(label));
  }

  long address(int thread, int spot) {
    return (thread + 1L) * stride + (long) INSTRUCTION_BYTES * spot;
  }

  /** The address of a spot, to which a jump through a register may now go. */
  public long take(int thread, int spot) {
    taken.get(thread).add(spot);
    return address(thread, spot);
  }

  List<Integer> taken(int thread) {
    return List.copyOf(taken.get(thread));
  }

  /** A name such as {@code P0:L} for each address with a label, in threads that have one taken. */
  public Map<Long, String> names() {
    for (int thread = 0; thread < labels.size(); thread++) {
      if (!taken.get(thread).isEmpty() && !named.get(thread)) {
        named.set(thread);
        for (Map.Entry<String, Integer> label : labels.get(thread).entrySet()) {
          names.putIfAbsent(address(thread, label.getValue()), "P" + thread + ":" + label.getKey());
        }
      }
    }
    return Collections.unmodifiableMap(names);
  }
}
