package stoat.analysis.diff;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.analysis.search.Distinguisher;
import stoat.analysis.search.Specimen;
import stoat.table.Table;

/**
 * How one table stands to another.
 *
 * @param untagged the relation among programs without tags
 * @param unexamined the cells of either table that may make a further difference, which no program
 *     of the search could show
 */
public record Standing(
    String other, Relation relation, Relation untagged, List<String> unexamined) {
  public static Standing of(Distinguisher search, Table first, Table second) {
    return of(
        search, first, second, search.smallest(second, first), search.smallest(first, second));
  }

  static Standing of(
      Distinguisher search,
      Table first,
      Table second,
      @Nullable Specimen onlyFirst,
      @Nullable Specimen onlySecond) {
    Set<String> unexamined = new LinkedHashSet<>();
    // Where a program already shows a difference in one direction, more of it changes no relation.
    if (onlyFirst == null) {
      unexamined.addAll(search.unexamined(second, first));
    }
    if (onlySecond == null) {
      unexamined.addAll(search.unexamined(first, second));
    }
    Distinguisher untagged = search.untagged();
    return new Standing(
        second.name(),
        Relation.of(onlyFirst != null, onlySecond != null),
        Relation.of(
            onlyFirst != null && untagged.smallest(second, first) != null,
            onlySecond != null && untagged.smallest(first, second) != null),
        List.copyOf(unexamined));
  }
}
