package stoat.engine.replay;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stoat.engine.graph.Journal;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;
import stoat.execution.Edge;
import stoat.execution.Node;
import stoat.execution.Resolution;

/** A replay with a journal: the edges of one execution, in the order in which they were derived. */
final class Derivation {
  final Journal journal = new Journal();
  final Replay replay;
  final Reasons reasons;
  final Predicate<Vertex> erased;
  private final Nodes nodes;
  private final boolean stepwise;
  private final List<Vertex> resolved = new ArrayList<>();
  private @Nullable List<Edge> edges;

  private Derivation(Nodes nodes, boolean stepwise, List<Vertex> loads, Predicate<Vertex> erased) {
    this.erased = erased;
    this.stepwise = stepwise;
    this.nodes = nodes;
    reasons = new Reasons(nodes, journal);
    replay = start(journal);
    for (Vertex load : loads) {
      if (replay.graph.order.isBroken()) {
        break;
      }
      resolved.add(load);
      step(replay, load);
    }
  }

  /** Resolves every Load, and generates each node when a machine would. */
  static Derivation stepByStep(Nodes nodes) {
    return new Derivation(nodes, true, nodes.loads, vertex -> false);
  }

  /** Resolves some Loads in the whole graph, less what is erased, up to the first cycle. */
  static Derivation of(Nodes nodes, List<Vertex> loads, Predicate<Vertex> erased) {
    return new Derivation(nodes, false, loads, erased);
  }

  List<Edge> edges() {
    if (edges == null) {
      List<Edge> all = boundary();
      for (Journal.Entry entry : journal.entries()) {
        all.add(reasons.edge(entry));
      }
      edges = Collections.unmodifiableList(all);
    }
    return edges;
  }

  /** Replays once more, and tries every Store for each Load on the way. */
  List<Resolution> steps() {
    List<Resolution> steps = new ArrayList<>();
    Replay again = start(null);
    for (Vertex load : resolved) {
      again.reach(load);
      again.checker.close();
      List<Node> candidates = new ArrayList<>();
      Bits stores = again.graph.storesTo(nodes.location(load));
      int mark = again.graph.mark();
      for (int store = stores.first(); store != NONE; store = stores.after(store)) {
        if (!stepwise || again.isDone(nodes.bySlot(store))) {
          again.checker.resolve(load.slot, store);
          if (again.checker.close()) {
            candidates.add(nodes.node(store));
          }
          again.graph.undo(mark);
        }
      }
      steps.add(
          new Resolution(
              nodes.node(load), nodes.node(nodes.sourceOf(load)), List.copyOf(candidates)));
      step(again, load);
    }
    return List.copyOf(steps);
  }

  private Replay start(@Nullable Journal into) {
    Replay fresh = new Replay(nodes, into);
    if (stepwise) {
      fresh.generateReady();
    } else {
      fresh.generateAll(erased);
    }
    fresh.checker.close();
    return fresh;
  }

  private void step(Replay on, Vertex load) {
    on.resolve(load);
    if (stepwise) {
      on.generateReady();
    }
    on.checker.close();
  }

  /** The edges that put the initial Stores first and the final Loads last. */
  private List<Edge> boundary() {
    List<Vertex> firsts = new ArrayList<>();
    BitSet lasts = new BitSet();
    for (Vertex vertex : nodes.vertices) {
      if (vertex.slot != NONE && vertex.hasThread()) {
        lasts.set(vertex.slot);
        for (int predecessor : vertex.predecessors()) {
          lasts.clear(predecessor);
        }
        if (vertex.predecessors().length == 0) {
          firsts.add(vertex);
        }
      }
    }
    if (firsts.isEmpty()) {
      Collections.addAll(firsts, nodes.plan.finals);
    }
    List<Edge> all = new ArrayList<>();
    for (Vertex init : nodes.plan.inits) {
      for (Vertex first : firsts) {
        all.add(reasons.local(init.slot, first.slot));
      }
    }
    for (Vertex load : nodes.plan.finals) {
      lasts.stream().forEach(last -> all.add(reasons.local(last, load.slot)));
    }
    return all;
  }
}
