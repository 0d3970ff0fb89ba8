package stoat.analysis.diff;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.analysis.cycle.CycleSearch;
import stoat.analysis.machine.MachineSearch;
import stoat.analysis.machine.Repertoire;
import stoat.analysis.search.Distinguisher;
import stoat.analysis.search.Specimen;
import stoat.audit.Bound;
import stoat.audit.Example;
import stoat.litmus.isa.Architecture;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.work.Progress;

/**
 * What tells two tables apart.
 *
 * @param architecture the one whose instructions the programs use; null for {@code .stoat} programs
 * @param onlyFirst a smallest program whose outcome the first allows and the second forbids
 * @param onlySecond the same the other way round
 */
public record TableDiff(
    Table first,
    Table second,
    @Nullable String architecture,
    Bound bound,
    Standing standing,
    @Nullable Example onlyFirst,
    @Nullable Example onlySecond,
    List<Change> changes) {

  /**
   * A cell that differs, with a smallest program for each direction in which it matters: the
   * program tells the tables apart, and no longer does once one of them takes the other's cell.
   *
   * @param unexamined whether it may also matter in a way that no program of the search can show
   */
  public record Change(
      Cell first,
      Cell second,
      @Nullable Example onlyFirst,
      @Nullable Example onlySecond,
      boolean unexamined) {
    public boolean matters() {
      return onlyFirst != null || onlySecond != null;
    }
  }

  /**
   * Compares two tables.
   *
   * @throws CutShortException if the search is cancelled or passes its limit
   */
  public static TableDiff of(Table first, Table second, Bound bound, Progress progress) {
    return of(first, second, null, bound, new CycleSearch(bound, progress));
  }

  /** The same, by {@code .litmus} tests of an architecture. */
  public static TableDiff of(
      Table first, Table second, Architecture architecture, Bound bound, Progress progress) {
    MachineSearch search = new MachineSearch(Repertoire.of(architecture), bound, progress);
    return of(first, second, architecture.title, bound, search);
  }

  private static TableDiff of(
      Table first, Table second, @Nullable String architecture, Bound bound, Distinguisher search) {
    Specimen onlyFirst = search.smallest(second, first);
    Specimen onlySecond = search.smallest(first, second);
    List<Change> changes = new ArrayList<>();
    for (Cell one : differing(first, second)) {
      Cell other = second.cell(one.row(), one.column());
      String name = (one.row() + "-" + one.column()).replaceAll("[^\\w.-]", "_");
      changes.add(
          new Change(
              one,
              other,
              onlyFirst == null ? null : ofCell(search, name + "-only-first", one, second, first),
              onlySecond == null ? null : ofCell(search, name + "-only-second", one, first, second),
              search.overlooks(one, second) || search.overlooks(other, first)));
    }
    return new TableDiff(
        first,
        second,
        architecture,
        bound,
        Standing.of(search, first, second, onlyFirst, onlySecond),
        example(onlyFirst, "only-first", second, first, ""),
        example(onlySecond, "only-second", first, second, ""),
        changes);
  }

  /** The cells of the first table that differ in the second. A missing cell counts as empty. */
  public static List<Cell> differing(Table first, Table second) {
    Set<Heading> rows = new LinkedHashSet<>(first.rows());
    rows.addAll(second.rows());
    Set<Heading> columns = new LinkedHashSet<>(first.columns());
    columns.addAll(second.columns());
    List<Cell> differing = new ArrayList<>();
    for (Heading row : rows) {
      for (Heading column : columns) {
        if (!first.words(row, column).equals(second.words(row, column))) {
          differing.add(first.cell(row, column));
        }
      }
    }
    return differing;
  }

  /** A program that the cell is needed to forbid or, failing that, enough to forbid. */
  private static @Nullable Example ofCell(
      Distinguisher search, String name, Cell place, Table forbidding, Table allowing) {
    Table loosened = forbidding.with(allowing.cell(place.row(), place.column()));
    Specimen found = search.smallest(List.of(forbidding), List.of(allowing, loosened));
    if (found == null) {
      Table tightened = allowing.with(forbidding.cell(place.row(), place.column()));
      found = search.smallest(List.of(forbidding, tightened), List.of(allowing));
    }
    return example(found, name, forbidding, allowing, ", by the cell " + place.place());
  }

  private static @Nullable Example example(
      @Nullable Specimen found, String name, Table forbidding, Table allowing, String cause) {
    String description = "Allowed by " + allowing.name() + " and not by " + forbidding.name();
    return found == null ? null : found.example(name, description + cause + ".");
  }
}
