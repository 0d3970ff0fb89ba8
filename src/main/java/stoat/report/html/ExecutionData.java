package stoat.report.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Position;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Reason;
import stoat.execution.Resolution;
import stoat.execution.Why;
import stoat.report.diagram.Arc;
import stoat.report.diagram.Box;
import stoat.report.diagram.Figure;
import stoat.report.output.Json;

/**
 * What the report's script knows of executions and their figures. Nodes go by their ids. The graphs
 * of a test have most of their nodes, edges and shapes in common, so each of those is written once,
 * in {@link #shared}, and named by its index.
 */
final class ExecutionData {
  private final Map<Object, Integer> shared = new LinkedHashMap<>();

  Set<Object> shared() {
    return shared.keySet();
  }

  /** Adds the fields {@code nodes} and {@code steps}. */
  Json execution(Json json, Execution execution) {
    Map<Node, Node> sources = execution.sources();
    Map<Node, List<Node>> several = execution.byteSources();
    json.field(
        "nodes",
        execution.nodes().stream()
            .map(node -> node(execution, node, sources.get(node), several.containsKey(node)))
            .toList());
    List<Integer> steps = new ArrayList<>();
    steps.add(share(fields("added", added(execution, 0))));
    for (Resolution resolution : execution.steps()) {
      Map<String, Object> step = fields("added", added(execution, steps.size()));
      step.put("load", resolution.load().id());
      step.put("source", resolution.source().id());
      step.put("candidates", ids(resolution.candidates()));
      steps.add(share(step));
    }
    return json.field("steps", steps);
  }

  Json figure(Json json, Figure figure, String svg) {
    json.field("name", figure.name())
        .field("heading", figure.heading())
        .field("note", figure.note())
        .field("svg", svg.lines().map(this::share).toList())
        .field("edges", edges(figure.diagram().arcs().stream().map(Arc::edge).toList()))
        .array("arcs");
    for (Arc arc : figure.diagram().arcs()) {
      json.value(
          Arrays.<@Nullable Integer>asList(
              arc.from(), arc.to(), arc.stays() ? null : arc.lastStep()));
    }
    json.end().object("boxes");
    for (Box box : figure.diagram().vertices()) {
      box.members().stream()
          .filter(member -> member.id() != box.id())
          .forEach(member -> json.field(Integer.toString(member.id()), box.id()));
    }
    return json.end();
  }

  List<Integer> edges(List<Edge> edges) {
    return edges.stream().map(this::edge).toList();
  }

  static boolean derived(Edge edge) {
    return edge.why() != Why.LOCAL && edge.why() != Why.SOURCE;
  }

  static List<Integer> ids(List<Node> nodes) {
    return nodes.stream().map(Node::id).toList();
  }

  private int node(Execution execution, Node node, @Nullable Node source, boolean severalSources) {
    Map<String, Object> fields =
        fields("name", node.name(), "kind", node.kind(), "text", node.text());
    Position position = node.position();
    if (position != null) {
      fields.putAll(fields("line", position.line(), "column", position.column()));
    }
    if (source != null) {
      fields.putAll(fields("source", source.id(), "value", node.location() + " = " + node.value()));
    }
    if (severalSources) {
      fields.put("bytes", execution.describeSources(node));
    }
    return share(fields);
  }

  /** The edges that the rules add at a step, but for those that only put an initial Store first. */
  private List<Integer> added(Execution execution, int step) {
    return edges(
        execution.edges().stream()
            .filter(edge -> edge.step() == step && edge.from().thread() != Node.INIT)
            .filter(ExecutionData::derived)
            .toList());
  }

  private int edge(Edge edge) {
    Reason reason = edge.reason();
    Map<String, Object> fields = ends(edge.from(), edge.to());
    fields.putAll(fields("why", edge.why(), "step", edge.step(), "text", reason.text()));
    fields.put("links", reason.links().stream().map(ExecutionData::link).toList());
    fields.put("premises", reason.premises().stream().map(ExecutionData::premise).toList());
    return share(fields);
  }

  private static Map<String, Object> link(Reason.Link link) {
    Map<String, Object> fields = fields("first", link.first().id(), "second", link.second().id());
    fields.putAll(fields("row", link.row(), "column", link.column(), "word", link.word()));
    return fields;
  }

  private static Map<String, Object> premise(Reason.Premise premise) {
    Map<String, Object> fields = ends(premise.from(), premise.to());
    fields.put("reads", premise.reads());
    return fields;
  }

  private static Map<String, Object> ends(Node from, Node to) {
    return fields("from", from.id(), "to", to.id());
  }

  /** An object from names and values in turn, which keeps their order. */
  private static Map<String, Object> fields(Object... namesAndValues) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      fields.put(namesAndValues[i].toString(), namesAndValues[i + 1]);
    }
    return fields;
  }

  private int share(Object value) {
    return shared.computeIfAbsent(value, key -> shared.size());
  }
}
