package stoat.report;

import java.util.List;
import java.util.Map;
import stoat.execution.Edge;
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
    StopText.json(json, explanation);
    if (witness != null) {
      witness(json, witness);
    }
  }

  private static Json violation(Json json, Violation violation) {
    Map<Node, Object> sources = RunJson.sources(violation.execution());
    json.field("sources", sources).field("state", violation.execution().state());
    refutation(json, violation.refutation()).object("blame");
    violation.blame().forEach(load -> json.field(load.name(), sources.get(load)));
    json.end().field("run", violation.run()).field("detectedAt", violation.run().size());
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
