package stoat.engine.unroll;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stoat.program.Instruction;

/**
 * The loops that backward jumps make in a thread. A point of the unrolled thread is an instruction
 * together with how often each loop has been repeated.
 */
final class Jumps {
  private final Map<String, Integer> labels = new HashMap<>();

  /** The last backward jump to each label that has one, both as indexes, ordered by label. */
  private final Map<Integer, Integer> loops = new TreeMap<>();

  /** The earliest instruction that can be reached from each. */
  private final int[] earliest;

  /** An instruction's index, and the repeats so far by the index of each loop's label. */
  record Point(int index, Map<Integer, Integer> repeats) {
    String key() {
      return repeats.isEmpty() ? Integer.toString(index) : index + repeats.toString();
    }
  }

  Jumps(List<Instruction> body) {
    for (int i = 0; i < body.size(); i++) {
      if (body.get(i) instanceof Instruction.Label label) {
        labels.put(label.name(), i);
      }
    }
    earliest = new int[body.size() + 1];
    earliest[body.size()] = body.size();
    for (int i = body.size() - 1; i >= 0; i--) {
      earliest[i] = Math.min(i, earliest[i + 1]);
      if (body.get(i) instanceof Instruction.Jump jump && target(jump) <= i) {
        loops.putIfAbsent(target(jump), i);
        earliest[i] = Math.min(earliest[i], target(jump));
      }
    }
    for (int i = 0; i < body.size(); i++) {
      earliest[i] = earliest[earliest[i]];
    }
  }

  boolean loops() {
    return !loops.isEmpty();
  }

  Point start() {
    return new Point(0, new TreeMap<>());
  }

  Point after(Point point) {
    return at(point.index() + 1, point.repeats());
  }

  /** Where a jump leads, or null if it would repeat its loop more than {@code bound} times. */
  @Nullable Point taken(Point point, Instruction.Jump jump, int bound) {
    int target = target(jump);
    if (target > point.index()) {
      return at(target, point.repeats());
    }
    Map<Integer, Integer> repeats = new TreeMap<>(point.repeats());
    repeats.put(target, repeats.getOrDefault(target, 0) + 1);
    return repeats.getOrDefault(target, 0) > bound ? null : at(target, repeats);
  }

  /** The iteration of each loop around the point. */
  String suffix(Point point) {
    StringBuilder suffix = new StringBuilder();
    for (Map.Entry<Integer, Integer> loop : loops.entrySet()) {
      if (loop.getKey() <= point.index() && point.index() <= loop.getValue()) {
        suffix.append(':').append(point.repeats().getOrDefault(loop.getKey(), 0) + 1);
      }
    }
    return suffix.toString();
  }

  /** Forgets the loops that are out of reach, so that paths join again after them. */
  private Point at(int index, Map<Integer, Integer> repeats) {
    if (repeats.isEmpty()) {
      return new Point(index, repeats);
    }
    Map<Integer, Integer> live = new TreeMap<>(repeats);
    live.keySet().removeIf(label -> loops.getOrDefault(label, 0) < earliest[index]);
    return new Point(index, live);
  }

  int target(Instruction.Jump jump) {
    return Objects.requireNonNull(labels.get(jump.label()), jump.label());
  }
}
