package stoat.engine.replay;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
      edges = Collections.unmodifiableList(nodes.plan.footprints.isPlain() ? all : distinct(all));
    }
    return edges;
  }

  /** Several parts of two nodes may give one edge between them. */
  private static List<Edge> distinct(List<Edge> edges) {
    Set<List<Object>> seen = new HashSet<>();
    return edges.stream()
        .filter(edge -> seen.add(List.of(edge.from().id(), edge.to().id(), edge.why())))
        .toList();
  }

  /** Replays once more, and tries every Store for each Load on the way. */
  List<Resolution> steps() {
    List<Resolution> steps = new ArrayList<>();
    Replay again = start(null);
    for (Vertex load : resolved) {
      again.reach(load);
      again.checker.close();
      List<Node> candidates = new ArrayList<>();

      for (Vertex part : nodes.parts(load)) {
        addCandidates(again, part, candidates);
      }

      steps.add(
          new Resolution(
              nodes.node(load), nodes.node(nodes.sourceOf(load)), List.copyOf(candidates)));
      step(again, load);
    }
    return List.copyOf(steps);
  }

  private void addCandidates(Replay on, Vertex part, List<Node> candidates) {
    Bits stores = on.graph.storesTo(nodes.location(part));
    int mark = on.graph.mark();
    for (int store = stores.first(); store != NONE; store = stores.after(store)) {
      if ((!stepwise || on.isDone(nodes.bySlot(store)))
          && !candidates.contains(nodes.node(store))) {
        on.checker.resolve(part.slot, store);
        if (on.checker.close()) {
          candidates.add(nodes.node(store));
        }
        on.graph.undo(mark);
      }
    }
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
