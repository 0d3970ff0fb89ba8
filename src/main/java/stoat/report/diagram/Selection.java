package stoat.report.diagram;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stoat.base.Kind;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Reason;
import stoat.execution.Refutation;
import stoat.execution.Resolution;
import stoat.execution.Why;

/** Chooses the nodes and edges of one execution that a diagram shows. */
final class Selection {
  private final Execution execution;
  private final Figures.Settings settings;

  /** By the ids of their ends. An arc that is put in later takes the place of an earlier one. */
  private final Map<List<Integer>, Arc> arcs = new LinkedHashMap<>();

  private final List<Arc> passing = new ArrayList<>();

  Selection(Execution execution, Figures.Settings settings) {
    this.execution = execution;
    this.settings = settings;
  }

  /** The reduced graph of an allowed execution, with every source edge. */
  Diagram allowed() {
    List<Edge> order = order();
    EdgeLists.reduced(order).forEach(edge -> put(edge, false));
    if (!settings.usesTable()) {
      addLocalOrder();
    }
    addSources();
    if (settings.steps()) {
      addPassing(order);
    }
    return diagram();
  }

  /** The local order, the sources, and of the derived edges those that the refutation uses. */
  Diagram refuted(Refutation refutation, List<Edge> context) {
    addLocalOrder();
    addSources();
    for (List<Edge> edges : List.of(context, refutation.support())) {
      edges.stream().filter(edge -> edge.why() != Why.LOCAL).forEach(edge -> put(edge, false));
    }
    for (Edge edge : refutation.cycle()) {
      (edge.why() == Why.LOCAL ? localPath(edge) : List.of(edge)).forEach(part -> put(part, true));
    }
    if (settings.steps()) {
      addPassing(order().stream().filter(edge -> edge.why() != Why.LOCAL).toList());
    }
    return diagram();
  }

  /** The edges among the threads' nodes. That initial nodes come first goes without saying. */
  private List<Edge> order() {
    List<Edge> edges = new ArrayList<>(settings.allNodes() ? execution.localEdges() : List.of());
    edges.addAll(execution.edges());
    edges.removeIf(edge -> edge.from().thread() < 0 || edge.to().thread() < 0);
    return edges;
  }

  private void addLocalOrder() {
    EdgeLists.reduced(order().stream().filter(edge -> edge.why() == Why.LOCAL).toList())
        .forEach(edge -> put(edge, false));
  }

  private void addSources() {
    Map<Integer, Edge> ordered = new HashMap<>();
    for (Edge edge : execution.edges()) {
      if (edge.why() == Why.SOURCE) {
        ordered.put(edge.to().id(), edge);
      }
    }
    execution
        .sources()
        .forEach(
            (load, store) -> {
              Edge edge = ordered.get(load.id());
              if (!untouched(load)) {
                put(edge != null ? edge : source(store, load), false);
              }
            });
  }

  /** A final Load says nothing if no thread stores to its location. */
  private boolean untouched(Node load) {
    return load.thread() == Node.FINAL
        && execution.nodes().stream()
            .filter(node -> node.thread() >= 0 && node.kind() == Kind.STORE)
            .noneMatch(node -> Objects.equals(node.location(), load.location()));
  }

  /** A source that is not among the edges: outside ⊏, or resolved after the cycle has closed. */
  private Edge source(Node store, Node load) {
    List<Node> resolved = execution.steps().stream().map(Resolution::load).toList();
    int step = resolved.contains(load) ? resolved.indexOf(load) + 1 : resolved.size() + 1;
    String text =
        load
            + " reads "
            + store
            + (forwarded(store, load) ? " by forwarding, which does not order the two" : "");
    Reason reason = new Reason(text, List.of(), List.of());
    return new Edge(store, load, Why.SOURCE, step, () -> reason);
  }

