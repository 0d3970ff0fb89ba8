package stoat.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.program.Instruction;

/** A reordering table. A pair is ordered when any cell that matches it says so. Immutable. */
public final class Table {
  private static final String HTM = Instruction.Atomic.HTM;
  private static final int KINDS = Kind.values().length;

  private final String name;
  private final String description;
  private final List<String> notes;
  private final List<Heading> rows;
  private final List<Heading> columns;
  private final List<Cell> cells;
  private final Map<Heading, Map<Heading, Cell>> byRow = new HashMap<>();

  /** The cells that are not empty, by the kinds of their row and their column. */
  private final List<List<Cell>> byKinds = new ArrayList<>();

  private final Set<Word> used = new HashSet<>();
  private final Set<String> tags;

  /** Cells that {@code cells} leaves out are empty. */
  public Table(
      String name,
      String description,
      List<Heading> rows,
      List<Heading> columns,
      List<Cell> cells) {
    this(name, description, List.of(), rows, columns, cells);
  }

  /** Of two cells in one place, the later one counts. */
  Table(
      String name,
      String description,
      List<String> notes,
      Collection<Heading> rows,
      Collection<Heading> columns,
      List<Cell> cells) {
    this.name = name;
    this.description = description;
    this.notes = List.copyOf(notes);
    this.rows = List.copyOf(rows);
    this.columns = List.copyOf(columns);
    tags = Set.copyOf(tagsOf(null));
    for (Cell cell : cells) {
      Map<Heading, Cell> row = byRow.get(cell.row());
      if (row == null) {
        row = new HashMap<>();
        byRow.put(cell.row(), row);
      }
      row.put(cell.column(), cell);
    }
    List<Cell> filled = new ArrayList<>();
    for (Heading row : rows) {
      for (Heading column : columns) {
        Cell cell = cell(row, column);
        if (!cell.words().isEmpty()) {
          filled.add(cell);
        }
      }
    }
    this.cells = List.copyOf(filled);
    for (int i = 0; i < KINDS * KINDS; i++) {
      byKinds.add(new ArrayList<>(0));
    }
    for (Cell cell : filled) {
      between(cell.row().kind(), cell.column().kind()).add(cell);
      used.addAll(cell.words());
    }
  }

  private List<Cell> between(Kind first, Kind second) {
    return byKinds.get(first.ordinal() * KINDS + second.ordinal());
  }

  /** A built-in table's name, or the path of a file as it was given. */
  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  /** The file's comments after the first. */
  public List<String> notes() {
    return notes;
  }

  public List<Heading> rows() {
    return rows;
  }

  public List<Heading> columns() {
    return columns;
  }

  /** The cells that are not empty, row by row. */
  public List<Cell> cells() {
    return cells;
  }

  /** One cell. It is empty if the table lacks the row or the column. */
  public Cell cell(Heading row, Heading column) {
    Cell cell = byRow.getOrDefault(row, Map.of()).get(column);
    return cell == null ? new Cell(row, column, Set.of()) : cell;
  }

  /** The words of one cell. */
  public Set<Word> words(Heading row, Heading column) {
    return cell(row, column).words();
  }

  /** The cells that apply to a first and a second node. */
  public List<Cell> matching(
      Kind first, Set<String> firstTags, Kind second, Set<String> secondTags) {
    List<Cell> matching = new ArrayList<>();
    for (Cell cell : between(first, second)) {
      if (cell.row().matches(first, firstTags) && cell.column().matches(second, secondTags)) {
        matching.add(cell);
      }
    }
    return matching;
  }

  /** The tags that its rows and columns name. */
  public Set<String> tags() {
    return tags;
  }

  /** Whether some cell has the word. */
  public boolean has(Word word) {
    return used.contains(word);
  }

  /** The tags that the rows and columns of a kind name. */
  public Set<String> tags(Kind kind) {
    return tagsOf(kind);
  }

  private Set<String> tagsOf(@Nullable Kind kind) {
    Set<String> named = new LinkedHashSet<>();
    for (List<Heading> headings : List.of(rows, columns)) {
      for (Heading heading : headings) {
        if ((kind == null || heading.kind() == kind) && heading.tag() != null) {
          named.add(heading.tag());
        }
      }
    }
    return named;
  }

  /** Whether it has the heading as a row or as a column. */
  public boolean has(Heading heading) {
    return rows.contains(heading) || columns.contains(heading);
  }

  /** Whether the table says itself what an attempt orders. */
  public boolean describesAttempts() {
    return tags(Kind.TRANS).contains(HTM) || tags(Kind.COMMIT).contains(HTM);
  }

  /** The table for an attempt that commits, which is a full fence unless it says otherwise. */
  public Table forAttempts() {
    Table table = this;
    for (Kind access : describesAttempts() ? List.<Kind>of() : List.of(Kind.LOAD, Kind.STORE)) {
      Heading plain = Heading.plain(access);
      table =
          table
              .with(new Cell(plain, new Heading(Kind.TRANS, HTM), Set.of(Word.NEVER)))
              .with(new Cell(new Heading(Kind.COMMIT, HTM), plain, Set.of(Word.NEVER)));
    }
    return table;
  }

  /** This table with one cell replaced, and its row and column added if they are new. */
  public Table with(Cell cell) {
    Set<Heading> newRows = new LinkedHashSet<>(rows);
    newRows.add(cell.row());
    Set<Heading> newColumns = new LinkedHashSet<>(columns);
    newColumns.add(cell.column());
    List<Cell> newCells = new ArrayList<>(cells);
    newCells.add(cell);
    return new Table(name, description, notes, newRows, newColumns, newCells);
  }
}
