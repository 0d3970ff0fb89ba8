package stoat.engine.choice;

import static stoat.engine.undo.Bits.NONE;

import stoat.engine.dataflow.Dataflow;
import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
import stoat.engine.path.Evaluator;
import stoat.engine.path.Vertex;
import stoat.engine.unroll.Values;
import stoat.program.Width;

/**
 * The values that a Load may yet read from a counter: a location whose Stores all exist, and are
 * each known or computed from one Load of it. This tells that no later ticket can call an earlier
 * one, long before the order of the later ones is chosen.
 */
final class Forecast {
  static final int UNTOLD = -1;

  private static final int MOST_VALUES = 64;

  private final Graph graph;
  private final Dataflow dataflow;
  private final Candidates candidates;
  private final Evaluator evaluator;
  private final NodeSet loads;

  /** The Stores whose values are open. */
  private final NodeSet open;

  private final long[] values = new long[MOST_VALUES];
  private int count;

  /** The location and the width that the values are for. */
  private int location = NONE;

  private Width width = Width.FULL;

  Forecast(Graph graph, Dataflow dataflow, Candidates candidates) {
    this.graph = graph;
    this.dataflow = dataflow;
    this.candidates = candidates;
    evaluator = dataflow.evaluator;
    loads = graph.order.newSet();
    open = graph.order.newSet();
  }

  /** To be called whenever the graph has changed. */
  void forget() {
    location = NONE;
  }

  /** Lists values among which is whatever the Load reads, and returns how many, or untold. */
  int list(Vertex load) {
    if (!isReady(load)) {
      return UNTOLD;
    }
    if (graph.location(load.slot) != location || load.step.width() != width) {
      location = graph.location(load.slot);
      width = load.step.width();
      count = 0;
      if (mayGetMoreStores() || !addKnown() || !addComputed()) {
        count = UNTOLD;
      }
    }
    return count;
  }

  long value(int index) {
    return values[index];
  }

  /** A Load on a path that is not taken yet may share its slot with one that exists. */
  private boolean isReady(Vertex load) {
    return dataflow.ready.has(load.slot) && graph.vertex(load.slot) == load;
  }

  private boolean mayGetMoreStores() {
    for (int thread = dataflow.forking.first();
        thread != NONE;
        thread = dataflow.forking.after(thread)) {
      if (dataflow.segment(thread).step.mayStoreTo(location)) {
        return true;
      }
    }
    return dataflow.unlocated.first() != NONE;
  }

  private boolean addKnown() {
    open.clear();
    loads.select(graph.loadsOf(location)).among(dataflow.ready);
    for (int load = loads.first(); load != NONE; load = loads.after(load)) {
      if (graph.vertex(load).step.width() != width) {
        return false;
      }
      for (int i = candidates.list(load) - 1; i >= 0; i--) {
        Vertex store = graph.vertex(candidates.store(i));
        long written = evaluator.of(store);
        if (written == Values.UNKNOWN) {
          open.add(store.slot);
        } else if (!add(evaluator.wouldRead(graph.vertex(load), store, written))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Nothing comes out of thin air, so a value passes through each open Store once at most. */
  private boolean addComputed() {
    int done = 0;
    for (int round = open.first(); round != NONE; round = open.after(round)) {
      int known = count;
      for (int slot = open.first(); slot != NONE; slot = open.after(slot)) {
        Vertex store = graph.vertex(slot);
        Vertex input = evaluator.input(store);
        if (input == null || !isReady(input) || graph.location(input.slot) != location) {
          return false;
        }
        for (int i = done; i < known; i++) {
          if (!add(evaluator.wouldRead(input, store, evaluator.foresee(store, input, values[i])))) {
            return false;
          }
        }
      }
      done = known;
    }
    return true;
  }

  private boolean add(long value) {
    for (int i = 0; i < count; i++) {
      if (values[i] == value) {
        return true;
      }
    }
    if (count == MOST_VALUES || !Values.exists(value)) {
      return false;
    }
    values[count++] = value;
    return true;
  }
}
