package stoat.engine.path;

import static stoat.engine.undo.Bits.NONE;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.unroll.Liveness;
import stoat.engine.unroll.Loop;
import stoat.execution.Semantics;
import stoat.program.Operator;
import stoat.table.Table;

/** Whether the iteration that a path has just run was idle. */
public final class Iterations {
  private static final int ORDERING = Cells.NEVER | Cells.ALIASING;

  private final Table table;
  private final Semantics semantics;

  Iterations(Table table, Semantics semantics) {
    this.table = table;
    this.semantics = semantics;
  }

  /** A test that holds if the nodes from the index {@code start} to {@code last} are idle. */
  Term areIdle(Loop loop, int start, @Nullable Vertex last) {
    Term idle = null;
    for (Vertex node = last; node != null && node.index >= start; node = node.previous) {
      Vertex load = node.kind == Kind.STORE ? loadOf(node) : node;
      if (load == null || isLive(loop, node) || (load != node && !mayBeLeftOut(load, node))) {
        return Term.ZERO;
      } else if (load != node) {
        Term read = Term.cast(node.step.width(), Term.result(load));
        Term same = Term.binary(Operator.EQ, read, Term.cast(node.step.width(), node.value));
        idle = idle == null ? same : Term.binary(Operator.AND_ALSO, same, idle);
      }
    }
    return idle == null ? Term.constant(1) : idle;
  }

  /** For a Store that is one step with a Load of its address, as in a swap or a pair, that Load. */
  public static @Nullable Vertex loadOf(Vertex store) {
    Vertex load = store.pair != null ? store.pair : store.previousAccess;
    boolean together =
        load != null
            && store.step.updates()
            && load.kind == Kind.LOAD
            && (store.pair != null
                || (store.transaction != NONE && store.transaction == load.transaction));
    return together ? load : null;
  }

  /** Whether a Store that writes back what its Load read is sure to change nothing. */
  public boolean mayBeLeftOut(Vertex load, Vertex store) {
    // The other semantics let a plain Store come between the two, which the write-back would undo.
    boolean atomic =
        semantics == Semantics.STRICT
            || semantics == Semantics.OPACITY
            || semantics == Semantics.JUNK
            || semantics == Semantics.RULES;
    boolean whole =
        store.step.part().count() == 1
            && load.step.part().count() == 1
            && store.sibling() == null
            && load.sibling() == null
            && store.step.width().bytes() == load.step.width().bytes();
    Set<String> tags = store.step.tags();
    return atomic
        && whole
        && (store.follows(load) || has(Kind.LOAD, load.step.tags(), Kind.STORE, tags, ORDERING))
        && has(Kind.STORE, Set.of(), Kind.STORE, tags, ORDERING)
        && (!store.step.isReread() || holdsLaterLoads(load, store));
  }

  /** Otherwise the thread could read the value from its own Store before anyone else wrote it. */
  private boolean holdsLaterLoads(Vertex load, Vertex store) {
    int afterStore = ORDERING | Cells.OBSERVED | (store.pair != null ? Cells.PAIRED : 0);
    return has(Kind.LOAD, load.step.tags(), Kind.LOAD, Set.of(), ORDERING)
        || has(Kind.STORE, store.step.tags(), Kind.LOAD, Set.of(), afterStore);
  }

  private boolean has(Kind first, Set<String> tags, Kind second, Set<String> others, int words) {
    return (Cells.mask(table.matching(first, tags, second, others)) & words) != 0;
  }

  private static boolean isLive(Loop loop, Vertex node) {
    String target = node.step.target();
    return (target != null && loop.isLive(target))
        || (node.kind == Kind.LOAD && node.step.paired() && loop.isLive(Liveness.RESERVATION));
  }
}
