package stoat.engine.path;

import static stoat.engine.undo.Bits.NONE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.base.Kind;
import stoat.engine.unroll.Step;
import stoat.table.Cell;
import stoat.table.Table;
import stoat.table.Word;

/** A table's words for any two nodes, as a bit mask, and the part of ≺ that needs no execution. */
public final class Cells {
  public static final int NEVER = bit(Word.NEVER);
  public static final int DEPENDENT = bit(Word.INDEP) | bit(Word.DISTINCT);
  public static final int ALIASING = bit(Word.ALIAS) | bit(Word.DISTINCT);
  public static final int FORWARD = bit(Word.FORWARD);
  public static final int COHERENT = bit(Word.COHERENT);
  public static final int OBSERVED = bit(Word.OBSERVED);
  public static final int PAIRED = bit(Word.PAIRED);
  public static final int ADDRESS = bit(Word.ADDRESS);
  public static final int PICKED = bit(Word.PICKED);
  public static final int PICKED_ONWARD = bit(Word.PICKED_ONWARD);
  public static final int HAZARD = bit(Word.HAZARD);
  public static final int PIECEWISE = bit(Word.PIECEWISE);
  static final int BY_SOURCE = FORWARD | COHERENT | OBSERVED | PAIRED;

  private static final int LOOKED_UP = 1 << 30;

  private final Table table;
  private final Table withAttempts;
  private final int classes;
  private final int[] classOfStep;

  /** Filled on demand. Threads may race, but they write the same values. */
  private final int[] words;

  /** Sorts the steps into classes that match the same cells. */
  Cells(Table table, List<Step> steps) {
    this.table = table;
    Set<String> known = table.tags();
    classOfStep = new int[steps.size()];
    Map<String, Integer> numbers = new HashMap<>();
    boolean attempts = false;
    for (Step step : steps) {
      attempts |= step.outcome() == Step.Outcome.COMMITS;
      if (step.type() == Step.Type.NODE) {
        String key = key(step, known);
        numbers.putIfAbsent(key, numbers.size());
        classOfStep[step.number()] = numbers.getOrDefault(key, 0);
      }
    }
    withAttempts = attempts ? table.forAttempts() : table;
    classes = numbers.size();
    words = new int[classes * (classes + 1)];
  }

  public static int bit(Word word) {
    return 1 << word.ordinal();
  }

  int classOf(Step step) {
    return classOfStep[step.number()];
  }

  /** Whether a cell that matched is one that makes an attempt a fence, and not the table's own. */
  public boolean isImplied(Cell cell) {
    return table.words(cell.row(), cell.column()).isEmpty();
  }

  /** Whether some cell has the word. */
  boolean has(Word word) {
    return table.has(word);
  }

  /**
   * Where Loads overlap wholly or not at all, {@code hazard} follows from {@code coherent} in a
   * table that keeps a Store in order with the Loads of its address.
   */
  boolean needsHazard(boolean tears) {
    for (Cell cell : has(Word.HAZARD) ? table.cells() : List.<Cell>of()) {
      if (cell.words().contains(Word.HAZARD)) {
        int ordered = NEVER | ALIASING;
        if (tears
            || (mask(List.of(cell)) & (ordered | COHERENT)) == 0
            || (plainWords(Kind.LOAD, Kind.STORE) & ordered) == 0
            || (plainWords(Kind.STORE, Kind.LOAD) & (ordered | FORWARD)) == 0) {
          return true;
        }
      }
    }
    return false;
  }

  private int plainWords(Kind first, Kind second) {
    return mask(table.matching(first, Set.of(), second, Set.of()));
  }

  /** None apply between the parts or halves of one instruction. */
  public int words(Vertex first, Vertex second) {
    if (first.index >= second.opener && first.slot != NONE) {
      return 0;
    }
    int at = first.cellClass * classes + second.cellClass;
    int found = words[at];
    if (found == 0) {
      found = mask(matching(first, second)) | LOOKED_UP;
      words[at] = found;
    }
    return found;
  }

  /** The words that hold between {@code first} and every Store, whatever its tags. */
  int wordsBeforeStores(Vertex first) {
    int at = classes * classes + first.cellClass;
    if (words[at] == 0) {
      words[at] =
          mask(table.matching(first.kind, first.step.tags(), Kind.STORE, Set.of())) | LOOKED_UP;
    }
    return words[at];
  }

  /** The Trans and the Commit of a cancelled attempt match none. */
  public List<Cell> matching(Vertex first, Vertex second) {
    Step.Outcome one = first.step.outcome();
    Step.Outcome other = second.step.outcome();
    if (one == Step.Outcome.CANCELLED || other == Step.Outcome.CANCELLED) {
      return List.of();
    }
    boolean attempt = one == Step.Outcome.COMMITS || other == Step.Outcome.COMMITS;
    return (attempt ? withAttempts : table)
        .matching(first.kind, first.step.tags(), second.kind, second.step.tags());
  }

  /** Those words of the pair's cells that order it, as far as the path alone tells. */
  public int ordering(Vertex first, Vertex second) {
    int all = words(first, second);
    int ordering = all & NEVER;
    if ((all & DEPENDENT) != 0 && second.uses.contains(first)) {
      ordering |= all & DEPENDENT;
    }
    if (first.location != NONE && first.location == second.location) {
      ordering |= all & ALIASING;
    }
    return ordering;
  }

  /**
   * Whatever the table says, a transaction's members lie between its Trans and its Commit, and the
   * parts of a node follow each other.
   */
  public static boolean encloses(Vertex first, Vertex second) {
    return (first.transaction != NONE
            && first.transaction == second.transaction
            && (first.kind == Kind.TRANS || second.kind == Kind.COMMIT))
        || (first == second.previousAccess && second.step.part().index() > 0);
  }

  static int mask(List<Cell> cells) {
    int mask = 0;
    for (Cell cell : cells) {
      for (Word word : cell.words()) {
        mask |= bit(word);
      }
    }
    return mask;
  }

  private static String key(Step step, Set<String> known) {
    String kind =
        step.outcome() == Step.Outcome.NO_ATTEMPT
            ? step.kind().name()
            : step.outcome().name().concat(step.kind().name());
    if (step.tags().isEmpty() || known.isEmpty()) {
      return kind;
    }
    StringBuilder key = new StringBuilder(kind).append('.');
    for (String tag : step.tags()) {
      if (known.contains(tag)) {
        key.append(tag).append('.');
      }
    }
    return key.toString();
  }
}
