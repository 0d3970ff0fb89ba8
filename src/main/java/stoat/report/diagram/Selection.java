package stoat.report.diagram;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoat.base.Kind;
import stoat.execution.Attempt;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Reason;
import stoat.execution.Refutation;
import stoat.execution.Resolution;
import stoat.execution.Why;

/** Chooses the nodes and edges of one execution that a diagram shows. */
final class Selection {
  /** More edges from initial Stores than this hide the rest of an allowed graph. */
  private static final int MOST_FROM_INIT = 6;

  private final Execution execution;
  private final Figures.Settings settings;
  private final List<Resolution> steps;
  private final Map<Node, List<Node>> bytes;
  private final List<Attempt> attempts;
  private final Grouping grouping;
  private final Labels labels;
  private final Arcs arcs;
  private final List<Arc> passing = new ArrayList<>();

  /** The edges among the threads' nodes. That initial nodes come first goes without saying. */
  private final List<Edge> order = new ArrayList<>();

  /** Reduced by itself, so that like threads look alike whatever the other edges imply. */
  private final List<Edge> local;

  private final Map<List<Integer>, Edge> orderingSources = new HashMap<>();
  private boolean leavesOutInit;

  Selection(Execution execution, Figures.Settings settings) {
    this.execution = execution;
    this.settings = settings;
    steps = execution.steps();
    bytes = execution.byteSources();
    attempts = execution.attempts();
    grouping = new Grouping(execution, settings);
    labels = new Labels(settings, bytes);
    arcs = new Arcs(settings.usesTable());
    order.addAll(settings.allNodes() ? execution.localEdges() : List.of());
    order.addAll(execution.edges());
    order.removeIf(edge -> edge.from().thread() < 0 || edge.to().thread() < 0);
    local = EdgeLists.reduced(order.stream().filter(edge -> edge.why() == Why.LOCAL).toList());
    for (Edge edge : execution.edges()) {
      if (edge.why() == Why.SOURCE) {
        orderingSources.put(List.of(edge.from().id(), edge.to().id()), edge);
      }
    }
  }

  /** The local order, every source, and the derived edges that no others imply. */
  Diagram allowed() {
    grouping.keepAcyclic(order);
    local.forEach(edge -> put(edge, false));
    Set<List<Integer>> needed = new HashSet<>();
    EdgeLists.reduced(order).forEach(edge -> needed.add(boxes(edge)));
    for (Edge edge : order) {
      if (edge.why() != Why.LOCAL && needed.contains(boxes(edge))) {
        put(edge, false);
      }
    }
    long fromInit =
        execution.sources().entrySet().stream()
            .filter(read -> read.getValue().thread() == Node.INIT && hasChoice(read.getKey()))
            .count();
    sources(load -> fromInit <= MOST_FROM_INIT && hasChoice(load))
        .forEach(edge -> put(edge, false));
    addPassing(order);
    return diagram();
  }

  /** The local order, the sources, and of the derived edges those that the refutation uses. */
  Diagram refuted(Refutation refutation, List<Edge> context) {
    List<Edge> used =
        Stream.of(context, refutation.support(), refutation.cycle()).flatMap(List::stream).toList();
    Set<Node> reading = new HashSet<>();
    for (Edge edge : used) {
      edge.reason().premises().stream()
          .filter(Reason.Premise::reads)
          .forEach(premise -> reading.add(premise.to()));
    }
    List<Edge> sources =
        sources(refutation.cycle().isEmpty() ? this::hasChoice : reading::contains);
    grouping.keepVisible(sources);
    grouping.keepVisible(refutation.cycle());
    local.forEach(edge -> put(edge, false));
    sources.forEach(edge -> put(edge, false));
    used.stream().filter(edge -> edge.why() != Why.LOCAL).forEach(edge -> put(edge, false));
    for (Edge edge : refutation.cycle()) {
      (edge.why() == Why.LOCAL ? localPath(edge) : List.of(edge)).forEach(part -> put(part, true));
    }
    addPassing(order.stream().filter(edge -> edge.why() != Why.LOCAL).toList());
    return diagram();
  }

  /** The source edges; of those from an initial Store, the ones that the settings ask for. */
  private List<Edge> sources(Predicate<Node> tells) {
    List<Edge> sources = new ArrayList<>();
    for (Map.Entry<Node, Node> read : execution.sources().entrySet()) {
      Node load = read.getKey();
      boolean wanted =
          switch (settings.init()) {
            case ALL -> load.thread() != Node.FINAL || hasChoice(load);
            case NEEDED -> tells.test(load);
            case NONE -> false;
          };
      for (Node store : new LinkedHashSet<>(bytes.getOrDefault(load, List.of(read.getValue())))) {
        // Of several sources none goes without saying.
        if (wanted || store.thread() != Node.INIT || bytes.containsKey(load)) {
          Edge edge = orderingSources.get(List.of(store.id(), load.id()));
          sources.add(edge != null ? edge : source(store, load));
        } else {
          leavesOutInit |= load.thread() >= 0;
        }
      }
    }
    return sources;
  }

  /** That a Load reads the initial Store says nothing if no thread stores to its location. */
  private boolean hasChoice(Node load) {
    return execution.nodes().stream()
        .filter(node -> node.thread() >= 0 && node.kind() == Kind.STORE)
        .anyMatch(node -> Objects.equals(node.location(), load.location()));
  }

