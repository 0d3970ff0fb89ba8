package stoat.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoat.execution.Edge;
import stoat.execution.Execution;
import stoat.execution.Explanation;
import stoat.execution.Judgement;
import stoat.execution.Node;
import stoat.execution.Refutation;
import stoat.execution.Rollback;
import stoat.execution.Violation;
import stoat.execution.Witness;
import stoat.report.output.Json;

/** The fields of the JSON record of {@code stoat explain}. */
public final class ExplainJson {
  private ExplainJson() {}

  public static void write(Json json, Explanation explanation) {
    Witness witness = explanation.witness();
    json.field("status", explanation.status()).field("exhaustive", false);
    json.field("allowed", (witness == null && !explanation.settled()) ? null : witness != null);
    json.array("violations");
    explanation.violations().forEach(violation -> violation(json.object(), violation).end());
    json.end().field("moreViolations", explanation.moreViolations());
    json.array("causes");
    for (Explanation.Cause cause : explanation.causes()) {
      json.object().field("basis", cause.basis()).field("pattern", cause.pattern());
      refutation(blame(json, cause.execution(), cause.blame()), cause.refutation()).end();
    }
    json.end().field("moreCauses", explanation.moreCauses());
    nodes(json, explanation);
    StopText.json(json, explanation);
    if (witness != null) {
      witness(json, witness);
      Timeline.of(witness).write(json).field("shortest", explanation.shortest());
    }
  }

  /** Where each node that the record may name was written. */
  private static void nodes(Json json, Explanation explanation) {
    List<Execution> executions = new ArrayList<>();
    explanation.violations().forEach(violation -> executions.add(violation.execution()));
    explanation.causes().forEach(cause -> executions.add(cause.execution()));
    explanation.mishaps().forEach(mishap -> executions.add(mishap.execution()));
    List<Node> nodes = new ArrayList<>();
    if (explanation.witness() != null) {
      executions.add(explanation.witness().execution());
      explanation.witness().fences().forEach(nodes::addAll);
    }
    executions.forEach(execution -> nodes.addAll(execution.nodes()));
    Set<String> written = new HashSet<>();
    json.object("nodes");
    for (Node node : nodes) {
      if (node.position() != null && written.add(node.name())) {
        json.object(node.name())
            .field("thread", executions.get(0).threads().get(node.thread()))
            .field("line", node.position().line())
            .field("text", node.text())
            .end();
      }
    }
    json.end();
  }

  private static Json blame(Json json, Execution execution, List<Node> loads) {
    Map<Node, Node> sources = execution.sources();
    json.object("blame");
    loads.forEach(load -> json.field(load.name(), sources.get(load)));
    return json.end();
  }

  private static Json violation(Json json, Violation violation) {
    Map<Node, Object> sources = RunJson.sources(violation.execution());
    json.field("sources", sources).field("state", violation.execution().state());
    blame(refutation(json, violation.refutation()), violation.execution(), violation.blame());
    AttemptText.json(json, violation.execution());
    json.field("run", violation.run()).field("detectedAt", violation.run().size());
    json.field("rollbacks", violation.rollbacks().stream().map(Rollback::nodes).toList());
    json.field(
        "snapshotSizes", violation.rollbacks().stream().map(Rollback::snapshotSize).toList());
    json.field("moreRollbacks", violation.moreRollbacks());
    Judgement judgement = violation.judgement();
    if (judgement != null) {
      json.object("judgement")
          .field("enough", judgement.isEnough())
          .field("leftBehind", judgement.leftBehind());
      if (judgement.surviving() != null) {
        refutation(json.object("surviving"), judgement.surviving()).end();
      }
      json.end();
    }
    return json;
  }

  /** Adds the cycle, or else the reason and the cases, to the open object. */
  public static Json refutation(Json json, Refutation refutation) {
    edges(json, "cycle", refutation.cycle());
    edges(json, "support", refutation.support());
    if (refutation.cycle().isEmpty()) {
      json.field("reason", refutation.reason()).array("cases");
      for (Refutation.Case side : refutation.cases()) {
        edge(json.object().object("assume"), side.assumption()).end();
        refutation(json, side.refutation()).end();
      }
      json.end();
    }
    return json;
  }

  private static void witness(Json json, Witness witness) {
    RunJson.execution(json.object("witness"), witness.execution()).end();
    json.field("serialization", witness.serialization()).array("reordered");
    for (Witness.Reordering pair : witness.reordered()) {
      json.object()
          .field("first", pair.first())
          .field("second", pair.second())
          .field("cell", pair.cell())
          .field("reason", pair.reason())
          .end();
    }
    json.end().field("fences", witness.fences()).field("moreFences", witness.moreFences());
  }

  private static void edges(Json json, String name, List<Edge> edges) {
    json.array(name);
    edges.forEach(edge -> edge(json.object(), edge).end());
    json.end();
  }

  private static Json edge(Json json, Edge edge) {
    return RunJson.edge(json, edge).field("reason", edge.reason().text());
  }
}
