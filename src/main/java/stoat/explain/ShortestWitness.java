package stoat.explain;

import java.util.ArrayList;
import java.util.List;
import stoat.engine.Enumerator;
import stoat.engine.replay.FoundExecution;
import stoat.engine.replay.Guide;
import stoat.engine.replay.Serialization;
import stoat.execution.Status;
import stoat.execution.Witness;
import stoat.program.Condition;

/**
 * Picks the execution to show for an allowed outcome: one with a serialization, then with the
 * fewest accesses, then with the fewest pairs out of program order.
 */
final class ShortestWitness {
  private static final int PATIENCE = 200_000;

  /** What it costs to look at an execution, in choices of source. */
  private static final int LOOKING = 50;

  /** Of equally short executions, only so many are serialized. */
  private static final int MOST_RIVALS = 64;

  private final List<FoundExecution> rivals = new ArrayList<>();
  private final boolean certain;
  private long least;

  ShortestWitness(Enumerator enumerator, Condition outcome, FoundExecution first) {
    rivals.add(first);
    least = length(first);
    Guide guide = Guide.within(PATIENCE);
    Status status =
        enumerator.sample(
            outcome,
            guide,
            trace -> {
              guide.spend(LOOKING);
              consider(trace);
              return true;
            });
    certain = !guide.gaveUp() && status != Status.TIMEOUT;
  }

  /** Whether every execution with the outcome was looked at. */
  boolean isCertain() {
    return certain;
  }

  /** It has no fences. */
  Witness witness() {
    Witness best = serialized(rivals.get(0));
    for (int i = 1; i < rivals.size() && !best.reordered().isEmpty(); i++) {
      Witness rival = serialized(rivals.get(i));
      best = rival.reordered().size() < best.reordered().size() ? rival : best;
    }
    return best;
  }

  private void consider(FoundExecution trace) {
    long length = length(trace);
    if (length < least) {
      least = length;
      rivals.clear();
    }
    if (length == least && rivals.size() < MOST_RIVALS) {
      rivals.add(trace);
    }
  }

  private static long length(FoundExecution trace) {
    long accesses = trace.nodes().stream().filter(node -> node.kind().isAccess()).count();
    return trace.serializable() ? accesses : accesses + Integer.MAX_VALUE;
  }

  private static Witness serialized(FoundExecution trace) {
    Serialization serialization = new Serialization(trace);
    return new Witness(trace, serialization.order(), serialization.reordered(), List.of(), false);
  }
}