  /** A source that is not among the edges: outside ⊏, or resolved after the cycle has closed. */
  private Edge source(Node store, Node load) {
    List<Node> resolved = steps.stream().map(Resolution::load).toList();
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
        && steps.stream().anyMatch(step -> step.load().id() == load.id())
        && !orderingSources.containsKey(List.of(store.id(), load.id()))
        && EdgeLists.shortestPath(local, store, load).isEmpty();
  }

  /** The drawn edges that a local edge of a cycle runs along, or else that edge itself. */
  private List<Edge> localPath(Edge edge) {
    return EdgeLists.shortestPath(local, edge.from(), edge.to()).orElse(List.of(edge));
  }

  /** Edges that show only while stepping: from when they are added until others imply them. */
  private void addPassing(List<Edge> edges) {
    if (!settings.steps()) {
      return;
    }
    Map<Edge, Integer> lastSteps = new LinkedHashMap<>();
    for (Edge edge : edges) {
      if (edge.why() != Why.LOCAL && grouping.box(edge.from()) != grouping.box(edge.to())) {
        Arc drawn = arcs.like(arc(edge));
        if (drawn == null || drawn.edge().step() > edge.step()) {
          lastSteps.put(edge, edge.step());
        }
      }
    }
    int first = lastSteps.values().stream().min(Integer::compare).orElse(steps.size());
    for (int step = first + 1; step <= steps.size(); step++) {
      int now = step;
      for (Edge edge : EdgeLists.reduced(edges.stream().filter(e -> e.step() <= now).toList())) {
        lastSteps.replace(edge, now);
      }
    }
    Map<List<Integer>, Arc> byBoxes = new LinkedHashMap<>();
    lastSteps.forEach(
        (edge, last) -> {
          Arc drawn = arcs.like(arc(edge));
          int end = drawn == null ? last : Math.min(last, drawn.edge().step() - 1);
          byBoxes.merge(
              boxes(edge),
              arc(edge).until(end),
              (one, other) -> one.until(Math.max(one.lastStep(), other.lastStep())));
        });
    passing.addAll(byBoxes.values());
  }

  private void put(Edge edge, boolean onCycle) {
    arcs.add(arc(edge).onCycle(onCycle));
  }

  private List<Integer> boxes(Edge edge) {
    return List.of(grouping.box(edge.from()), grouping.box(edge.to()));
  }

  private Arc arc(Edge edge) {
    Stroke stroke =
        switch (edge.why()) {
          case LOCAL -> settings.usesTable() ? Stroke.LOCAL : Stroke.PROGRAM;
          case SOURCE -> forwarded(edge.from(), edge.to()) ? Stroke.FORWARDED : Stroke.SOURCE;
          case ORDER -> Stroke.ORDER;
          case CASE -> Stroke.CASE;
          default -> Stroke.RULE;
        };
    List<Integer> ends = boxes(edge);
    return new Arc(
        edge, ends.get(0), ends.get(1), stroke, labels.of(edge, stroke), false, Arc.STAYS);
  }

  private Diagram diagram() {
    List<Arc> all = arcs.list();
    all.addAll(passing);
    BitSet shown = new BitSet();
    for (Arc arc : all) {
      shown.set(arc.from());
      shown.set(arc.to());
    }
    BitSet stepped = new BitSet();
    for (Resolution step : settings.steps() ? steps : List.<Resolution>of()) {
      step.candidates().forEach(store -> stepped.set(store.id()));
      stepped.set(step.load().id());
      stepped.set(step.source().id());
    }
    List<Box> vertices = new ArrayList<>();
    for (Node node : execution.nodes()) {
      boolean wanted = settings.allNodes() || node.kind().inLoadStoreGraph();
      boolean stays = shown.get(node.id()) || (node.thread() >= 0 && wanted);
      List<Node> members = grouping.members(node);
      if (grouping.box(node) == node.id() && (stays || stepped.get(node.id()))) {
        vertices.add(members.size() > 1 ? Box.of(node, members) : Box.of(node, settings, !stays));
      }
    }
    List<String> headings =
        IntStream.range(0, execution.threads().size()).mapToObj(this::heading).toList();
    return new Diagram(headings, vertices, all, notes(vertices, all));
  }

  private List<String> notes(List<Box> vertices, List<Arc> all) {
    List<String> notes = new ArrayList<>();
    List<Arc> staying = all.stream().filter(Arc::stays).toList();
    if (staying.stream().anyMatch(arc -> arc.stroke() == Stroke.LOCAL)) {
      notes.add("≺: kept in order by the table");
    }
    if (settings.usesTable() && !staying.isEmpty()) {
      notes.add("⊏: before, by a path of arrows");
    }
    if (vertices.stream().anyMatch(box -> box.head().equals(Box.UPDATE))) {
      notes.add("RMW: a Load and a Store in one");
    }
    if (attempts.stream().anyMatch(attempt -> attempt.outcome() == Attempt.Outcome.FAILED)) {
      notes.add("failed: an attempt that left no node");
    }
    if (leavesOutInit) {
      notes.add("no source drawn: reads init");
    }
    return notes;
  }

  /** An attempt that fails has no box, so the heading tells how each of them ended. */
  private String heading(int thread) {
    String name = Text.clipped(execution.threads().get(thread), 40);
    StringJoiner ends = new StringJoiner(", then ", ": attempt ", "").setEmptyValue("");
    attempts.stream()
        .filter(attempt -> attempt.thread() == thread)
        .forEach(attempt -> ends.add(attempt.outcome().toString()));
    return (settings.assembly() && name.startsWith("P") ? name : "Thread " + name)
        + Text.clipped(ends.toString(), 60);
  }
}
