package stoat.fix;

import java.util.Set;
import stoat.base.Kind;
import stoat.table.Table;
import stoat.table.Word;

/** What an edit costs, by what it makes a table order. */
final class Prices {
  static final int TAG = 2;
  static final int LIGHT_FENCE = 3;

  /** One that drains the store buffer, or the pipeline. */
  static final int HEAVY_FENCE = 4;

  static final int FULL_FENCE = 5;

  private static final Kind[] ACCESSES = {Kind.LOAD, Kind.STORE};

  private final Table table;

  Prices(Table table) {
    this.table = table;
  }

  /** A fence without tags is full. */
  int ofFence(Set<String> tags) {
    int pairs = pairs(tags);
    if (tags.isEmpty() || pairs == ACCESSES.length * ACCESSES.length) {
      return FULL_FENCE;
    }
    return pairs == 0 || orders(Kind.STORE, tags, Kind.LOAD) ? HEAVY_FENCE : LIGHT_FENCE;
  }

  /** How many of the four pairs of a Load and a Store the fence keeps in order. */
  int pairs(Set<String> tags) {
    int pairs = 0;
    for (Kind first : ACCESSES) {
      for (Kind second : ACCESSES) {
        pairs += orders(first, tags, second) ? 1 : 0;
      }
    }
    return pairs;
  }

  private boolean orders(Kind first, Set<String> tags, Kind second) {
    Set<String> plain = Set.of("returns");
    return never(first, plain, Kind.FENCE, tags) && never(Kind.FENCE, tags, second, plain);
  }

  private boolean never(Kind first, Set<String> firstTags, Kind second, Set<String> secondTags) {
    return table.matching(first, firstTags, second, secondTags).stream()
        .anyMatch(cell -> cell.words().contains(Word.NEVER));
  }
}
