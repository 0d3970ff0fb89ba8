package stoat.engine.search;

import static stoat.engine.undo.Bits.NONE;

import java.util.Arrays;
import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
import stoat.engine.path.Vertex;
import stoat.engine.semantics.Checker;

/** The Stores that the Loads on the current branch have yet to try, as one stack. */
final class Candidates {
  private final Checker checker;
  private final Graph graph;
  private final Scheduler scheduler;
  private final NodeSet stores;
  private int[] stack = new int[64];
  private int size;

  Candidates(Checker checker, Scheduler scheduler) {
    this.checker = checker;
    this.scheduler = scheduler;
    graph = checker.graph;
    stores = graph.order.newSet();
  }

  int size() {
    return size;
  }

  int get(int index) {
    return stack[index];
  }

  /** Pushes the Stores that the Load may read, and returns how many they are. */
  int push(int load) {
    int first = size;
    checker.candidates(load, stores);
    Vertex reader = graph.vertex(load);
    for (int store = stores.first(); store != NONE; store = stores.after(store)) {
      if (scheduler.isFresh(store, load) && !scheduler.follows(reader, graph.vertex(store))) {
        if (size == stack.length) {
          stack = Arrays.copyOf(stack, 2 * size);
        }
        stack[size++] = store;
      }
    }
    return size - first;
  }

  void pop(int count) {
    size -= count;
  }

  int count(int load) {
    int count = push(load);
    pop(count);
    return count;
  }
}
