package stoat.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import stoat.base.Kind;

/** A reordering table. A pair is ordered when any cell that matches it says so. Immutable. */
public final class Table {
  private final String name;
  private final String description;
  private final List<Heading> rows;
  private final List<Heading> columns;
  private final List<Cell> cells;

  /** Cells that {@code cells} leaves out are empty. */
  public Table(
      String name,
      String description,
      List<Heading> rows,
      List<Heading> columns,
      List<Cell> cells) {
    this.name = name;
    this.description = description;
    this.rows = List.copyOf(rows);
    this.columns = List.copyOf(columns);
    this.cells = cells.stream().filter(cell -> !cell.words().isEmpty()).toList();
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  public List<Heading> rows() {
    return rows;
  }

  public List<Heading> columns() {
    return columns;
  }

  /** The cells that are not empty. */
  public List<Cell> cells() {
    return cells;
  }

  /** The words of one cell. */
  public Set<Word> words(Heading row, Heading column) {
    for (Cell cell : cells) {
      if (cell.row().equals(row) && cell.column().equals(column)) {
        return cell.words();
      }
    }
    return Set.of();
  }

  /** The cells that apply to a first and a second node. */
  public List<Cell> matching(
      Kind first, Set<String> firstTags, Kind second, Set<String> secondTags) {
    List<Cell> matching = new ArrayList<>();
    for (Cell cell : cells) {
      if (cell.row().matches(first, firstTags) && cell.column().matches(second, secondTags)) {
        matching.add(cell);
      }
    }
    return matching;
  }
}
