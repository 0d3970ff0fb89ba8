package stoat.analysis.cycle;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.base.Kind;
import stoat.table.Cell;
import stoat.table.Table;
import stoat.table.Word;

/**
 * Predicts from a table's cells whether a segment's entry precedes its exit. It only chooses which
 * programs are worth running: the engine has the last word, and a test holds the two together.
 */
final class LocalOrder {
  private final Table table;
  private final Map<String, Map<String, Set<Word>>> cache = new HashMap<>();

  LocalOrder(Table table) {
    this.table = table;
  }

  boolean orders(Stretch segment) {
    return reaches(segment, 0, segment.steps().size() - 1);
  }

  /** Whether one step precedes a later one. What reaches a transaction reaches all of it. */
  boolean reaches(Stretch segment, int from, int to) {
    List<StretchStep> steps = segment.steps();
    long reached = members(steps, from);
    for (int second = from + 1; second <= to; second++) {
      for (int first = 0; first < second && (reached >> second & 1) == 0; first++) {
        if ((reached >> first & 1) != 0 && edge(segment, first, second)) {
          reached |= members(steps, second);
        }
      }
    }
    return (reached >> to & 1) != 0;
  }

  /** A step and the others of its transaction, as a bit set. */
  private static long members(List<StretchStep> steps, int index) {
    long members = 1L << index;
    for (int other = 0; other < steps.size(); other++) {
      members |= steps.get(index).joins(steps.get(other)) ? 1L << other : 0;
    }
    return members;
  }

  private boolean edge(Stretch segment, int first, int second) {
    StretchStep a = segment.steps().get(first);
    StretchStep b = segment.steps().get(second);
    if (always(Word.NEVER, a, b)) {
      return true;
    }
    Set<Word> words = words(a.opcode(), b.opcode());
    boolean distinct = words.contains(Word.DISTINCT);
    if (second == first + 1) {
      if (b.use() != StretchStep.Use.NONE && (distinct || words.contains(Word.INDEP))) {
        return true;
      }
    } else if (passesOn(segment, first + 1, second)) {
      return true;
    }
    if (!a.kind().isAccess() || a.location() != b.location()) {
      return false;
    }
    if (distinct || words.contains(Word.ALIAS)) {
      return true;
    }
    if (reads(segment, second, first)) {
      return words.contains(Word.OBSERVED) || !words.contains(Word.FORWARD);
    }
    // A stale Load is ruled out by its thread's buffered Store, or by an earlier, coherent Load.
    boolean stale = segment.stale() && second == segment.steps().size() - 1;
    return stale
        && (words.contains(Word.FORWARD)
            || words.contains(Word.COHERENT)
            || words.contains(Word.HAZARD));
  }

  /** Whether the step that produces an operand of {@code user} precedes {@code second}. */
  private boolean passesOn(Stretch segment, int user, int second) {
    StretchStep a = segment.steps().get(user);
    StretchStep b = segment.steps().get(second);
    if (a.use() == StretchStep.Use.NONE || !a.kind().isAccess()) {
      return false;
    }
    return (a.use() == StretchStep.Use.ADDRESS && inColumns(Word.ADDRESS, a.opcode(), b))
        || (reads(segment, second, user) && words(a.opcode(), b.opcode()).contains(Word.FORWARD));
  }

  private static boolean reads(Stretch segment, int load, int store) {
    return segment.steps().get(load).kind() == Kind.LOAD
        && segment.steps().get(store).kind() == Kind.STORE
        && segment.origin(load) == store;
  }

  /** Whether a cell between two steps, or their Trans and Commit nodes, holds a word. */
  private boolean always(Word word, StretchStep a, StretchStep b) {
    StretchStep.Transaction around = a.transaction();
    return inColumns(word, a.opcode(), b)
        || (around != null
            && (inColumns(word, around.trans, b) || inColumns(word, around.commit, b)));
  }

  private boolean inColumns(Word word, Opcode row, StretchStep b) {
    StretchStep.Transaction around = b.transaction();
    return words(row, b.opcode()).contains(word)
        || (around != null
            && (words(row, around.trans).contains(word)
                || words(row, around.commit).contains(word)));
  }

  private Set<Word> words(Opcode first, Opcode second) {
    Map<String, Set<Word>> row = cache.computeIfAbsent(first.key(), key -> new HashMap<>());
    Set<Word> words = row.get(second.key());
    if (words == null) {
      words = EnumSet.noneOf(Word.class);
      for (Cell cell : table.matching(first.kind(), tags(first), second.kind(), tags(second))) {
        words.addAll(cell.words());
      }
      row.put(second.key(), words);
    }
    return words;
  }

  private static Set<String> tags(Opcode opcode) {
    return opcode.kind() == Kind.LOAD ? opcode.with(BlindSpots.LOAD_TAGS).tags() : opcode.tags();
  }
}
