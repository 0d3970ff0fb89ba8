package stoat.analysis.core;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import stoat.analysis.core.LogStudy.Sighting;
import stoat.analysis.machine.MachineSearch;
import stoat.analysis.machine.Repertoire;
import stoat.audit.Bound;
import stoat.audit.CutShortException;
import stoat.audit.Inference;
import stoat.audit.Inference.Evidence;
import stoat.audit.Inference.Reordering;
import stoat.audit.Inference.Unexplained;
import stoat.audit.TestCount;
import stoat.base.InputException;
import stoat.base.Value;
import stoat.execution.Options;
import stoat.litmus.isa.Architecture;
import stoat.litmus.log.HerdLog;
import stoat.program.Program;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.work.Progress;

/**
 * {@code table infer}: what the logs of a machine say of it. Any thread may {@link #study}; one at
 * a time adds the results, in the order of the tests.
 */
public final class Inferrer {
  /** What {@link #study} made of one test. */
  public static final class Studied {
    private final @Nullable Sighting sighting;

    private Studied(@Nullable Sighting sighting) {
      this.sighting = sighting;
    }

    public boolean cutShort() {
      return sighting != null && sighting.count().cutShort() > 0;
    }

    /** How the test's entry is cut short or garbled; null if it is whole. */
    public @Nullable String damage() {
      List<HerdLog.Run> runs = sighting == null ? List.of() : sighting.runs();
      return runs.stream()
          .map(HerdLog.Run::damage)
          .filter(it -> it != null)
          .findFirst()
          .orElse(null);
    }
  }

  private final List<String> logNames;
  private final HerdLog logs;
  private final @Nullable Table reference;
  private final Progress progress;
  private final Map<Architecture, LogStudy> studies = new ConcurrentHashMap<>();
  private final List<Sighting> sightings = new ArrayList<>();
  private int absent;

  /** Without a {@code reference}, it is the table of the tests' architecture. */
  public Inferrer(List<String> logNames, @Nullable Table reference, Progress progress) {
    this.logNames = logNames;
    this.logs = HerdLog.read(logNames);
    this.reference = reference;
    this.progress = progress;
  }

  /** A message for each log that ends too soon. */
  public List<String> cuts() {
    return logs.cuts();
  }

  public Studied study(Program test, Options options) {
    Architecture architecture = Repertoire.architectureOf(test);
    if (architecture == null) {
      throw new InputException(test.source().name(), "a log holds .litmus tests only");
    }
    List<HerdLog.Run> runs = logs.find(test).runs();
    if (runs.isEmpty()) {
      return new Studied(null);
    }
    LogStudy study =
        studies.computeIfAbsent(
            architecture,
            key -> new LogStudy(key, reference == null ? Tables.named(key.table) : reference));
    return new Studied(study.study(test, runs, options, progress));
  }

  public void add(Studied studied) {
    if (studied.sighting == null) {
      absent++;
    } else {
      sightings.add(studied.sighting);
    }
  }

  /**
   * What the tests so far come to.
   *
   * @throws InputException unless the logs have tests of exactly one architecture
   * @throws CutShortException if it is cancelled
   */
  public Inference result(Options options) {
    if (studies.size() != 1) {
      List<String> names = studies.keySet().stream().map(key -> key.title).sorted().toList();
      throw new InputException(
          String.join(", ", logNames),
          names.isEmpty()
              ? "none of these tests has an entry here"
              : "one machine has one architecture, and the entries fit tests of "
                  + String.join(" and ", names));
    }
    LogStudy study = studies.values().iterator().next();
    List<Dossier> dossiers = new ArrayList<>();
    study.freedoms.forEach(freedom -> dossiers.add(new Dossier(freedom)));
    List<Unexplained> unexplained = new ArrayList<>();
    TestCount count = new TestCount(0, 0, 0);
    for (Sighting sighting : sightings) {
      count = Trials.sum(count, sighting.count());
      unexplained.addAll(sighting.unexplained());
      sighting.lost().forEach((freedom, lost) -> dossiers.get(freedom).add(sighting, lost));
    }
    MachineSearch search = new MachineSearch(study.repertoire, Bound.MACHINE, progress);
    Strongest strongest = new Strongest(study, sightings, options, progress);
    Table table = strongest.find(dossiers);
    List<Reordering> cells = new ArrayList<>();
    for (Dossier dossier : dossiers) {
      if (dossier.tests > 0
          || search.smallest(dossier.freedom.addTo(study.reference), study.reference) != null) {
        cells.add(dossier.reordering(Freedoms.isSettled(dossier.freedom, table, study.repertoire)));
      }
    }
    return new Inference(
        study.reference.name(),
        study.architecture.title,
        count,
        absent,
        List.copyOf(cells),
        strongest.write(dossiers, search),
        List.copyOf(unexplained));
  }

  /** The evidence on one freedom. An entry that several files fit counts once. */
  static final class Dossier {
    final Clause freedom;
    private final Set<HerdLog.Origin> entries = new HashSet<>();
    private final Set<List<Object>> shown = new HashSet<>();
    private int tests;
    private long runs;
    private long times;
    private long most;
    private @Nullable String seenIn;

    Dossier(Clause freedom) {
      this.freedom = freedom;
    }

    void add(Sighting sighting, Set<List<Value>> lost) {
      boolean fresh = false;
      for (HerdLog.Run run : sighting.runs()) {
        if (entries.add(run.origin())) {
          fresh = true;
          run.states().values().forEach(often -> runs += often);
        }
        long here = 0;
        boolean seen = false;
        for (List<Value> state : lost) {
          Long often = run.states().get(state);
          if (often != null && shown.add(List.of(run.origin(), state))) {
            seen = true;
            here += often;
          }
        }
        times += here;
        if (seen && (seenIn == null || here > most)) {
          most = here;
          seenIn = sighting.test().name();
        }
      }
      tests += fresh ? 1 : 0;
    }

    Evidence evidence() {
      return seenIn != null ? Evidence.SEEN : tests > 0 ? Evidence.NEVER_SEEN : Evidence.UNTESTED;
    }

    int tests() {
      return tests;
    }

    Reordering reordering(boolean ruledOut) {
      String meaning = Freedoms.meaning(freedom);
      return new Reordering(
          freedom.named(), meaning, evidence(), tests, runs, times, seenIn, ruledOut);
    }
  }
}
