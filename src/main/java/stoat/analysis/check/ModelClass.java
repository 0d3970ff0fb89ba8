package stoat.analysis.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import stoat.analysis.cycle.Cycle;
import stoat.analysis.cycle.Stretch;
import stoat.analysis.cycle.StretchStep;
import stoat.base.Kind;
import stoat.table.Table;

/**
 * The classes of section 3.2 of Guerraoui, Henzinger, Kapalka and Singh, Transactions in the
 * Jungle. A table is in one if it keeps that pair of accesses to different addresses in order:
 * reads (r) and writes (w), independent (i), control-dependent (c) or data-dependent (d).
 */
public enum ModelClass {
  MRR_I,
  MRR_C,
  MRR_D,
  MRW_I,
  MRW_C,
  MRW_D,
  MWR,
  MWW;

  /** What one of the paper's theorems says about a transactional memory (TM) on a table. */
  public record Consequence(int theorem, String message) {}

  /** Runs each class's programs. Their observer is a transaction, so that no cell is read. */
  static List<ModelClass> of(Table table) {
    List<ModelClass> classes = new ArrayList<>();
    for (ModelClass candidate : values()) {
      if (candidate.pairs().stream()
          .noneMatch(pair -> Cycle.close(pair, observer -> false).allowedBy(table))) {
        classes.add(candidate);
      }
    }
    return classes;
  }

  /** Theorems 1, 3, 4 and 5, as far as a table of these classes meets their premises. */
  public static List<Consequence> consequences(List<ModelClass> classes) {
    List<Consequence> all = new ArrayList<>();
    all.add(
        classes.isEmpty()
            ? new Consequence(
                3, "A TM can guarantee opacity with no instrumentation of plain accesses.")
            : new Consequence(
                1, "No TM can guarantee opacity unless it instruments plain accesses."));
    if (Collections.disjoint(classes, List.of(MRR_I, MRR_C, MRR_D))) {
      all.add(
          new Consequence(
              4, "Plain Loads need no instrumentation if each plain Store runs as a transaction."));
      if (!classes.contains(MWR)) {
        all.add(
            new Consequence(
                5,
                "Plain Loads need no instrumentation, and plain Stores only a constant-time one."));
      }
    }
    return all;
  }

  /** Every way to write this class's pair. A dependency may be direct or go through an Op. */
  private List<Stretch> pairs() {
    return switch (this) {
      case MRR_I -> List.of(Probes.pair(Kind.LOAD, Kind.LOAD));
      case MRR_C -> Probes.controlled(Kind.LOAD);
      case MRR_D -> dependent(Kind.LOAD, StretchStep.Use.ADDRESS);
      case MRW_I -> List.of(Probes.pair(Kind.LOAD, Kind.STORE));
      case MRW_C -> Probes.controlled(Kind.STORE);
      case MRW_D -> dependent(Kind.STORE, StretchStep.Use.ADDRESS, StretchStep.Use.VALUE);
      case MWR -> List.of(Probes.pair(Kind.STORE, Kind.LOAD));
      case MWW -> List.of(Probes.pair(Kind.STORE, Kind.STORE));
    };
  }

  private static List<Stretch> dependent(Kind second, StretchStep.Use... uses) {
    StretchStep load = StretchStep.access(Kind.LOAD, 0);
    List<Stretch> pairs = new ArrayList<>();
    for (StretchStep.Use use : uses) {
      StretchStep user = StretchStep.access(second, 1).using(use);
      pairs.add(Stretch.of(load, user));
      pairs.add(Stretch.of(load, StretchStep.of(Kind.OP).using(StretchStep.Use.VALUE), user));
    }
    return pairs;
  }

  /** As in {@code Mrr-d}. */
  @Override
  public String toString() {
    return "M" + name().substring(1).toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
