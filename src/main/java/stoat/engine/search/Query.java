package stoat.engine.search;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stoat.engine.replay.FoundExecution;
import stoat.engine.replay.Guide;
import stoat.program.Condition;

/**
 * What a job looks for, and who is told.
 *
 * @param goal if not null, only executions in which this holds are wanted
 * @param visitor if not null, sees each execution until it returns false
 * @param speculates whether to look for violations in place of allowed executions
 * @param prunes whether to look ahead at values and updates, which changes no result
 * @param guide if not null, says which choices of source to follow up
 */
public record Query(
    @Nullable Condition goal,
    @Nullable Predicate<? super FoundExecution> visitor,
    boolean speculates,
    boolean prunes,
    @Nullable Guide guide) {
  /**
   * Whether the search may stop once it meets many executions that the loop bound cuts. They count
   * for nothing, and a visitor, which would see the others twice, is the only other reason to stop.
   */
  public boolean mayGiveUp() {
    return prunes && visitor == null && guide == null;
  }
}
