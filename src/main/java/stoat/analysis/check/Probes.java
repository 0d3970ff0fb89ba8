package stoat.analysis.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.analysis.cycle.Cycle;
import stoat.analysis.cycle.CycleSearch;
import stoat.analysis.cycle.Stretch;
import stoat.analysis.cycle.StretchStep;
import stoat.base.Kind;
import stoat.table.Table;

/** The faults that a table can have, each looked for by running the programs that would show it. */
final class Probes {
  private static final String HTM = "htm";
  private static final String TAGGED_CURE =
      " A RISC-V AMO is a transaction too, so filling the plain cells would make every relaxed AMO"
          + " a fence. To order hardware transactions alone, put never in Load / Trans.htm,"
          + " Store / Trans.htm, Commit.htm / Load and Commit.htm / Store.";

  private final CycleSearch search;
  private final Table table;
  private final List<Finding> findings = new ArrayList<>();

  private Probes(CycleSearch search, Table table) {
    this.search = search;
    this.table = table;
  }

  /** Section 2: one thread alone must behave as if nothing were reordered. */
  static List<Finding> errors(CycleSearch search, Table table) {
    Probes probes = new Probes(search, table);
    probes.sequential(
        Kind.STORE, Kind.LOAD, "a Load can miss its thread's earlier Store", "x!=y or forward");
    probes.sequential(Kind.LOAD, Kind.STORE, "a Load can read its thread's later Store", "x!=y");
    probes.sequential(
        Kind.STORE, Kind.STORE, "the earlier of two Stores can be the one that lasts", "x!=y");
    return probes.findings;
  }

  static List<Finding> warnings(CycleSearch search, Table table) {
    Probes probes = new Probes(search, table);
    for (Kind first : StretchStep.ACCESSES) {
      for (Kind second : StretchStep.ACCESSES) {
        probes.fence(first, second);
      }
    }
    probes.probe(
        "incoherent-loads",
        "Loads of one address can see its values go backwards. To prevent it, put coherent or alias in Load / Load.",
        List.of(pair(Kind.LOAD, Kind.LOAD).folded()));
    probes.probe(
        "store-passes-branch",
        "A Store can pass a Branch that it depends on. It takes never in Branch / Store, and indep in Load / Branch, Load / Op and Op / Branch.",
        controlled(Kind.STORE));
    probes.transaction(Kind.TRANS);
    probes.transaction(Kind.COMMIT);
    return probes.findings;
  }

  /** Two accesses to different locations, with some steps between them. */
  static Stretch pair(Kind first, Kind second, StretchStep... between) {
    Stretch segment = Stretch.of(StretchStep.access(first, 0));
    for (StretchStep step : between) {
      segment = segment.plus(step);
    }
    return segment.plus(StretchStep.access(second, 1));
  }

  /** An access after a Branch on a loaded register, which is tested as it is or through an Op. */
  static List<Stretch> controlled(Kind second) {
    StretchStep branch = StretchStep.of(Kind.BRANCH).using(StretchStep.Use.VALUE);
    StretchStep op = StretchStep.of(Kind.OP).using(StretchStep.Use.VALUE);
    return List.of(pair(Kind.LOAD, second, branch), pair(Kind.LOAD, second, op, branch));
  }

  private void sequential(Kind first, Kind second, String fault, String cure) {
    probe(
        "not-sequential",
        "One thread alone is not sequential: "
            + fault
            + " to the same address. Put "
            + cure
            + " in "
            + first
            + " / "
            + second
            + ".",
        List.of(pair(first, second).folded()));
  }

  private void fence(Kind first, Kind second) {
    Stretch fenced = pair(first, second, StretchStep.of(Kind.FENCE));
    probe(
        "weak-fence",
        "A Fence does not keep a "
            + first
            + " before a later "
            + second
            + ". It takes never in "
            + first
            + " / Fence and Fence / "
            + second
            + ".",
        List.of(fenced.folded(), fenced));
  }

  /**
   * The engine keeps a transaction's own accesses inside it, so these cells show in its neighbours.
   */
  private void transaction(Kind mark) {
    boolean trans = mark == Kind.TRANS;
    boolean hardware = isOfAnArchitecture();
    String[] tags = hardware && knowsHardwareTransactions() ? new String[] {HTM} : new String[0];
    List<Cycle> cycles = new ArrayList<>();
    Set<String> cells = new LinkedHashSet<>();
    for (Kind outside : StretchStep.ACCESSES) {
      for (Kind inside : StretchStep.ACCESSES) {
        Stretch pair = trans ? pair(inside, outside) : pair(outside, inside);
        int member = trans ? 0 : 1;
        Stretch segment = pair.with(member, pair.steps().get(member).atomically(tags));
        Cycle cycle = firstAllowed(List.of(segment.folded(), segment));
        if (cycle != null) {
          cycles.add(cycle);
          cells.add(trans ? "Trans / " + outside : outside + " / Commit");
        }
      }
    }
    if (!cycles.isEmpty()) {
      String fault =
          trans
              ? "Trans does not hold later accesses back, so one can pass a whole transaction."
              : "Commit does not wait for earlier accesses, so a whole transaction can pass one.";
      report(
          "loose-transaction",
          fault
              + (hardware
                  ? TAGGED_CURE
                  : " It takes never in " + String.join(" and ", cells) + "."),
          Collections.min(
              cycles, Comparator.comparingInt(cycle -> Cycle.accesses(cycle.tested()))));
    }
  }

  /** Whether the table has the tags of an architecture's atomics or fences. */
  private boolean isOfAnArchitecture() {
    return !Collections.disjoint(table.tags(Kind.STORE), Set.of("atomic", "rcsc"))
        || table.tags(Kind.FENCE).containsAll(Set.of("pr", "pw"));
  }

  private boolean knowsHardwareTransactions() {
    return table.tags(Kind.TRANS).contains(HTM) || table.tags(Kind.COMMIT).contains(HTM);
  }

  /** Reports the first of the segments, which come smallest first, that the table reorders. */
  private void probe(String code, String message, List<Stretch> segments) {
    Cycle cycle = firstAllowed(segments);
    if (cycle != null) {
      report(code, message, cycle);
    }
  }

  private void report(String code, String message, Cycle cycle) {
    String description = "Allowed by " + table.name() + ".";
    findings.add(new Finding(code, message, cycle.example(code, description)));
  }

  private @Nullable Cycle firstAllowed(List<Stretch> segments) {
    for (Stretch segment : segments) {
      Cycle cycle = search.close(segment, List.of(table));
      if (cycle.allowedBy(table)) {
        return cycle;
      }
    }
    return null;
  }
}
