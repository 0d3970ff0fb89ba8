package stoat.execution;

import java.util.Set;

/**
 * What to explain.
 *
 * @param all whether to list every violation, whatever its final state
 * @param storeRoots whether a rollback set may be rooted at a Store too
 * @param limit the most violations, and the most rollback sets or fence sets for each, to list
 * @param proposal the names of the nodes that some mechanism would roll back; empty for none
 * @param brief whether to list just one violation for each of the first few causes, and only to
 *     count the others
 */
public record ExplainOptions(
    boolean all, boolean storeRoots, int limit, Set<String> proposal, boolean brief) {
  public static final ExplainOptions DEFAULT = new ExplainOptions(false, false, 1000);

  public ExplainOptions(boolean all, boolean storeRoots, int limit, Set<String> proposal) {
    this(all, storeRoots, limit, proposal, false);
  }

  public ExplainOptions(boolean all, boolean storeRoots, int limit) {
    this(all, storeRoots, limit, Set.of());
  }
}
