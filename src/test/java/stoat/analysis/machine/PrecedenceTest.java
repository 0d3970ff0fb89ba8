package stoat.analysis.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import stoat.analysis.Trial;
import stoat.audit.Bound;
import stoat.litmus.isa.Architecture;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.work.Progress;

/** The search trusts its prediction of what a table orders. This holds it against the engine. */
class PrecedenceTest {
  private static final int SAMPLE = Integer.getInteger("stoat.drawn", 150);

  /** It keeps the accesses to one location in order, and no others. */
  private static final Table BARE =
      Trial.table(
          "alpha",
          "Load / Op: -",
          "Load / Branch: -",
          "Branch / Store: -",
          "Load / Load: coherent",
          "Load / Store: alias",
          "Store / Load: forward",
          "Load / Fence: -",
          "Store / Fence: -",
          "Load / Commit: -",
          "Store / Commit: -",
          "Trans / Load: -",
          "Trans / Store: -",
          "Commit / Trans: -");

  @ParameterizedTest
  @EnumSource(names = {"RISCV", "AARCH64", "X86_64"})
  void theEngineConfirmsEachRingInWhichACycleIsPredicted(Architecture architecture) {
    Repertoire repertoire = Repertoire.of(architecture);
    Table table = Tables.named(architecture.table);
    List<Sketch> links =
        new MachineSearch(repertoire, Bound.MACHINE, new Progress()).linksOf(table);
    Contrast contrast =
        new Contrast(
            List.of(new Precedence(table, repertoire)), List.of(new Precedence(BARE, repertoire)));
    Observers observers = new Observers(repertoire, contrast, links);
    List<Ring> rings = new ArrayList<>();
    links.forEach(link -> rings.addAll(observers.close(link)));
    // In a stale ring, a value may have to come out of thin air.
    rings.removeIf(Ring::stale);
    Collections.shuffle(rings, new Random(Long.getLong("stoat.seed", 1)));
    int run = 0;
    for (Ring ring : rings.subList(0, Math.min(SAMPLE, rings.size()))) {
      Candidate test = RingWriter.write(architecture, ring);
      if (test != null) {
        assertThat(test.judge(List.of(table), List.of(BARE))).as(test.text()).isNotNull();
        run++;
      }
    }
    assertThat(run).isGreaterThan(Math.min(SAMPLE, rings.size()) / 2).isGreaterThan(10);
  }
}
