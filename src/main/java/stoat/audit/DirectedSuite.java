package stoat.audit;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** For each word of a table, a test of an architecture that a core without that word can fail. */
public record DirectedSuite(String table, String architecture, Bound bound, List<Target> words) {
  /**
   * One word.
   *
   * @param test its outcome is forbidden, and allowed once this word alone is dropped. Null if no
   *     test within the bound needs the word
   * @param applies whether the architecture has instructions for the word's row and its column
   */
  public record Target(CellWord word, @Nullable Example test, boolean applies) {}

  public List<Example> tests() {
    return words.stream().map(Target::test).filter(Objects::nonNull).toList();
  }
}
