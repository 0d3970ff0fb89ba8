package stoat.report.html;

import java.util.List;
import stoat.base.Position;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Node;
import stoat.execution.Reason;
import stoat.execution.Resolution;
import stoat.execution.Why;
import stoat.report.output.Json;

/** What the report's script knows of an execution. Nodes go by their ids. */
final class ExecutionData {
  private ExecutionData() {}

  /** Adds the fields {@code nodes} and {@code steps}. */
  static Json write(Json json, Execution execution) {
    json.array("nodes");
    for (Node node : execution.nodes()) {
      json.object()
          .field("name", node.name())
          .field("kind", node.kind())
          .field("text", node.text());
      Position position = node.position();
      if (position != null) {
        json.field("line", position.line()).field("column", position.column());
      }
      Node source = execution.sources().get(node);
      if (source != null) {
        json.field("source", source.id());
      }
      json.end();
    }
    json.end().array("steps");
    int step = 0;
    json.object();
    added(json, execution, step).end();
    for (Resolution resolution : execution.steps()) {
      json.object()
          .field("load", resolution.load().id())
          .field("source", resolution.source().id())
          .field("candidates", ids(resolution.candidates()));
      added(json, execution, ++step).end();
    }
    return json.end();
  }

  /** The edges that the rules add at a step, but for those that only put an initial Store first. */
  private static Json added(Json json, Execution execution, int step) {
    return edges(
        json,
        "added",
        execution.edges().stream()
            .filter(edge -> edge.step() == step && edge.from().thread() != Node.INIT)
            .filter(ExecutionData::derived)
            .toList());
  }

  static boolean derived(Edge edge) {
    return edge.why() != Why.LOCAL && edge.why() != Why.SOURCE;
  }

  static Json edges(Json json, String name, List<Edge> edges) {
    json.array(name);
    edges.forEach(edge -> edge(json.object(), edge).end());
    return json.end();
  }

  static Json edge(Json json, Edge edge) {
    Reason reason = edge.reason();
    json.field("from", edge.from().id())
        .field("to", edge.to().id())
        .field("why", edge.why())
        .field("step", edge.step())
        .field("text", reason.text())
        .array("links");
    for (Reason.Link link : reason.links()) {
      json.object()
          .field("first", link.first().id())
          .field("second", link.second().id())
          .field("row", link.row())
          .field("column", link.column())
          .field("word", link.word())
          .end();
    }
    json.end().array("premises");
    for (Reason.Premise premise : reason.premises()) {
      json.object()
          .field("from", premise.from().id())
          .field("to", premise.to().id())
          .field("reads", premise.reads())
          .end();
    }
    return json.end();
  }

  static List<Integer> ids(List<Node> nodes) {
    return nodes.stream().map(Node::id).toList();
  }
}
