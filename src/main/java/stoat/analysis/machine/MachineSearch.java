package stoat.analysis.machine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.analysis.search.Distinguisher;
import stoat.analysis.search.Effort;
import stoat.analysis.search.Specimen;
import stoat.audit.Bound;
import stoat.base.Kind;
import stoat.engine.Enumerator;
import stoat.execution.Options;
import stoat.program.Program;
import stoat.table.Cell;
import stoat.table.Table;
import stoat.table.Word;
import stoat.work.Progress;

/**
 * Finds a smallest test of one architecture that some tables forbid and others allow.
 *
 * <p>Such a test has a cycle under the first tables, made of links and of edges between threads,
 * and the others leave one of the links unordered: the core. The rest of the cycle can give way to
 * at most one link on each side of the core, and an observer.
 */
public final class MachineSearch implements Distinguisher {
  private final Repertoire repertoire;
  private final Bound bound;
  private final Effort effort;
  private final boolean mixed;
  private final IdentityHashMap<Table, List<Sketch>> links = new IdentityHashMap<>();

  public MachineSearch(Repertoire repertoire, Bound bound, Progress progress) {
    this(repertoire, bound, new Effort(progress), true);
  }

  private MachineSearch(Repertoire repertoire, Bound bound, Effort effort, boolean mixed) {
    this.repertoire = repertoire;
    this.bound = bound;
    this.effort = effort;
    this.mixed = mixed;
  }

  /** Whether a table allows the outcome that a test asks for. */
  public static boolean allows(Table table, Program test) {
    return new Enumerator(test, table, Options.DEFAULT).run().positive() > 0;
  }

  @Override
  public @Nullable Specimen smallest(List<Table> forbidding, List<Table> allowing) {
    Contrast contrast = new Contrast(orders(forbidding), orders(allowing));
    List<Sketch> all = linksOf(forbidding.get(0));
    List<Sketch> cores = new ArrayList<>();
    for (Sketch link : all) {
      effort.spend();
      forwarding(link, allowing).stream().filter(contrast::differ).forEach(cores::add);
    }
    Observers observers = new Observers(repertoire, contrast, all);
    List<Ring> direct = rings(cores, observers);
    Chains chains = new Chains(repertoire, contrast, all, effort);
    IdentityHashMap<Sketch, List<Ring>> chained = new IdentityHashMap<>();
    // A chain adds an access to its core, and needs an observer unless it can end where it began.
    int more = observers.canFold() ? 1 : 3;
    Set<String> tried = new HashSet<>();
    for (int size = 1; size <= bound.accesses(); size++) {
      Specimen found = firstConfirmed(direct, size, tried, forbidding, allowing);
      for (Sketch core : cores) {
        if (found == null && !core.stale && core.accesses() + more <= size) {
          List<Ring> rings =
              chained.computeIfAbsent(core, it -> rings(chains.around(it), observers));
          found = firstConfirmed(rings, size, tried, forbidding, allowing);
        }
      }
      if (found != null) {
        return found;
      }
    }
    return ofMixedSizes(forbidding, allowing);
  }

  private @Nullable Specimen ofMixedSizes(List<Table> forbidding, List<Table> allowing) {
    if (!mixed || bound.accesses() < MixedSizes.ACCESSES || bound.threads() < MixedSizes.THREADS) {
      return null;
    }
    List<Table> tables = new ArrayList<>(forbidding);
    tables.addAll(allowing);
    return MixedSizes.tests(repertoire.architecture, tables).stream()
        .map(test -> test.judge(forbidding, allowing))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  @Override
  public Distinguisher untagged() {
    return new MachineSearch(repertoire.plain(), bound, effort, false);
  }

  @Override
  public boolean overlooks(Cell cell, Table other) {
    return false;
  }

  List<Sketch> linksOf(Table table) {
    return links.computeIfAbsent(
        table, key -> Linker.links(repertoire, new Precedence(key, repertoire), bound, effort));
  }

  private List<Precedence> orders(List<Table> tables) {
    return tables.stream().map(table -> new Precedence(table, repertoire)).toList();
  }

  /** A link, and those of its forms that a tag makes weaker: a Store that forwards. */
  private List<Sketch> forwarding(Sketch link, List<Table> tables) {
    if (!link.returns() || link.stale || link.from != Kind.STORE || link.to != Kind.LOAD) {
      return List.of(link);
    }
    List<Sketch> forms = new ArrayList<>(List.of(link));
    for (Table table : tables) {
      for (Cell cell : table.cells()) {
        if (cell.words().contains(Word.FORWARD)
            && (cell.row().tag() != null || cell.column().tag() != null)) {
          int last = link.last();
          for (Form store :
              repertoire.weakest(it -> it.matches(cell.row()) && link.admits(0, it))) {
            for (Form load :
                repertoire.weakest(it -> it.matches(cell.column()) && link.admits(last, it))) {
              forms.add(link.with(0, link.entry().as(store)).with(last, link.exit().as(load)));
            }
          }
        }
      }
    }
    return forms;
  }

  private List<Ring> rings(List<Sketch> sketches, Observers observers) {
    List<Ring> rings = new ArrayList<>();
    for (Sketch sketch : sketches) {
      effort.spend();
      rings.addAll(observers.close(sketch));
    }
    rings.removeIf(ring -> ring.threads().size() > bound.threads());
    rings.sort(Comparator.comparingInt(Ring::clutter));
    return rings;
  }

  private @Nullable Specimen firstConfirmed(
      List<Ring> rings, int size, Set<String> tried, List<Table> forbidding, List<Table> allowing) {
    for (Ring ring : rings) {
      Candidate candidate =
          ring.accesses() == size ? RingWriter.write(repertoire.architecture, ring) : null;
      if (candidate != null && tried.add(candidate.text())) {
        effort.spend();
        Specimen specimen = candidate.judge(forbidding, allowing);
        if (specimen != null) {
          return specimen;
        }
      }
    }
    return null;
  }
}
