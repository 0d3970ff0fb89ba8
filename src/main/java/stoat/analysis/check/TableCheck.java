package stoat.analysis.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.analysis.cycle.CycleSearch;
import stoat.analysis.diff.Standing;
import stoat.analysis.diff.TableDiff;
import stoat.audit.Bound;
import stoat.table.Cell;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.table.Word;
import stoat.work.Progress;

/**
 * Whether a table is sane, and where it stands.
 *
 * @param idle the cells that can each be emptied with no change within the bound
 * @param standings its relation to each built-in table
 * @param classics by the name of each classic test, whether the table allows it
 */
public record TableCheck(
    Table table,
    Bound bound,
    List<Finding> errors,
    List<Finding> warnings,
    List<Cell> idle,
    List<Standing> standings,
    Map<String, Boolean> classics,
    List<ModelClass> classes) {

  /**
   * Checks a table.
   *
   * @throws CutShortException if the search is cancelled or passes its limit
   */
  public static TableCheck of(Table table, Bound bound, Progress progress) {
    CycleSearch search = new CycleSearch(bound, progress);
    List<Table> builtIn = Tables.names().stream().map(Tables::named).toList();
    List<Finding> warnings = new ArrayList<>(Probes.warnings(search, table));
    List<Cell> idle = new ArrayList<>();
    // A cell copied from a built-in table, which may say a thing twice, is not the author's slip.
    Table nearest =
        Collections.min(
            builtIn, Comparator.comparingInt(other -> TableDiff.differing(table, other).size()));
    for (Cell cell : table.cells()) {
      boolean own = !cell.words().equals(nearest.words(cell.row(), cell.column()));
      if (isIdle(search, table, cell, cell.words())) {
        idle.add(cell);
        if (own) {
          warnings.add(idleness("The cell " + cell.place() + " (" + cell.text() + ")", bound));
        }
      } else if (own && cell.words().size() > 1) {
        for (Word word : cell.words()) {
          if (isIdle(search, table, cell, Set.of(word))) {
            warnings.add(idleness("The word " + word + " in " + cell.place(), bound));
          }
        }
      }
    }
    return new TableCheck(
        table,
        bound,
        Probes.errors(search, table),
        warnings,
        idle,
        builtIn.stream().map(other -> Standing.of(search, table, other)).toList(),
        Classics.run(table),
        ModelClass.of(table));
  }

  /** The errors alone, which take a few small runs to find. */
  public static List<Finding> errorsOf(Table table) {
    return Probes.errors(new CycleSearch(Bound.DEFAULT, new Progress()), table);
  }

  /** Whether some words of a cell can go. It is never said of what a search cannot judge. */
  private static boolean isIdle(CycleSearch search, Table table, Cell cell, Set<Word> words) {
    Set<Word> rest = new HashSet<>(cell.words());
    rest.removeAll(words);
    Table without = table.with(new Cell(cell.row(), cell.column(), rest));
    return Collections.disjoint(words, Set.of(Word.NOT_APPLICABLE, Word.HAZARD, Word.PIECEWISE))
        && search.smallest(table, without) == null
        // Only forward can also allow something.
        && (!words.contains(Word.FORWARD) || search.smallest(without, table) == null)
        && search.unexamined(table, without).isEmpty();
  }

  private static Finding idleness(String subject, Bound bound) {
    String message = subject + " changes nothing: no program of up to " + bound + " needs it.";
    return new Finding("idle-cell", message, null);
  }
}
