package stoat.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import stoat.base.Kind;
import stoat.base.Value;
import stoat.program.Condition;
import stoat.program.Expr;
import stoat.program.Instruction;
import stoat.program.Instruction.While;
import stoat.program.Place;
import stoat.program.Program;
import stoat.program.Width;
import stoat.reference.ThreadPath.End;
import stoat.reference.ThreadPath.Iteration;
import stoat.table.Table;

/**
 * Idle iterations, settled results and hangs, read off their definitions. Every loop is unrolled in
 * full, so a thread that waits in vain spins until it is cut. It knows no pairs, and aborts only in
 * attempts.
 */
final class Spinning {
  private final Program program;
  private final List<Graph> graphs;

  /** The same executions, each with a final Load of every location. */
  private final List<Graph> watched;

  private final IdentityHashMap<While, Set<String>> live = new IdentityHashMap<>();

  Spinning(Program program, int unroll, Table table) {
    this.program = program;
    graphs = Reference.of(program, unroll).allowed(table);
    List<Place> locations = new ArrayList<>();
    program.memory().keySet().forEach(name -> locations.add(new Place.Location(name, Width.FULL)));
    Program everything =
        program.withQuestion(program.question().exists(Condition.always(), "", locations));
    watched = Reference.withFinalsAfterStops(everything, unroll).allowed(table);
    for (int thread = 0; thread < program.threads().size(); thread++) {
      Set<String> shown = new HashSet<>();
      for (Place place : program.question().shown()) {
        if (place instanceof Place.Register register && register.thread() == thread) {
          shown.add(register.register());
        }
      }
      liveBefore(program.threads().get(thread).body(), shown, new HashMap<>());
    }
  }

  /** The finished executions in which none of the chosen loops has an idle iteration. */
  Set<Behaviour> without(Predicate<While> pruned) {
    return graphs.stream()
        .filter(Graph::isFinished)
        .filter(
            graph ->
                graph.paths.stream()
                    .flatMap(path -> path.iterations.stream())
                    .noneMatch(round -> pruned.test(round.loop()) && isIdle(graph, round)))
        .map(graph -> Behaviour.of(graph, true))
        .collect(Collectors.toSet());
  }

  /** Whether a loop is cut, other than an await that has run an idle iteration. */
  boolean isBounded() {
    return graphs.stream()
        .anyMatch(
            graph ->
                graph.paths.stream()
                    .filter(path -> path.end == End.CUT)
                    .anyMatch(
                        path ->
                            path.ofCutLoop.stream()
                                .noneMatch(
                                    r -> r.loop().form() == While.Form.AWAIT && isIdle(graph, r))));
  }

  boolean isSettled() {
    return graphs.stream()
        .allMatch(
            graph ->
                graph.paths.stream()
                    .filter(path -> path.end == End.CUT)
                    .allMatch(path -> path.ofCutLoop.stream().anyMatch(r -> isIdle(graph, r))));
  }

  List<Integer> failed() {
    Set<Integer> lines = new TreeSet<>();
    graphs.forEach(
        graph ->
            graph.paths.stream()
                .filter(path -> path.end == End.FAILED)
                .forEach(path -> lines.add(path.failedLine)));
    return List.copyOf(lines);
  }

  boolean hangs() {
    return watched.stream()
        .anyMatch(
            graph ->
                !graph.isFinished()
                    && graph.paths.stream()
                        .allMatch(path -> path.end == End.FINISHED || isStuck(graph, path)));
  }

  private boolean isStuck(Graph graph, ThreadPath path) {
    if (path.end != End.CUT || path.ofCutLoop.isEmpty()) {
      return false;
    }
    Iteration last = path.ofCutLoop.get(path.ofCutLoop.size() - 1);
    return isIdle(graph, last)
        && !last.assigned().contains(ThreadPath.FAILURE)
        && last.events().stream()
            .noneMatch(
                event -> event.trans != null && event.trans.attempt && event.trans.unfinished)
        && last.events().stream()
            .filter(event -> event.kind == Kind.LOAD)
            .allMatch(load -> Objects.equals(graph.value(load), lastValue(graph, load)));
  }

