package stoat.engine.unroll;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import stoat.base.Kind;
import stoat.program.Expr;
import stoat.program.Place;

/** Works out, for each step of a thread, what may still come after it. */
public final class Lookahead {
  private final List<Place> places;

  private final Pointers pointers;
  private final int thread;

  public Lookahead(List<Place> places, Pointers pointers, int thread) {
    this.places = places;

    this.pointers = pointers;
    this.thread = thread;
  }

  /** Visits successors first, without recursion: a thread may be many thousand steps long. */
  public void measure(Step first) {
    Deque<Step> stack = new ArrayDeque<>();
    stack.push(first);
    while (!stack.isEmpty()) {
      Step step = stack.element();
      if (step.next != step && step.next.nodes == Step.UNMEASURED) {
        stack.push(step.next);
      } else if (step.other != step && step.other.nodes == Step.UNMEASURED) {
        stack.push(step.other);
      } else {
        summarize(stack.pop());
      }
    }
  }

  private void summarize(Step step) {
    step.nodes =
        Math.max(0, Math.max(step.next.nodes, step.other.nodes))
            + (step.type == Step.Type.NODE ? 1 : 0);
    step.slots = Math.max(step.next.slots, step.other.slots);
    step.mayAbort = step.aborts || step.next.mayAbort || step.other.mayAbort;
    step.mayBeCut = step.type == Step.Type.CUT || step.next.mayBeCut || step.other.mayBeCut;
    step.mayDrop = step.type == Step.Type.DROP || step.next.mayDrop || step.other.mayDrop;
    if (step.is(Kind.TRANS)) {
      step.slots += 2;
    }
    step.futureStores = union(step.next.futureStores, step.other.futureStores);
    step.futurePlaces = union(step.next.futurePlaces, step.other.futurePlaces);
    Expr address = step.writtenAddress;
    if (address != null) {
      step.slots++;
      if (step.kind == Kind.STORE) {
        step.futureStores = union(step.futureStores, step.reach);
      } else {
        step.mayReadAddress = !pointers.behind(thread, address).isEmpty();
      }
    }
    for (int i = 0; step.target != null && i < places.size(); i++) {
      if (places.get(i) instanceof Place.Register place
          && place.thread() == thread
          && place.register().equals(step.target)) {
        BitSet set = new BitSet();
        set.set(i);
        step.futurePlaces = union(step.futurePlaces, set);
      }
    }
  }

  /** Neighbouring steps share one set wherever it does not grow. */
  private static BitSet union(BitSet known, BitSet more) {
    if (more.isEmpty() || known.equals(more)) {
      return known;
    }
    BitSet both = new BitSet();
    both.or(known);
    both.or(more);
    return both.equals(known) ? known : both;
  }
}
