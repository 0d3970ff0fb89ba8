package stoat.engine.unroll;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.program.Program;

/** All the threads of a program as steps, without the idle iterations that are not wanted. */
public final class Unrolled {
  public final List<Step> steps = new ArrayList<>();
  public final Step[] firstSteps;

  /** The next three are worked out only in a search for stops. */
  public final boolean mayBeCut;

  public final boolean mayPark;
  public final @Nullable LastRound lastRound;

  public Unrolled(
      Program program, Locations memory, Pointers pointers, Unrolling unrolling, boolean junk) {
    firstSteps = new Step[program.threads().size()];
    List<List<Loop>> loops = new ArrayList<>();
    List<Step> assumptions = new ArrayList<>();
    for (int thread = 0; thread < firstSteps.length; thread++) {
      Unroller unroller = new Unroller(program, thread, unrolling, steps);
      firstSteps[thread] = unroller.unroll();
      if (junk) {
        firstSteps[thread] = Havoc.apply(program, firstSteps[thread], steps);
      }
      loops.add(unroller.rounds.loops);
      assumptions.addAll(unroller.assumptions);
      if (!unroller.rounds.loops.isEmpty()) {
        new Idleness(program, thread, firstSteps[thread], unrolling)
            .prune(unroller.rounds.loops, pointers, thread);
      }
    }
    mayBeCut = unrolling.seeksStops() && reaches(Step.Halt.BOUND);
    mayPark = unrolling.seeksStops() && reaches(Step.Halt.PARKED);
    lastRound = mayPark ? new LastRound(program, memory, pointers, loops) : null;
    // What an assume waits for may lie past another thread's bound, and must not hide that cut.
    for (Step fails : mayBeCut ? assumptions : List.<Step>of()) {
      Step stop = new Step(Step.Type.CUT, fails.origin);
      stop.halt = Step.Halt.ASSUMPTION;
      fails.then(stop);
    }
  }

  private boolean reaches(Step.Halt halt) {
    Deque<Step> open = new ArrayDeque<>(List.of(firstSteps));
    Set<Step> seen = new HashSet<>(open);
    while (!open.isEmpty()) {
      Step step = open.pop();
      if (step.type == Step.Type.CUT && step.halt == halt) {
        return true;
      }
      for (Step next : List.of(step.next, step.other)) {
        if (seen.add(next)) {
          open.push(next);
        }
      }
    }
    return false;
  }
}
