package stoat.engine.replay;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import stoat.base.Kind;
import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
import stoat.engine.path.Vertex;
import stoat.engine.semantics.Checker;
import stoat.execution.Node;
import stoat.execution.Why;
import stoat.execution.Witness;

/** One serialization of an allowed execution, in which no more can be put in program order. */
public final class Serialization {
  private final Nodes nodes;
  private final Checker checker;
  private final List<Vertex> serial = new ArrayList<>();

  public Serialization(FoundExecution execution) {
    nodes = execution.index();
    Replay replay = new Replay(nodes, null).generateAll();
    checker = replay.checker;
    nodes.loads.forEach(replay::resolve);
    if (checker.close() && checker.propagate() && checker.serializes(false)) {
      for (int thread = 0; thread < nodes.plan.threads; thread++) {
        keepProgramOrder(
            Arrays.stream(nodes.choices.path(thread))
                .filter(vertex -> vertex.slot != NONE && vertex.step.part().index() == 0)
                .toList());
      }
      checker.serializes(true);
      sort();
    }
  }

  /** The Load-Store nodes in order, or just the Trans where no table is used; empty if none. */
  public List<Node> order() {
    return serial.stream()
        .filter(vertex -> nodes.plan.semantics.usesTable() || vertex.kind == Kind.TRANS)
        .map(nodes::node)
        .toList();
  }

  /** The pairs of accesses that run out of program order. */
  public List<Witness.Reordering> reordered() {
    List<Witness.Reordering> pairs = new ArrayList<>();
    List<Vertex> accesses = serial.stream().filter(vertex -> vertex.kind.isAccess()).toList();
    for (int i = 0; i < accesses.size(); i++) {
      for (Vertex later : accesses.subList(i + 1, accesses.size())) {
        if (later.isEarlierThan(accesses.get(i))) {
          pairs.add(CellWords.reordering(nodes, later, accesses.get(i)));
        }
      }
    }
    pairs.sort(
        Comparator.comparingInt((Witness.Reordering pair) -> pair.first().id())
            .thenComparingInt(pair -> pair.second().id()));
    return List.copyOf(pairs);
  }

  private void keepProgramOrder(List<Vertex> path) {
    Graph graph = checker.graph;
    for (int distance = 1; distance < path.size(); distance++) {
      for (int i = 0; i + distance < path.size(); i++) {
        int first = path.get(i).slot;
        int second = path.get(i + distance).slot;
        if (!graph.order.relates(first, second)) {
          int mark = graph.mark();
          graph.add(first, second, Why.CASE);
          if (!checker.propagate() || !checker.serializes(false)) {
            graph.undo(mark);
          }
        }
      }
    }
  }

  /** A topological order that stays in a transaction for as long as it can. */
  private void sort() {
    List<Vertex> left = new ArrayList<>(nodes.vertices);
    left.removeIf(vertex -> vertex.slot == NONE);
    NodeSet waiting = checker.graph.order.newSet().select(checker.graph.generated);
    for (int slot = waiting.first(); slot != NONE; slot = waiting.after(slot)) {
      // A thread that stops inside a transaction has a slot for the Commit, and no node.
      if (nodes.bySlot(slot) == null) {
        waiting.remove(slot);
      }
    }
    int open = NONE;
    while (!left.isEmpty()) {
      Vertex next = null;
      for (Vertex vertex : left) {
        boolean better =
            next == null
                || (open != NONE && vertex.transaction() == open && next.transaction() != open);
        if (better && !waiting.hasBefore(vertex.slot)) {
          next = vertex;
        }
      }
      if (nodes.vertex(nodes.node(Objects.requireNonNull(next))) == next) {
        serial.add(next);
      }
      left.remove(next);
      waiting.remove(next.slot);
      open = next.transaction() != NONE ? next.transaction() : open;
    }
  }
}
