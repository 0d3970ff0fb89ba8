package stoat.reference;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Semantics;
import stoat.program.Program;
import stoat.reference.CellGraph.Read;
import stoat.table.Table;

/**
 * Brute force for accesses of several sizes: every path, every source for every cell of each Load,
 * and a search for a serialization in which an access is one step. It knows the executions that run
 * to their end, under the four semantics that use a table.
 */
final class CellReference {
  private final Program program;
  private final int cellBytes;
  private final List<CellGraph> executions = new ArrayList<>();
  private int budget;

  /** Gives up once it has tried {@code budget} choices. */
  CellReference(Program program, int cellBytes, int budget) {
    this.program = program;
    this.cellBytes = cellBytes;
    this.budget = budget;
    choosePaths(List.of(), List.of());
  }

  boolean isComplete() {
    return budget > 0;
  }

  /** Each allowed execution as {@link #describe(Execution)} has it. */
  List<String> allowed(Table table, Semantics semantics) {
    List<String> allowed = new ArrayList<>();
    for (CellGraph graph : executions.stream().filter(CellGraph::seesItsSources).toList()) {
      boolean serializable = new Walk(graph, table, semantics == Semantics.SGLA).exists();
      boolean closes =
          (semantics == Semantics.RULES || semantics == Semantics.RELAXED)
              && new CellOrder(graph, table)
                  .closes(semantics == Semantics.RULES ? Rule.STRICT : Rule.RELAXED);
      if (serializable || closes) {
        allowed.add(graph.describe() + (serializable ? "" : " by the rules alone"));
      }
    }
    return allowed;
  }

  /** Every execution, allowed or not. */
  List<String> all() {
    return executions.stream().map(CellGraph::describe).toList();
  }

  static String describe(Execution execution) {
    Map<Node, String> keys = Behaviour.keys(execution);
    Map<String, List<String>> sources = new TreeMap<>();
    execution
        .sources()
        .forEach(
            (load, source) ->
                sources.put(
                    keys.get(load),
                    execution.byteSources().getOrDefault(load, List.of(source)).stream()
                        .map(keys::get)
                        .toList()));
    Behaviour behaviour = Behaviour.of(execution);
    return sources + " on " + behaviour.path() + " to " + behaviour.state();
  }

  private void choosePaths(List<List<Boolean>> chosen, List<Boolean> guesses) {
    int unroll = program.unroll() == null ? 2 : program.unroll();
    if (chosen.size() == program.threads().size()) {
      CellGraph graph = new CellGraph(program, chosen, unroll, cellBytes);
      if (graph.isFinished()) {
        chooseSources(graph, 0);
      }
    } else if (new ThreadPath(
                program, chosen.size(), guesses, unroll, Faults.NONE, new ArrayList<>())
            .end
        == ThreadPath.End.OUT_OF_GUESSES) {
      choosePaths(chosen, Reference.plus(guesses, false));
      choosePaths(chosen, Reference.plus(guesses, true));
    } else {
      choosePaths(Reference.plus(chosen, guesses), List.of());
    }
  }

  private void chooseSources(CellGraph graph, int index) {
    if (--budget <= 0 || graph.isContradictory()) {
      return;
    }
    if (index < graph.reads.size()) {
      Read read = graph.reads.get(index);
      for (Event store : graph.stores()) {
        if (graph.mayCover(store, read)) {
          chooseSources(graph.withSource(read, store), index + 1);
        }
      }
    } else if (!graph.isOutOfThinAir()) {
      executions.add(graph);
    }
  }

  /** The search for a serialization, as in {@link Serialization} but cell by cell. */
  private static final class Walk {
    private final CellGraph graph;
    private final CellOrder local;
    private final boolean onlyLock;
    private final Set<BitSet> deadEnds = new HashSet<>();

    Walk(CellGraph graph, Table table, boolean onlyLock) {
      this.graph = graph;
      this.onlyLock = onlyLock;
      local = new CellOrder(graph, table);
    }

    boolean exists() {
      return !local.order.hasCycle() && completes(new BitSet(), null);
    }

    private boolean completes(BitSet done, @Nullable Event open) {
      if (done.cardinality() == local.nodes.size()) {
        return true;
      }
      for (Event next : deadEnds.add(done) ? local.nodes : List.<Event>of()) {
        boolean mayEnter = open == null || next.trans == open || (onlyLock && next.trans == null);
        if (!done.get(next.id) && mayEnter && local.order.isReady(next, done) && fits(next, done)) {
          BitSet more = (BitSet) done.clone();
          more.set(next.id);
          if (completes(
              more, next.kind == Kind.COMMIT ? null : next.trans != null ? next.trans : open)) {
            return true;
          } else if (next.kind != Kind.STORE && next.kind != Kind.TRANS) {
            return false;
          }
        }
      }
      return false;
    }

    private boolean fits(Event next, BitSet done) {
      return graph.readsOf(next).stream().allMatch(read -> returnsItsSource(read, done))
          && (next.kind != Kind.STORE
              || graph.reads.stream().noneMatch(read -> harms(next, read, done)));
    }

    private boolean returnsItsSource(Read read, BitSet done) {
      Event buffered = null;
      for (Event store : graph.stores()) {
        buffered = !done.get(store.id) && local.mayForward(store, read) ? store : buffered;
      }
      Event source = graph.source(read);
      return buffered == null ? done.get(source.id) : buffered == source && local.isForwarded(read);
    }

    /** Whether the Store, taken now, would come too early for one cell of a Load. */
    private boolean harms(Event store, Read read, BitSet done) {
      Event source = graph.source(read);
      if (store == source) {
        return graph.stores().stream()
            .anyMatch(
                other -> other != store && !done.get(other.id) && local.mayForward(other, read));
      }
      List<Event> first = new ArrayList<>(local.hazards(read, store));
      first.add(read.load());
      graph.stores().stream()
          .filter(closing -> closing.pair == read.load() && closing.thread != store.thread)
          .forEach(first::add);
      return graph.countsFor(store, read)
          && done.get(source.id)
          && first.stream().anyMatch(node -> !done.get(node.id));
    }
  }
}
