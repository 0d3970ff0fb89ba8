package stoat.analysis.cycle;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stoat.analysis.search.Specimen;
import stoat.audit.Example;
import stoat.base.Kind;
import stoat.table.Table;

/**
 * A program whose outcome needs a cycle: through the segment under test from entry to exit, and
 * from there back to the entry by way of what another thread writes or sees.
 *
 * @param observer the other thread; null if the segment closes the cycle by itself
 */
public record Cycle(Stretch tested, @Nullable Stretch observer) implements Specimen {
  /** How many accesses {@link #close} gives a segment's cycle. */
  public static int accesses(Stretch tested) {
    return tested.accesses() + (tested.stale() ? (bothLoads(tested) ? 1 : 0) : 2);
  }

  /**
   * Closes a segment with as few accesses as possible. The observer is the plainest that {@code
   * ordered} accepts, and at worst a transaction, which holds together under any table.
   */
  public static Cycle close(Stretch tested, Predicate<Stretch> ordered) {
    int entry = tested.entry().location();
    if (tested.stale()) {
      return new Cycle(
          tested, bothLoads(tested) ? Stretch.of(StretchStep.access(Kind.STORE, entry)) : null);
    }
    StretchStep first =
        StretchStep.access(opposite(tested.exit().kind()), tested.exit().location());
    StretchStep second = StretchStep.access(opposite(tested.entry().kind()), entry);
    for (Stretch observer :
        List.of(Stretch.of(first, second), Stretch.of(first, StretchStep.of(Kind.FENCE), second))) {
      if (ordered.test(observer)) {
        return new Cycle(tested, observer);
      }
    }
    StretchStep opening = first.atomically();
    return new Cycle(tested, Stretch.of(opening, second.in(opening.transaction())));
  }

  int threads() {
    return observer == null ? 1 : 2;
  }

  /** Asks the engine whether a table allows the outcome. */
  public boolean allowedBy(Table table) {
    return CycleSearch.allows(table, new ProgramWriter(this).write("cycle", ""));
  }

  @Override
  public Example example(String name, String description) {
    String text = new ProgramWriter(this).write(name, description);
    return new Example(name, text, accesses(tested), threads());
  }

  private static boolean bothLoads(Stretch segment) {
    return segment.entry().kind() == Kind.LOAD && segment.exit().kind() == Kind.LOAD;
  }

  private static Kind opposite(Kind kind) {
    return kind == Kind.LOAD ? Kind.STORE : Kind.LOAD;
  }
}
