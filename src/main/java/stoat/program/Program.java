package stoat.program;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoat.base.Atomics;
import stoat.base.Value;

/**
 * A test.
 *
 * @param architecture the first word of a {@code .litmus} file; null for a {@code .stoat} file
 * @param defaultTable the table that applies unless another is asked for
 * @param memory every location that the file names, with its first value, in a fixed order. An
 *     array has a {@link Value.Array}, in which elements at the end that are 0 may be left out
 * @param unroll the file's own loop bound, or {@link #AUTO}
 * @param warnings doubts that do not stop the test, each starting with its file and position
 * @param constants those that the file declares, with the values that it was read with
 * @param atomics what the file or its reader chose; null if neither did
 */
public record Program(
    Source source,
    String name,
    String description,
    @Nullable String architecture,
    String defaultTable,
    Map<String, Value> memory,
    List<ThreadCode> threads,
    Question question,
    @Nullable Integer unroll,
    List<Expectation> expectations,
    List<TagUse> tags,
    List<String> warnings,
    MemoryMap layout,
    Map<String, Long> constants,
    @Nullable Atomics atomics) {
  /** The loop bound of {@code unroll auto}. */
  public static final int AUTO = -1;

  public Program withThreads(List<ThreadCode> others) {
    return with(others, question);
  }

  public Program withQuestion(Question other) {
    return with(threads, other);
  }

  private Program with(List<ThreadCode> newThreads, Question newQuestion) {
    return new Program(
        source,
        name,
        description,
        architecture,
        defaultTable,
        memory,
        newThreads,
        newQuestion,
        unroll,
        expectations,
        tags,
        warnings,
        layout,
        constants,
        atomics);
  }
}