  private boolean forwarded(Node store, Node load) {
    return settings.usesTable()
        && store.thread() == load.thread()
        && store.id() < load.id()
        && execution.steps().stream().anyMatch(step -> step.load().id() == load.id())
        && execution.edges().stream()
            .noneMatch(edge -> edge.why() == Why.SOURCE && edge.to().id() == load.id());
  }

  /** The drawn edges that a local edge of a cycle runs along, or else that edge itself. */
  private List<Edge> localPath(Edge edge) {
    return EdgeLists.shortestPath(
            arcs.values().stream().map(Arc::edge).filter(part -> part.why() == Why.LOCAL).toList(),
            edge.from(),
            edge.to())
        .orElse(List.of(edge));
  }

  /** Edges that show only while stepping: from when they are added until others imply them. */
  private void addPassing(List<Edge> order) {
    Map<Edge, Integer> lastSteps = new LinkedHashMap<>();
    for (Edge edge : order) {
      if (edge.why() != Why.LOCAL) {
        lastSteps.put(edge, edge.step());
      }
    }
    for (int step = 0; step <= execution.steps().size(); step++) {
      int now = step;
      for (Edge edge : EdgeLists.reduced(order.stream().filter(e -> e.step() <= now).toList())) {
        lastSteps.put(edge, now);
      }
    }
    lastSteps.forEach(
        (edge, last) -> {
          Arc drawn = arcs.get(ends(edge));
          if (drawn == null) {
            passing.add(new Arc(edge, stroke(edge), false, last));
          } else if (drawn.edge().step() > edge.step()) {
            passing.add(
                new Arc(edge, stroke(edge), false, Math.min(last, drawn.edge().step() - 1)));
          }
        });
  }

  private void put(Edge edge, boolean onCycle) {
    Arc arc = new Arc(edge, stroke(edge), onCycle, Arc.STAYS);
    List<Integer> key = ends(edge);
    Arc drawn = arcs.get(key);
    // A source edge always stays. One that orders nothing hides no edge that does.
    if (drawn != null && drawn.stroke().ringed() != arc.stroke().ringed()) {
      Arc source = arc.stroke().ringed() ? arc : drawn;
      Arc other = arc.stroke().ringed() ? drawn : arc;
      arcs.put(key, source);
      if (other.onCycle() || source.stroke() == Stroke.FORWARDED || !settings.usesTable()) {
        arcs.put(List.of(arc.from(), arc.to(), 0), other);
      }
    } else {
      arcs.put(key, arc);
    }
  }

  private static List<Integer> ends(Edge edge) {
    return List.of(edge.from().id(), edge.to().id());
  }

  private Stroke stroke(Edge edge) {
    return switch (edge.why()) {
      case LOCAL -> settings.usesTable() ? Stroke.LOCAL : Stroke.PROGRAM;
      case SOURCE -> forwarded(edge.from(), edge.to()) ? Stroke.FORWARDED : Stroke.SOURCE;
      case ORDER -> Stroke.ORDER;
      case CASE -> Stroke.CASE;
      default -> Stroke.RULE;
    };
  }

  private Diagram diagram() {
    List<Arc> all = new ArrayList<>(arcs.values());
    all.addAll(passing);
    BitSet touched = new BitSet();
    for (Arc arc : all) {
      touched.set(arc.from());
      touched.set(arc.to());
    }
    List<Box> vertices = new ArrayList<>();
    for (Node node : execution.nodes()) {
      boolean wanted = settings.allNodes() || node.kind().inLoadStoreGraph();
      if (touched.get(node.id()) || (node.thread() >= 0 && wanted)) {
        vertices.add(Box.of(node, settings.assembly()));
      }
    }
    return new Diagram(execution.threads().stream().map(this::heading).toList(), vertices, all);
  }

  private String heading(String thread) {
    String name = Text.clipped(thread, 40);
    return settings.assembly() && name.startsWith("P") ? name : "Thread " + name;
  }
}