  private static Value lastValue(Graph graph, Event load) {
    Value.Address address = (Value.Address) graph.address(load);
    return graph.last(new Place.Location(address.location(), Width.FULL));
  }

  private boolean isIdle(Graph graph, Iteration round) {
    Event load = null;
    for (Event event : round.events()) {
      load = event.kind == Kind.LOAD ? event : load;
      boolean writesBack =
          load != null
              && event.trans != null
              && event.origin != null
              && event.origin.position().equals(load.origin.position())
              && Objects.equals(graph.value(event), graph.value(load));
      if (event.kind == Kind.STORE && !writesBack) {
        return false;
      }
    }
    return round.assigned().stream().noneMatch(live.get(round.loop())::contains);
  }

  private Set<String> liveBefore(
      List<Instruction> block, Set<String> after, Map<String, Set<String>> exits) {
    Set<String> before = after;
    for (int i = block.size() - 1; i >= 0; i--) {
      before = liveBefore(block.get(i), before, exits);
    }
    return new HashSet<>(before);
  }

  private Set<String> liveBefore(
      Instruction instruction, Set<String> after, Map<String, Set<String>> exits) {
    Set<String> before = new HashSet<>(after);
    if (instruction instanceof Instruction.Op op) {
      before.remove(op.register());
      read(op.value(), before);
    } else if (instruction instanceof Instruction.Load load) {
      before.remove(load.register());
      read(load.address(), before);
    } else if (instruction instanceof Instruction.Store store) {
      read(store.address(), before);
      read(store.value(), before);
    } else if (instruction instanceof Instruction.Assert claim) {
      read(claim.condition(), before);
    } else if (instruction instanceof Instruction.If test) {
      before = liveBefore(test.then(), after, exits);
      before.addAll(liveBefore(test.otherwise(), after, exits));
      read(test.condition(), before);
    } else if (instruction instanceof Instruction.Atomic atomic) {
      before = liveBefore(atomic.body(), after, exits);
    } else if (instruction instanceof Instruction.Try attempt) {
      before = liveBefore(attempt.attempt(), after, exits);
      before.addAll(liveBefore(attempt.handler(), after, exits));
    } else if (instruction instanceof Instruction.Abort) {
      before.clear();
    } else if (instruction instanceof Instruction.Block block) {
      exits.put(block.name(), after);
      before = liveBefore(block.body(), after, exits);
    } else if (instruction instanceof Instruction.Exit exit) {
      before = exits.get(exit.block());
    } else if (instruction instanceof While loop) {
      before = liveBeforeLoop(loop, after, exits);
    } else if (!(instruction instanceof Instruction.Fence)) {
      throw new UnsupportedOperationException(instruction + " in " + program.name());
    }
    return before;
  }

  private Set<String> liveBeforeLoop(
      While loop, Set<String> after, Map<String, Set<String>> exits) {
    Set<String> atBody = live.computeIfAbsent(loop, key -> new HashSet<>());
    while (true) {
      Set<String> atBranch = new HashSet<>(atBody);
      atBranch.addAll(loop.condition().equals(Expr.of(1)) ? Set.of() : after);
      read(loop.condition(), atBranch);
      Set<String> atTest = liveBefore(loop.test(), atBranch, exits);
      if (!atBody.addAll(liveBefore(loop.body(), atTest, exits))) {
        return loop.form() == While.Form.DO ? atBody : atTest;
      }
    }
  }

  private static void read(Expr expr, Set<String> into) {
    if (expr instanceof Expr.Register register) {
      into.add(register.name());
    } else if (expr instanceof Expr.Binary binary) {
      read(binary.left(), into);
      read(binary.right(), into);
    }
  }
}
