package stoat.analysis.diff;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.analysis.cycle.BlindSpots;
import stoat.analysis.cycle.Cycle;
import stoat.analysis.cycle.CycleSearch;
import stoat.table.Table;

/**
 * How one table stands to another.
 *
 * @param untagged the relation among programs without tags
 * @param unexamined the cells of either table that may make a further difference, which only a
 *     {@code .litmus} test could show
 */
public record Standing(
    String other, Relation relation, Relation untagged, List<String> unexamined) {
  public static Standing of(CycleSearch search, Table first, Table second) {
    return of(
        search, first, second, search.smallest(second, first), search.smallest(first, second));
  }

  static Standing of(
      CycleSearch search,
      Table first,
      Table second,
      @Nullable Cycle onlyFirst,
      @Nullable Cycle onlySecond) {
    Set<String> unexamined = new LinkedHashSet<>();
    // Where a program already shows a difference in one direction, more of it changes no relation.
    if (onlyFirst == null) {
      unexamined.addAll(BlindSpots.unexamined(second, first));
    }
    if (onlySecond == null) {
      unexamined.addAll(BlindSpots.unexamined(first, second));
    }
    return new Standing(
        second.name(),
        Relation.of(onlyFirst != null, onlySecond != null),
        Relation.of(
            withoutTags(search, onlyFirst, second, first),
            withoutTags(search, onlySecond, first, second)),
        List.copyOf(unexamined));
  }

  private static boolean withoutTags(
      CycleSearch search, @Nullable Cycle smallest, Table forbidding, Table allowing) {
    return smallest != null
        && (!smallest.tested().tagged()
            || search.smallest(List.of(forbidding), List.of(allowing), false) != null);
  }
}
