package stoat.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import stoat.execution.Semantics;
import stoat.program.Program;
import stoat.table.Table;

/**
 * Brute force: lists every path through each thread and every source for each Load, and then asks a
 * definition which of these executions it allows. It suits programs of up to about eight Loads.
 *
 * <pre>{@code
 * Reference.of(program).run(table).observation()
 * }</pre>
 *
 * <p>One instance serves any number of tables and semantics. It has no pick dependencies, and knows
 * pairs only under strict and sgla.
 */
public final class Reference {
  private final Program program;
  private final int unroll;
  private final boolean finalsAfterStops;
  private final Faults faults;
  private final List<Graph> executions = new ArrayList<>();

  private Reference(Program program, int unroll, boolean finalsAfterStops) {
    this(program, unroll, finalsAfterStops, Faults.of(program));
  }

  private Reference(Program program, int unroll, boolean finalsAfterStops, Faults faults) {
    this.finalsAfterStops = finalsAfterStops;
    this.program = program;
    this.unroll = unroll;
    this.faults = faults;
    choosePaths(List.of(), List.of());
  }

  public static Reference of(Program program) {
    return of(program, program.unroll() == null ? 2 : program.unroll());
  }

  public static Reference of(Program program, int unroll) {
    return new Reference(program, unroll, false);
  }

  /** With the final Loads even where a thread stops early. */
  static Reference withFinalsAfterStops(Program program, int unroll) {
    return new Reference(program, unroll, true);
  }

  /** The executions that have a serialization, whether or not they run to their end. */
  List<Graph> allowed(Table table) {
    Reordering.Cells cells = new Reordering.Cells(table);
    return executions.stream().filter(graph -> serializable(graph, cells, false)).toList();
  }

  /** The executions that have a serialization. */
  public Answer run(Table table) {
    return run(table, Semantics.STRICT);
  }

  public Answer run(Table table, Semantics semantics) {
    Reordering.Cells cells = new Reordering.Cells(table);
    return switch (semantics) {
      case STRICT, OPACITY -> answer(graph -> serializable(graph, cells, false), graph -> true);
      case JUNK -> withJunk().run(table);
      case SGLA -> answer(graph -> serializable(graph.inPlace(), cells, true), graph -> true);
      case RULES -> run(table, Rule.STRICT);
      case RELAXED -> run(table, Rule.RELAXED);
      case SS, SSS, SFS -> answer(graph -> SerialOrder.exists(graph, semantics), graph -> true);
    };
  }

  /** The executions in which a Load may also read the junk that comes before a plain Store. */
  Reference withJunk() {
    return new Reference(program, unroll, finalsAfterStops, faults.withJunk());
  }

  /** The executions in which the given rules hold. */
  public Answer run(Table table, Set<Rule> rules) {
    Reordering.Cells cells = new Reordering.Cells(table);
    return answer(
        graph -> graph.seesItsSources() && new Closure(graph, cells.of(graph), rules).holds(),
        graph -> serializable(graph, cells, false));
  }

  /**
   * ⊏ by rules a to e, as pairs of keys of the Load-Store graph, for each finished execution in
   * which they close without a cycle, by its {@link Behaviour#identity}.
   */
  public Map<String, Set<List<String>>> orders(Table table) {
    Reordering.Cells cells = new Reordering.Cells(table);
    Map<String, Set<List<String>>> orders = new HashMap<>();
    for (Graph graph : executions) {
      Closure closure = new Closure(graph, cells.of(graph), Rule.STRICT);
      if (graph.isFinished() && graph.seesItsSources() && closure.holds()) {
        Set<List<String>> pairs = new HashSet<>();
        for (Event first : graph.events) {
          for (Event second : graph.events) {
            if (first.key != null && second.key != null && closure.order.holds(first, second)) {
              pairs.add(List.of(first.key, second.key));
            }
          }
        }
        orders.put(Behaviour.of(graph, true).identity(), pairs);
      }
    }
    return orders;
  }

  public int unroll() {
    return unroll;
  }

  /** The executions that run to their end and pass the filter, allowed or not. */
  List<Graph> finished() {
    return executions.stream()
        .filter(graph -> graph.isFinished() && graph.satisfies(program.question().filter()))
        .toList();
  }

  /** The same by {@link Behaviour#identity}. */
  Map<String, Graph> byIdentity() {
    Map<String, Graph> graphs = new HashMap<>();
    finished().forEach(graph -> graphs.putIfAbsent(Behaviour.of(graph, true).identity(), graph));
    return graphs;
  }

  /** How many executions there are, allowed or not: the cost of each {@code run}. */
  public int size() {
    return executions.size();
  }

  private static boolean serializable(Graph graph, Reordering.Cells cells, boolean onlyLock) {
    return graph.seesItsSources() && Serialization.exists(graph, cells.of(graph), onlyLock);
  }

  private Answer answer(Predicate<Graph> allowed, Predicate<Graph> serializable) {
    List<Behaviour> graphs = new ArrayList<>();
    long filtered = 0;
    boolean bounded = false;
    boolean faulted = false;
    for (Graph graph : executions) {
      if (!allowed.test(graph)) {
        continue;
      }
      bounded |= graph.ends(ThreadPath.End.CUT);
      faulted |= graph.ends(ThreadPath.End.FAULT);
      if (graph.isFinished() && graph.satisfies(program.question().filter())) {
        graphs.add(Behaviour.of(graph, serializable.test(graph)));
      } else if (graph.isFinished()) {
        filtered++;
      }
    }
    return new Answer(graphs, filtered, bounded, faulted);
  }

  /** {@code chosen} has the guesses of the first threads, {@code guesses} the next one's so far. */
  private void choosePaths(List<List<Boolean>> chosen, List<Boolean> guesses) {
    if (chosen.size() == program.threads().size()) {
      chooseSources(new Graph(program, chosen, unroll, faults, finalsAfterStops), 0);
      return;
    }
    ThreadPath path =
        new ThreadPath(program, chosen.size(), guesses, unroll, faults, new ArrayList<>());
    if (path.end == ThreadPath.End.OUT_OF_GUESSES) {
      choosePaths(chosen, plus(guesses, false));
      choosePaths(chosen, plus(guesses, true));
    } else {
      choosePaths(plus(chosen, guesses), List.of());
    }
  }

  private void chooseSources(Graph graph, int index) {
    if (graph.isContradictory()) {
      return;
    }
    if (index < graph.loads.size()) {
      Event load = graph.loads.get(index);
      for (Event store : graph.stores) {
        if (graph.address(load) == null
            || graph.address(store) == null
            || graph.sameAddress(load, store)) {
          chooseSources(graph.withSource(load, store), index + 1);
        }
      }
    } else if (!graph.isOutOfThinAir()) {
      executions.add(graph);
    }
  }

  static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
