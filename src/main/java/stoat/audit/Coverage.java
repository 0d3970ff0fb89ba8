package stoat.audit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which words of a table some tests would catch a core dropping.
 *
 * @param architecture that of all the tests; null if they have none, or several
 * @param words those that no test catches come first, and the others from the least caught
 */
public record Coverage(
    String table, @Nullable String architecture, TestCount count, List<Catch> words) {
  /**
   * One word.
   *
   * @param caught how many tests gain a final state, or a fault, once this word alone is dropped
   * @param file the first of them
   * @param implied whether no test of the architecture within {@link Bound#MACHINE} could catch it
   */
  public record Catch(CellWord word, int caught, @Nullable String file, boolean implied) {}
}
