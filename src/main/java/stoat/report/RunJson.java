package stoat.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.FinalState;
import stoat.execution.Node;
import stoat.execution.Result;
import stoat.execution.Status;
import stoat.report.output.Json;

/** The fields of the JSON record of {@code stoat run}. */
public final class RunJson {
  private RunJson() {}

  /** Adds the status, the verdict and the counts. */
  public static void verdict(Json json, Answer answer) {
    Result result = answer.result();
    json.field("status", result.status());
    if (answer.interrupted() && result.status() == Status.TIMEOUT) {
      json.field("interrupted", true);
    }
    if (answer.first()) {
      json.field("first", true).field("exhaustive", false);
    }
    json.field("graphs", result.graphs())
        .field("unserializable", result.unserializable())
        .field("observation", answer.observation())
        .field("positive", result.positive())
        .field("negative", result.negative())
        .field("filtered", result.filtered())
        .field("unroll", result.unroll())
        .field("settled", result.settled())
        .field("failed", result.failed())
        .field("hangs", result.hangs());
    if (!result.stops().isEmpty()) {
      StopText.json(json, result.stops());
    }
    if (result.symmetric()) {
      json.field("symmetry", true);
    }
    Claim claim = Claim.of(answer);
    if (claim != null) {
      json.field("claim", claim.name().toLowerCase(Locale.ROOT));
    }
  }

  /** The status of several searches together: that of the one that explored least. */
  static Status lesser(Status others, Answer answer) {
    return others == Status.COMPLETE || answer.cutShort() ? answer.result().status() : others;
  }

  /** Adds the final states, and beside them how many graphs end in each. */
  public static void states(Json json, List<FinalState> states) {
    json.array("states");
    for (FinalState state : states) {
      json.value(state.values());
    }
    json.end().array("stateGraphs");
    for (FinalState state : states) {
      json.value(state.graphs());
    }
    json.end();
  }

  /** Adds the fields of an execution to the open object. */
  public static Json execution(Json json, Execution execution) {
    json.field("sources", sources(execution)).field("state", execution.state());
    AttemptText.json(json, execution);
    return edges(json, "edges", execution.edges())
        .field("satisfies", execution.satisfies())
        .field("serializable", execution.serializable());
  }

  /** By Load its source, or if it has several a list with that of each byte. */
  static Map<Node, Object> sources(Execution execution) {
    Map<Node, Object> sources = new LinkedHashMap<>(execution.sources());
    sources.putAll(execution.byteSources());
    return sources;
  }

  /** Adds a field that lists edges. */
  public static Json edges(Json json, String name, List<Edge> edges) {
    json.array(name);
    for (Edge edge : edges) {
      edge(json.object(), edge).end();
    }
    return json.end();
  }

  /** Adds the fields of an edge to the open object. */
  static Json edge(Json json, Edge edge) {
    return json.field("from", edge.from()).field("to", edge.to()).field("why", edge.why());
  }
}
