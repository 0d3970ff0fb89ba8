package stoat.analysis.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import stoat.analysis.core.Inferrer.Dossier;
import stoat.analysis.core.LogStudy.Sighting;
import stoat.analysis.machine.MachineSearch;
import stoat.audit.CutShortException;
import stoat.audit.Inference.Evidence;
import stoat.execution.Options;
import stoat.table.Cell;
import stoat.table.Table;
import stoat.table.TableFormat;
import stoat.table.Tables;
import stoat.table.Word;
import stoat.work.Progress;

/**
 * Takes freedoms from a reference, one by one, as long as it explains the logs. A state may need
 * one of two freedoms, so the result depends on the order: first those that tests could have shown.
 */
final class Strongest {
  private final LogStudy study;
  private final Options options;
  private final Progress progress;
  private final List<Sighting> relaxed = new ArrayList<>();
  private final List<Clause> taken = new ArrayList<>();

  Strongest(LogStudy study, List<Sighting> sightings, Options options, Progress progress) {
    this.study = study;
    this.options = options;
    this.progress = progress;
    sightings.stream().filter(sighting -> !sighting.relaxed().isEmpty()).forEach(relaxed::add);
  }

  /** The reference with every word that can be added. */
  Table find(List<Dossier> dossiers) {
    List<Clause> unseen =
        dossiers.stream()
            .filter(dossier -> dossier.evidence() != Evidence.SEEN)
            .sorted(Comparator.comparing(Dossier::evidence))
            .map(dossier -> dossier.freedom)
            .toList();
    Table all = Clause.addAll(study.reference, unseen);
    // What survives all of the words survives any of them.
    relaxed.removeIf(sighting -> explains(all, sighting));
    Table table = study.reference;
    for (Clause freedom : unseen) {
      Table stronger = freedom.addTo(table);
      if (relaxed.stream().allMatch(sighting -> explains(stronger, sighting))) {
        table = stronger;
        taken.add(freedom);
      }
    }
    return table;
  }

  private boolean explains(Table table, Sighting sighting) {
    Trials trials = new Trials(sighting.test(), options, progress);
    boolean explains = trials.states(table).containsAll(sighting.relaxed());
    if (trials.cutShort()) {
      throw new CutShortException(sighting.test().source().name() + " did not run to its end");
    }
    return explains;
  }

  /** The table that {@link #find} gave, as a file, without the words that add nothing. */
  String write(List<Dossier> dossiers, MachineSearch search) {
    List<Clause> kept = new ArrayList<>(study.freedoms);
    kept.retainAll(taken);
    Table whole = Clause.addAll(study.reference, kept);
    for (int i = kept.size() - 1; i >= 0; i--) {
      Clause clause = kept.remove(i);
      Table rest = Clause.addAll(study.reference, kept);
      if (!Freedoms.isSettled(clause, rest, study.repertoire)
          && search.smallest(whole, rest) != null) {
        kept.add(i, clause);
      }
    }
    Table table = Clause.addAll(study.reference, kept);
    String name = study.reference.name();
    StringBuilder text = new StringBuilder("# As strong as the logs permit.");
    text.append(" What was never seen may yet happen.\n");
    if (!Tables.isBuiltIn(name)) {
      return text + TableFormat.GRID.write(table);
    }
    text.append("extends ").append(name).append('\n');
    for (Dossier dossier : dossiers) {
      Clause clause = dossier.freedom;
      if (kept.contains(clause)) {
        Cell cell = table.cell(clause.row(), clause.column());
        text.append(cell.place()).append(": ");
        text.append(clause.word() == Word.NEVER ? Word.NEVER : cell.text());
        text.append(dossier.tests() == 0 ? "  # untested\n" : "  # never seen\n");
      }
    }
    return text.toString();
  }
}
