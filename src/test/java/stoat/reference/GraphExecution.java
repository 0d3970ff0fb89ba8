package stoat.reference;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Value;
import stoat.program.Program;
import stoat.table.Table;

/**
 * The procedure of section 4.1: keep a set of behaviours, copy one at each choice of a candidate
 * Store, and discard duplicates. It allows what rules a to e allow. Faults are beyond it.
 */
public final class GraphExecution {
  private final Program program;
  private final Reordering.Cells cells;
  private final boolean oneTransactionAtATime;
  private final Set<Map<String, String>> seen = new HashSet<>();
  private final Deque<Map<String, String>> behaviours = new ArrayDeque<>();
  private final Map<List<List<Boolean>>, Graph> generated = new HashMap<>();
  private final List<Behaviour> complete = new ArrayList<>();
  private long duplicates;

  private GraphExecution(Program program, Table table, boolean oneTransactionAtATime) {
    this.program = program;
    this.cells = new Reordering.Cells(table);
    this.oneTransactionAtATime = oneTransactionAtATime;
    behaviours.add(Map.of());
    while (!behaviours.isEmpty()) {
      refine(behaviours.remove());
    }
  }

  /** As the paper has it: a transaction that has resolved a Load runs alone to its last Load. */
  public static GraphExecution asPublished(Program program, Table table) {
    return new GraphExecution(program, table, true);
  }

  /** As section 5 has it: Loads resolve anywhere, and a behaviour with a cycle is discarded. */
  public static GraphExecution speculating(Program program, Table table) {
    return new GraphExecution(program, table, false);
  }

  /** The {@link Behaviour#identity} of each execution found. */
  public List<String> identities() {
    return complete.stream().map(Behaviour::identity).toList();
  }

  /** How many behaviours were reached again and discarded. */
  public long duplicates() {
    return duplicates;
  }

  /** A behaviour is its sources, from key to key: the rest follows from them. */
  private void refine(Map<String, String> sources) {
    Graph graph = generateAndExecute(sources);
    Reordering reordering = cells.of(graph);
    Closure closure = new Closure(graph, reordering, Rule.STRICT);
    if (graph.isContradictory() || !closure.holds()) {
      return;
    }
    List<Event> unresolved =
        graph.loads.stream().filter(load -> graph.source(load) == null).toList();
    if (unresolved.isEmpty()
        && graph.isFinished()
        && !graph.isOutOfThinAir()
        && graph.seesItsSources()
        && graph.satisfies(program.question().filter())) {
      complete.add(Behaviour.of(graph, true));
    }
    List<Event> running = unresolved.stream().filter(load -> hasBegun(load.trans, graph)).toList();
    for (Event load : oneTransactionAtATime && !running.isEmpty() ? running : unresolved) {
      if (graph.address(load) != null
          && unresolved.stream().noneMatch(other -> closure.order.holds(other, load))) {
        for (Event store : graph.stores) {
          if (isCandidate(store, load, graph, closure.order)) {
            resolve(sources, load, store);
          }
        }
      }
    }
  }

  private static boolean hasBegun(@Nullable Event trans, Graph graph) {
    return trans != null
        && graph.loads.stream().anyMatch(load -> load.trans == trans && graph.source(load) != null);
  }

  private void resolve(Map<String, String> sources, Event load, Event store) {
    Map<String, String> copy = new HashMap<>(sources);
    copy.put(load.key, store.key);
    if (seen.add(copy)) {
      behaviours.add(copy);
    } else {
      duplicates++;
    }
  }

  /** Conditions (i) and (ii) of section 4. Rules d and e reject what (iii) and (iv) would. */
  private static boolean isCandidate(Event store, Event load, Graph graph, Order order) {
    return graph.countsFor(store, load)
        && graph.events.stream()
            .filter(prior -> prior == store || (prior.kind.isAccess() && order.holds(prior, store)))
            .allMatch(prior -> graph.value(prior) != null && graph.address(prior) != null)
        && graph.stores.stream()
            .noneMatch(
                other ->
                    graph.countsFor(other, load)
                        && order.holds(store, other)
                        && order.holds(other, load));
  }

  /** Steps 1 and 2, until every thread has ended or waits at a Branch that is not resolved. */
  private Graph generateAndExecute(Map<String, String> sources) {
    List<List<Boolean>> decided = Collections.nCopies(program.threads().size(), List.of());
    Graph graph = graph(decided, sources);
    for (int thread = 0; thread < decided.size(); thread++) {
      Operand condition = graph.paths.get(thread).undecided;
      Value value = condition == null ? null : graph.value(condition);
      if (value != null) {
        decided = new ArrayList<>(decided);
        decided.set(thread, Reference.plus(decided.get(thread), Operand.isTrue(value)));
        graph = graph(decided, sources);
        thread = -1;
      }
    }
    return graph;
  }

  private Graph graph(List<List<Boolean>> decided, Map<String, String> sources) {
    Graph graph =
        generated.computeIfAbsent(decided, key -> new Graph(program, key, 2, Faults.NONE));
    for (Event load : graph.loads) {
      for (Event store : graph.stores) {
        graph = store.key.equals(sources.get(load.key)) ? graph.withSource(load, store) : graph;
      }
    }
    return graph;
  }
}
