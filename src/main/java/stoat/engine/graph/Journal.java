package stoat.engine.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.execution.Why;

/** What a replay notes down: each edge with what it was derived from, in order. */
public final class Journal {
  /** The meaning of {@code first} and {@code second} is set by the rule that adds the edge. */
  public record Entry(int from, int to, Why why, int first, int second, int step) {}

  /** Why the execution was rejected, if not for a cycle. */
  public record Rejection(Defect defect, int first, int second) {}

  private final List<Entry> entries = new ArrayList<>();
  private final List<Tie> ties = new ArrayList<>();
  private @Nullable Rejection rejection;

  private int step;

  private final Set<Long> given = new HashSet<>();

  public List<Entry> entries() {
    return Collections.unmodifiableList(entries);
  }

  public List<Tie> ties() {
    return Collections.unmodifiableList(ties);
  }

  public @Nullable Rejection rejection() {
    return rejection;
  }

  /** Notes that one more Load is being resolved. */
  public void nextStep() {
    step++;
  }

  void edge(int from, int to, Why why, int first, int second) {
    // Local and source edges are noted even when implied, and may be offered more than once.
    boolean repeats =
        (why == Why.LOCAL || why == Why.SOURCE)
            && !given.add((((long) from << 24 | to) << 1) + (why == Why.LOCAL ? 0 : 1));
    if (!repeats) {
      entries.add(new Entry(from, to, why, first, second, step));
    }
  }

  int tie(Tie tie) {
    ties.add(tie);
    return ties.size() - 1;
  }

  void reject(Defect defect, int first, int second) {
    rejection = new Rejection(defect, first, second);
  }

  /** Forgets what was noted in one case of a case split. */
  public void truncate(int size) {
    entries.subList(size, entries.size()).clear();
    rejection = null;
  }
}
