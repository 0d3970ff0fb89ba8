package stoat.execution;

import java.util.List;

/**
 * A minimal rollback set (section 5).
 *
 * @param nodes the nodes of the Load-Store graph that are erased
 * @param roots those of them that all the others depend on
 * @param snapshotSize how many are erased if each transaction touched is erased whole
 */
public record Rollback(List<Node> nodes, List<Node> roots, int snapshotSize) {}
