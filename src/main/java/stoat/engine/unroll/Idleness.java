package stoat.engine.unroll;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import stoat.base.Kind;
import stoat.program.Place;
import stoat.program.Program;

/**
 * Takes the idle iterations out of one thread's loops. An iteration is idle if it assigns no
 * register that is live at its start, and makes no Store but one that writes back what it has just
 * read. Without it a serialization is still one, and ends in the same state.
 *
 * <p>Where the steps alone tell, the end of an iteration gets one side only. Otherwise it forks,
 * and graph generation makes the test from the path that led there.
 */
final class Idleness {
  private final Unrolling unrolling;
  private final Liveness flow;

  Idleness(Program program, int thread, Step first, Unrolling unrolling) {
    this.unrolling = unrolling;
    List<String> observed = new ArrayList<>();
    for (Place place : program.question().places()) {
      if (place instanceof Place.Register register && register.thread() == thread) {
        observed.add(register.register());
      }
    }
    flow = new Liveness(first, observed);
  }

  void prune(List<Loop> loops, Pointers pointers, int thread) {
    markUpdates(pointers, thread);
    for (Loop loop : loops) {
      for (Step repeat : loop.repeats) {
        judge(loop, repeat);
      }
    }
    for (Loop loop : loops) {
      boolean parks = unrolling.seeksStops() && loop.mayBeIdle && !loop.inTransaction;
      for (Step start : parks ? loop.starts : List.<Step>of()) {
        // An attempt may always fail, so no thread waits in one for ever.
        if (start.within.isEmpty()) {
          start.then(Rounds.mark(Step.Type.EITHER, loop).fork(start.next, parked(loop)));
        }
      }
    }
  }

  /** Finds the Stores that may write back, and for each whether a plain Load may read it. */
  private void markUpdates(Pointers pointers, int thread) {
    Set<Step> updating = new LinkedHashSet<>();
    List<Step> stores = new ArrayList<>();
    for (Step step : flow.steps()) {
      if (step.is(Kind.STORE)) {
        Step load = ownLoad(step);
        step.updates = step.paired || load != step;
        updating.add(load);
        stores.add(step);
      }
    }
    BitSet read = new BitSet();
    for (Step step : flow.steps()) {
      if (step.is(Kind.LOAD)
          && step.writtenAddress != null
          && !step.paired
          && !updating.contains(step)) {
        read.or(pointers.of(thread, step.writtenAddress));
      }
    }
    for (Step store : stores) {
      store.reread =
          store.writtenAddress != null
              && read.intersects(pointers.of(thread, store.writtenAddress));
    }
  }

  /** The Load of the same statement or instruction that leads to a Store; else the Store itself. */
  private Step ownLoad(Step store) {
    for (Step step = store; !flow.before(step).isEmpty(); ) {
      step = flow.before(step).get(0);
      if (!step.isOfSameStatement(store) || step.is(Kind.STORE) || step.loop != null) {
        break;
      } else if (step.is(Kind.LOAD)) {
        return step;
      }
    }
    return store;
  }

  private void judge(Loop loop, Step repeat) {
    Set<Step> iteration = loop.prunes ? reachedFrom(loop, repeat, false) : Set.of();
    boolean always = loop.prunes;
    boolean possible = loop.prunes && anyStart(loop, reachedFrom(loop, repeat, true));
    for (Step step : iteration) {
      always &= !step.is(Kind.STORE) && !isBusy(loop, step) && hasWayIn(loop, step);
      if (step.type == Step.Type.SELECT || step.type == Step.Type.RESERVED) {
        Liveness.registers(step.value, loop.selectors);
      }
      // An iteration that opens or closes an attempt for the next one has done something.
      possible &= !isStart(loop, step) || step.within.equals(repeat.within);
      // The path does not show where a reservation is used up.
      possible &= step.type != Step.Type.RELEASE || !loop.isLive(Liveness.RESERVATION);
    }
    if (!possible) {
      repeat.loop = null;
      return;
    }
    loop.mayBeIdle = true;
    for (Step step : iteration) {
      if (step.is(Kind.LOAD)) {
        loop.loads.add(step);
      }
    }
    // A transaction that waits has read what it has read, so its thread cannot stop just anywhere.
    Step idle =
        unrolling.seeksStops() && loop.inTransaction && repeat.within.isEmpty()
            ? parked(loop)
            : Rounds.mark(Step.Type.DROP, loop);
    repeat.fork(idle, always ? idle : repeat.other);
  }

  private static Step parked(Loop loop) {
    Step step = Rounds.mark(Step.Type.CUT, loop);
    step.halt = Step.Halt.PARKED;
    return step;
  }

  /**
   * The steps on the ways back to the start of the iteration; or only on those that may be idle.
   */
  private Set<Step> reachedFrom(Loop loop, Step repeat, boolean onlyIdle) {
    Set<Step> reached = new LinkedHashSet<>(List.of(repeat));
    Deque<Step> open = new ArrayDeque<>(reached);
    while (!open.isEmpty()) {
      for (Step step : flow.before(open.pop())) {
        if (!(onlyIdle && isBusy(loop, step)) && reached.add(step) && !isStart(loop, step)) {
          open.push(step);
        }
      }
    }
    return reached;
  }

  /** False at the thread's first step, which a jump into the middle of a loop leads back to. */
  private boolean hasWayIn(Loop loop, Step step) {
    return isStart(loop, step) || !flow.before(step).isEmpty();
  }

  private static boolean anyStart(Loop loop, Set<Step> steps) {
    for (Step step : steps) {
      if (isStart(loop, step)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isStart(Loop loop, Step step) {
    return step.type == Step.Type.SKIP && step.loop == loop;
  }

  private static boolean isBusy(Loop loop, Step step) {
    return (step.is(Kind.STORE) && !step.updates)
        || (step.target != null && loop.isLive(step.target))
        || (loop.isLive(Liveness.RESERVATION) && Liveness.assigns(step, Liveness.RESERVATION));
  }
}
