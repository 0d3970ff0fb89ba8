package stoat.execution;

import java.util.List;

/**
 * An allowed execution with the outcome asked about.
 *
 * @param serialization the Load-Store nodes in one serial order, or under ss, sss and sfs the Trans
 *     nodes in one transaction order; empty if there is none
 * @param reordered the pairs of accesses that the serialization runs out of program order
 * @param fences every smallest set of nodes such that a fence after each forbids the outcome; empty
 *     if no fences can
 * @param moreFences whether the search for fence sets stopped at its limit
 */
public record Witness(
    Execution execution,
    List<Node> serialization,
    List<Reordering> reordered,
    List<List<Node>> fences,
    boolean moreFences) {
  /** {@code second} ran before {@code first}, which the table's cell {@code cell} permits. */
  public record Reordering(Node first, Node second, String cell, String reason) {}
}
