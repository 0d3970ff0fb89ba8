package stoat.fix;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.base.Position;
import stoat.execution.fix.Repair.Change;
import stoat.input.Programs;
import stoat.litmus.LitmusPatch;
import stoat.litmus.LitmusPatch.Entry;
import stoat.litmus.isa.Architecture;
import stoat.litmus.write.AccessOrder;
import stoat.litmus.write.Annotations;
import stoat.litmus.write.LitmusWriter;
import stoat.program.Instruction;
import stoat.program.Program;
import stoat.program.Source;
import stoat.table.Table;

/** Offers an architecture's fences between the rows of a {@code .litmus} file, and annotations. */
final class LitmusWorkshop implements Workshop {
  private final LitmusPatch patch;
  private final List<Edit> edits = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();

  /** By edit: the annotation that it adds, or {@link AccessOrder#PLAIN} for a fence. */
  private final List<AccessOrder> orders = new ArrayList<>();

  LitmusWorkshop(Program program, Table table) {
    patch = new LitmusPatch(program.source());
    Map<String, Set<String>> fences = fences(patch.architecture());
    Prices prices = new Prices(table);
    int site = 0;
    for (Entry entry : patch.entries()) {
      int line = entry.position().line();
      String where = " line " + line + " of P" + entry.thread() + ": " + entry.text();
      if (entry.last() && (entry.label() || acts(program, entry))) {
        for (Map.Entry<String, Set<String>> fence : fences.entrySet()) {
          String text = fence.getKey();
          int cost = prices.ofFence(fence.getValue());
          Change change = new Change(line, true, text, cost, "add " + text + " after" + where);
          offer(new Edit(site, change, prices.pairs(fence.getValue())), entry, AccessOrder.PLAIN);
        }
      }
      site++;
      for (AccessOrder order : List.of(AccessOrder.ACQUIRE, AccessOrder.RELEASE)) {
        String word = Annotations.added(patch.architecture(), entry.text(), order);
        if (!entry.label() && word != null) {
          Change change = new Change(line, false, word, Prices.TAG, "use " + word + " on" + where);
          offer(new Edit(site, change, 0), entry, order);
        }
      }
      site++;
    }
  }

  private void offer(Edit edit, Entry entry, AccessOrder order) {
    edits.add(edit);
    entries.add(entry);
    orders.add(order);
  }

  /** A fence tells something new only after an access or a Branch, or where paths join. */
  private static boolean acts(Program program, Entry entry) {
    Position at = entry.position();
    return program.threads().get(entry.thread()).instructions().stream()
        .filter(instruction -> instruction.origin().position().equals(at))
        .anyMatch(
            instruction ->
                instruction instanceof Instruction.Load
                    || instruction instanceof Instruction.Store
                    || instruction instanceof Instruction.Jump);
  }

  /** The fences that are one node, each with the tags that the reader gives it. */
  private static Map<String, Set<String>> fences(Architecture architecture) {
    if (architecture == Architecture.X86) {
      return Map.of("MFENCE", Set.of());
    }
    Map<String, Set<String>> fences = new LinkedHashMap<>();
    for (String fence : new LitmusWriter(architecture).thread().fences()) {
      LitmusWriter alone = new LitmusWriter(architecture);
      alone.thread().fence(fence);
      Source source = new Source(fence, alone.write("fence", "", "exists (true)"));
      List<Instruction> nodes = Programs.read(source).threads().get(0).body();
      // DSB waits for more than accesses, and fence.i orders none.
      if (nodes.size() == 1
          && nodes.get(0) instanceof Instruction.Fence node
          && !fence.startsWith("DSB")
          && !fence.equals("fence.i")) {
        fences.put(fence, fences.isEmpty() ? Set.of() : node.tags());
      }
    }
    return fences;
  }

  @Override
  public List<Edit> edits() {
    return edits;
  }

  @Override
  public String text(BitSet chosen, boolean trial) {
    Map<Entry, String> mnemonics = new HashMap<>();
    Map<Entry, List<String>> additions = new HashMap<>();
    for (int edit : chosen.stream().toArray()) {
      Entry entry = entries.get(edit);
      String text = edits.get(edit).change().text();
      if (orders.get(edit) == AccessOrder.PLAIN) {
        additions.computeIfAbsent(entry, none -> new ArrayList<>()).add(text);
      } else {
        mnemonics.merge(
            entry,
            text,
            (one, other) ->
                Annotations.added(patch.architecture(), entry.text(), AccessOrder.ACQUIRE_RELEASE));
      }
    }
    return patch.with(mnemonics, additions);
  }
}
