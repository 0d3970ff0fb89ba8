package stoat.analysis.core;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.analysis.machine.MachineSearch;
import stoat.analysis.machine.Repertoire;
import stoat.audit.Bound;
import stoat.audit.Coverage;
import stoat.audit.Coverage.Catch;
import stoat.audit.TestCount;
import stoat.base.InputException;
import stoat.base.Value;
import stoat.execution.Options;
import stoat.litmus.isa.Architecture;
import stoat.program.Program;
import stoat.table.Table;
import stoat.work.Progress;

/**
 * {@code table coverage}: runs each test without each word. Any thread may {@link #measure}; one at
 * a time adds the readings, in the order of the tests.
 */
public final class CoverageMeter {
  /** The words that one test catches, by their place in the table. */
  public record Reading(
      String file, @Nullable Architecture architecture, BitSet caught, TestCount count) {}

  private final Table table;
  private final Progress progress;
  private final List<Clause> clauses;
  private final List<Table> without;
  private final int[] caught;
  private final Map<Integer, String> files = new HashMap<>();
  private final Set<@Nullable Architecture> architectures = new HashSet<>();
  private TestCount count = new TestCount(0, 0, 0);

  public CoverageMeter(Table table, Progress progress) {
    this.table = table;
    this.progress = progress;
    clauses = Clause.of(table);
    without = clauses.stream().map(clause -> clause.dropFrom(table)).toList();
    caught = new int[clauses.size()];
  }

  /**
   * Runs one test.
   *
   * @throws InputException if it is past a limit, or faults under the table itself
   */
  public Reading measure(Program test, Options options) {
    Trials trials = new Trials(test, options, progress);
    Set<List<Value>> allowed = trials.states(table);
    Relevance relevance = new Relevance(test, table);
    BitSet gaining = new BitSet();
    for (int i = 0; i < clauses.size(); i++) {
      gaining.set(i, relevance.mayMatter(clauses.get(i)) && gains(trials, without.get(i), allowed));
    }
    return new Reading(
        test.source().name(),
        Repertoire.architectureOf(test),
        trials.cutShort() ? new BitSet() : gaining,
        trials.count());
  }

  private static boolean gains(Trials trials, Table weaker, Set<List<Value>> allowed) {
    try {
      return !allowed.containsAll(trials.states(weaker));
    } catch (InputException fault) {
      // The table itself allows no execution that faults, so this is a new one.
      return true;
    }
  }

  public void add(Reading reading) {
    count = Trials.sum(count, reading.count());
    architectures.add(reading.architecture());
    reading.caught().stream()
        .forEach(
            word -> {
              caught[word]++;
              files.putIfAbsent(word, reading.file());
            });
  }

  /** What the readings so far come to. It searches for a test of each word that none catches. */
  public Coverage result() {
    Architecture architecture = architectures.size() == 1 ? architectures.iterator().next() : null;
    MachineSearch search =
        architecture == null
            ? null
            : new MachineSearch(Repertoire.of(architecture), Bound.MACHINE, progress);
    List<Catch> words = new ArrayList<>();
    for (int i = 0; i < clauses.size(); i++) {
      boolean implied =
          caught[i] == 0 && search != null && search.smallest(table, without.get(i)) == null;
      words.add(new Catch(clauses.get(i).named(), caught[i], files.get(i), implied));
    }
    words.sort(Comparator.comparingInt(Catch::caught).thenComparing(Catch::implied));
    return new Coverage(
        table.name(), architecture == null ? null : architecture.title, count, List.copyOf(words));
  }
}
