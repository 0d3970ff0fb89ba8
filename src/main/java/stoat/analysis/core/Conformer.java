package stoat.analysis.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import stoat.analysis.machine.MachineSearch;
import stoat.analysis.machine.Repertoire;
import stoat.analysis.search.Specimen;
import stoat.audit.Bound;
import stoat.audit.CellWord;
import stoat.audit.Conformance;
import stoat.audit.Conformance.Breach;
import stoat.audit.Conformance.Lack;
import stoat.audit.CutShortException;
import stoat.audit.Example;
import stoat.litmus.LitmusReader;
import stoat.litmus.isa.Architecture;
import stoat.program.Program;
import stoat.program.Source;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.work.Progress;

/** {@code table conforms}: whether a table is a legal implementation of a reference. */
public final class Conformer {
  private final Table table;
  private final Table reference;
  private final Architecture architecture;
  private final MachineSearch search;

  private Conformer(Table table, Table reference, Architecture architecture, MachineSearch search) {
    this.table = table;
    this.reference = reference;
    this.architecture = architecture;
    this.search = search;
  }

  /**
   * Compares a table with a reference.
   *
   * @throws CutShortException if the search is cancelled or passes its limit
   */
  public static Conformance check(
      Table table, Table reference, Architecture architecture, Bound bound, Progress progress) {
    MachineSearch search = new MachineSearch(Repertoire.of(architecture), bound, progress);
    Conformer conformer = new Conformer(table, reference, architecture, search);
    List<Breach> breaches = conformer.breaches();
    List<CellWord> slack = breaches.isEmpty() ? conformer.slack() : List.of();
    return new Conformance(
        table.name(), reference.name(), architecture.title, bound, breaches, slack);
  }

  private List<CellWord> slack() {
    return Clause.of(table).stream()
        .filter(clause -> search.smallest(reference, clause.dropFrom(table)) == null)
        .map(Clause::named)
        .toList();
  }

  private List<Breach> breaches() {
    List<Breach> breaches = new ArrayList<>();
    Table mended = table;
    Specimen found = search.smallest(reference, table);
    while (found != null) {
      String name = breaches.isEmpty() ? "witness" : "witness-" + (breaches.size() + 1);
      String description = "Allowed by " + table.name() + " and not by " + reference.name() + ".";
      Example witness = found.example(name, description);
      List<Clause> lacking = lacking(mended, LitmusReader.read(new Source(name, witness.text())));
      breaches.add(new Breach(lacking.stream().map(this::lack).toList(), witness));
      mended = Clause.addAll(mended, lacking);
      found =
          lacking.isEmpty() ? null : search.smallest(List.of(reference), List.of(mended, table));
    }
    return List.copyOf(breaches);
  }

  /** Words of the reference that make a table forbid a test, with none to spare. */
  private List<Clause> lacking(Table weak, Program test) {
    List<Clause> lacking = new ArrayList<>(Clause.of(reference));
    lacking.removeIf(clause -> clause.isIn(weak));
    if (MachineSearch.allows(Clause.addAll(weak, lacking), test)) {
      return List.of();
    }
    List<Clause> needed = new ArrayList<>(lacking);
    needed.removeIf(clause -> !MachineSearch.allows(clause.dropFrom(reference), test));
    // Where several would do, keep those that the reference itself relies on.
    lacking.sort(Comparator.comparing(needed::contains));
    for (Clause clause : List.copyOf(lacking)) {
      List<Clause> fewer = new ArrayList<>(lacking);
      fewer.remove(clause);
      if (!MachineSearch.allows(Clause.addAll(weak, fewer), test)) {
        lacking.remove(clause);
      }
    }
    return lacking;
  }

  /** A reference that extends the architecture's table has that table's comments too. */
  private Lack lack(Clause clause) {
    List<String> comments = Remarks.on(clause, reference);
    Table base = Tables.named(architecture.table);
    boolean inherited = comments.isEmpty() && clause.isIn(base);
    return new Lack(clause.named(), inherited ? Remarks.on(clause, base) : comments);
  }
}
