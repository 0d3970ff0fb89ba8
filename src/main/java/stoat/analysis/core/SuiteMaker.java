package stoat.analysis.core;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.analysis.machine.MachineSearch;
import stoat.analysis.machine.Repertoire;
import stoat.analysis.search.Specimen;
import stoat.audit.Bound;
import stoat.audit.CutShortException;
import stoat.audit.DirectedSuite;
import stoat.audit.Example;
import stoat.litmus.isa.Architecture;
import stoat.table.Table;
import stoat.table.Word;
import stoat.work.Progress;

/** {@code table suite}: a test for each word of a table. */
public final class SuiteMaker {
  private SuiteMaker() {}

  /**
   * Finds the tests.
   *
   * @throws CutShortException if the search is cancelled or passes its limit
   */
  public static DirectedSuite make(
      Table table, Architecture architecture, Bound bound, Progress progress) {
    Repertoire repertoire = Repertoire.of(architecture);
    MachineSearch search = new MachineSearch(repertoire, bound, progress);
    List<DirectedSuite.Target> words = new ArrayList<>();
    // A log knows a test only by its name, which the suites of two tables must not share.
    String prefix = table.name().replaceAll("^.*[/\\\\]|\\.\\w+$", "").replaceAll("\\W", "") + "_";
    Set<String> names = new HashSet<>();
    for (Clause clause : Clause.of(table)) {
      Specimen found = test(search, table, clause);
      Example test = null;
      if (found != null) {
        String name = prefix + clause.label();
        for (int n = 2; !names.add(name.toLowerCase(Locale.ROOT)); n++) {
          name = prefix + clause.label() + "-" + n;
        }
        String description = "Forbidden by " + table.name() + ", and allowed without ";
        test = found.example(name, description + clause.named());
      }
      boolean applies = repertoire.has(clause.row()) && repertoire.has(clause.column());
      words.add(new DirectedSuite.Target(clause.named(), test, applies));
    }
    return new DirectedSuite(table.name(), architecture.title, bound, List.copyOf(words));
  }

  /** Any core keeps one location in order, so a test of {@code never} has two if it can. */
  private static @Nullable Specimen test(MachineSearch search, Table table, Clause clause) {
    Table without = clause.dropFrom(table);
    Specimen found = null;
    if (clause.word() == Word.NEVER
        && Word.ALIAS.fits(clause.row().kind(), clause.column().kind())) {
      Table coherent = new Clause(clause.row(), clause.column(), Word.ALIAS).addTo(without);
      found = search.smallest(List.of(table), List.of(coherent, without));
    }
    return found == null ? search.smallest(table, without) : found;
  }
}
