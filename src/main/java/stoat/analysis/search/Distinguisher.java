package stoat.analysis.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.table.Cell;
import stoat.table.Table;

/** A search for programs that tell tables apart, in one language and within one bound. */
public interface Distinguisher {
  /** A smallest program that some tables forbid and others allow; null if the bound has none. */
  @Nullable Specimen smallest(List<Table> forbidding, List<Table> allowing);

  default @Nullable Specimen smallest(Table forbidding, Table allowing) {
    return smallest(List.of(forbidding), List.of(allowing));
  }

  /** The same search among programs whose instructions have no annotations. */
  Distinguisher untagged();

  /**
   * Whether a cell may order something that a table does not, in a way that no program here shows.
   */
  boolean overlooks(Cell cell, Table other);

  /** The places of the cells of a table that this search {@link #overlooks}. */
  default List<String> unexamined(Table table, Table other) {
    return table.cells().stream().filter(cell -> overlooks(cell, other)).map(Cell::place).toList();
  }
}
