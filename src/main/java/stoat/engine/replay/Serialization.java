package stoat.engine.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import stoat.base.Kind;
import stoat.engine.graph.Graph;
import stoat.engine.path.Vertex;
import stoat.engine.semantics.Checker;
import stoat.execution.Node;
import stoat.execution.Why;
import stoat.execution.Witness;

/** One serialization of an allowed execution, in which no more can be put in program order. */
public final class Serialization {
  private final FoundExecution trace;
  private final Nodes nodes;
  private final Checker model;
  private final List<Vertex> serial = new ArrayList<>();

  public Serialization(FoundExecution trace) {
    this.trace = trace;
    nodes = trace.index();
    Replay replay = new Replay(trace, null).generateAll();
    model = replay.model;
    nodes.loads.forEach(replay::resolve);
    if (model.close() && model.propagate() && model.serializes(false)) {
      for (int thread = 0; thread < trace.plan.threads; thread++) {
        keepProgramOrder(
            Arrays.stream(trace.path(thread)).filter(vertex -> vertex.slot >= 0).toList());
      }
      model.serializes(true);
      sort();
    }
  }

  /** The Load-Store nodes in order, or just the Trans where no table is used; empty if none. */
  public List<Node> order() {
    return serial.stream()
        .filter(vertex -> trace.plan.semantics.usesTable() || vertex.kind == Kind.TRANS)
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
          pairs.add(CellWords.reordering(trace, later, accesses.get(i)));
        }
      }
    }
    pairs.sort(
        Comparator.comparingInt((Witness.Reordering pair) -> pair.first().id())
            .thenComparingInt(pair -> pair.second().id()));
    return List.copyOf(pairs);
  }

  private void keepProgramOrder(List<Vertex> path) {
    Graph graph = model.graph;
    for (int distance = 1; distance < path.size(); distance++) {
      for (int i = 0; i + distance < path.size(); i++) {
        int first = path.get(i).slot;
        int second = path.get(i + distance).slot;
        if (!graph.order.relates(first, second)) {
          int mark = graph.mark();
          graph.add(first, second, Why.CASE, -1, -1);
          if (!model.propagate() || !model.serializes(false)) {
            graph.undo(mark);
          }
        }
      }
    }
  }

  /** A topological order that stays in a transaction for as long as it can. */
  private void sort() {
    List<Vertex> left = new ArrayList<>(nodes.vertices);
    left.removeIf(vertex -> vertex.slot < 0);
    long[] placed = new long[model.graph.order.words];
    int open = -1;
    while (!left.isEmpty()) {
      Vertex next = null;
      for (Vertex vertex : left) {
        boolean better =
            next == null || (open >= 0 && vertex.transaction == open && next.transaction != open);
        if (better && isReady(vertex, placed)) {
          next = vertex;
        }
      }
      serial.add(Objects.requireNonNull(next));
      left.remove(next);
      placed[next.slot >> 6] |= 1L << next.slot;
      open = next.transaction >= 0 ? next.transaction : open;
    }
  }

  private boolean isReady(Vertex vertex, long[] placed) {
    for (int w = 0; w < placed.length; w++) {
      if ((model.graph.order.before(vertex.slot, w) & ~placed[w]) != 0) {
        return false;
      }
    }
    return true;
  }
}
