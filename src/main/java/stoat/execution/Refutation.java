package stoat.execution;

import java.util.List;

/**
 * Why an execution is not allowed: a cycle, or else a reason, which may introduce a case split.
 *
 * @param cycle each edge starts where the one before it ends; empty if there is no cycle
 * @param support the cycle's edges and all that they or the reason rest on, premises first
 * @param reason what stands in place of a cycle; empty if there is one
 * @param cases alternatives, one of which must hold and each of which is refuted
 */
public record Refutation(List<Edge> cycle, List<Edge> support, String reason, List<Case> cases) {
  /** One side of a case split. */
  public record Case(Edge assumption, Refutation refutation) {}
}
