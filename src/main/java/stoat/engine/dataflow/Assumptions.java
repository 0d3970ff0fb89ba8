package stoat.engine.dataflow;

import static stoat.engine.undo.Bits.NONE;

import java.util.Arrays;
import stoat.engine.graph.Graph;
import stoat.engine.path.Evaluator;
import stoat.engine.path.Sides;
import stoat.engine.path.Term;
import stoat.engine.path.Vertex;
import stoat.engine.undo.Bits;
import stoat.engine.undo.Trail;
import stoat.engine.unroll.Values;

/**
 * The outcomes that the search has taken for tests whose values it does not know yet. Each is kept
 * under the Load that it waits for, and is looked at only when that Load gets its source.
 */
public final class Assumptions {
  /** The Loads that some assumption waits for. */
  public final Bits watched;

  private final Graph graph;
  private final Trail trail;
  private final Evaluator evaluator;

  /** By Load, the index of the latest assumption that waits for it. Each leads to the next. */
  private final int heads;

  private final int count;
  private Term[] tests = new Term[8];
  private boolean[] outcomes = new boolean[8];
  private int[] next = new int[8];

  Assumptions(Graph graph, Evaluator evaluator) {
    this.graph = graph;
    this.evaluator = evaluator;
    trail = graph.trail;
    watched = new Bits(trail, graph.plan.slots);
    heads = trail.allocate(graph.plan.slots, NONE);
    count = trail.allocate(1, 0);
  }

  /** Returns false if the test is known to have the other outcome. */
  boolean add(Term test, boolean outcome) {
    long value = evaluator.of(test);
    if (value != Values.UNKNOWN) {
      return Values.exists(value) && (value != 0) == outcome;
    }
    int load = evaluator.blocker();
    int index = trail.getInt(count);
    if (index == tests.length) {
      tests = Arrays.copyOf(tests, 2 * index);
      outcomes = Arrays.copyOf(outcomes, 2 * index);
      next = Arrays.copyOf(next, 2 * index);
    }
    tests[index] = test;
    outcomes[index] = outcome;
    next[index] = trail.getInt(heads + load);
    trail.set(heads + load, index);
    trail.set(count, index + 1);
    watched.add(load);
    return true;
  }

  /** Looks again at those whose Load has its source now. Returns false if one was wrong. */
  boolean hold() {
    if (trail.get(count) == 0) {
      return true;
    }
    for (int load = watched.firstAlsoIn(graph.resolved);
        load != NONE;
        load = watched.firstAlsoIn(graph.resolved)) {
      watched.remove(load);
      for (int i = trail.getInt(heads + load); i != NONE; i = next[i]) {
        if (!add(tests[i], outcomes[i])) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether those that wait for the Load can hold if it reads this value. */
  public boolean admit(Vertex load, long value) {
    for (int i = trail.getInt(heads + load.slot); i != NONE; i = next[i]) {
      if ((evaluator.sides(tests[i], load, value) & Sides.of(outcomes[i])) == 0) {
        return false;
      }
    }
    return true;
  }
}
