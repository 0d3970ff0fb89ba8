package stoat.analysis.core;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import stoat.analysis.machine.MachineSearch;
import stoat.analysis.machine.Repertoire;
import stoat.analysis.search.Specimen;
import stoat.audit.Bound;
import stoat.audit.CutShortException;
import stoat.audit.DirectedSuite;
import stoat.audit.Example;
import stoat.litmus.isa.Architecture;
import stoat.table.Table;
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
    Set<String> names = new HashSet<>();
    for (Clause clause : Clause.of(table)) {
      Specimen found = search.smallest(table, clause.dropFrom(table));
      Example test = null;
      if (found != null) {
        String name = clause.label();
        for (int n = 2; !names.add(name.toLowerCase(Locale.ROOT)); n++) {
          name = clause.label() + "-" + n;
        }
        String description = "Forbidden by " + table.name() + ", and allowed without ";
        test = found.example(name, description + clause.named());
      }
      boolean applies = repertoire.has(clause.row()) && repertoire.has(clause.column());
      words.add(new DirectedSuite.Target(clause.named(), test, applies));
    }
    return new DirectedSuite(table.name(), architecture.title, bound, List.copyOf(words));
  }
}
