package stoat.execution;

/**
 * What to explain.
 *
 * @param all whether to list every violation, whatever its final state
 * @param storeRoots whether a rollback set may be rooted at a Store too
 * @param limit the most violations, and the most rollback sets or fence sets for each, to list
 */
public record ExplainOptions(boolean all, boolean storeRoots, int limit) {
  public static final ExplainOptions DEFAULT = new ExplainOptions(false, false, 1000);
}
