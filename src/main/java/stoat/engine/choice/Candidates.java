package stoat.engine.choice;

import static stoat.engine.undo.Bits.NONE;

import stoat.base.Kind;
import stoat.engine.dataflow.Dataflow;
import stoat.engine.graph.Graph;
import stoat.engine.graph.NodeSet;
import stoat.engine.path.Segment;
import stoat.engine.path.Sides;
import stoat.engine.path.Vertex;
import stoat.engine.semantics.Checker;
import stoat.engine.undo.Bits;

/** The Stores that a Load may read next: those that exist, less those that it has passed over. */
public final class Candidates {
  /** The Loads that have been let wait for a Store that did not exist yet. */
  final Bits postponed;

  private final Checker checker;
  private final Graph graph;
  private final Dataflow dataflow;
  private final Demands demands;
  private final NodeSet stores;
  private final int passed;

  /** The Load whose candidates are listed, and for each the sides that its thread may then take. */
  private int listed = NONE;

  private final int[] list;
  private final int[] sides;
  private int count;

  public Candidates(Checker checker, Dataflow dataflow, Demands demands) {
    this.checker = checker;
    this.dataflow = dataflow;
    this.demands = demands;
    graph = checker.graph;
    stores = graph.order.newSet();
    postponed = new Bits(graph.trail, graph.plan.slots);
    passed = graph.trail.allocate(graph.plan.slots, 0);
    list = new int[graph.plan.slots];
    sides = new int[graph.plan.slots];
  }

  /** To be called whenever the graph has changed. */
  public void forget() {
    listed = NONE;
  }

  /** Lists the candidates of a Load in place of any others, and returns how many they are. */
  public int list(int load) {
    if (load == listed) {
      return count;
    }
    listed = load;
    count = 0;
    checker.candidates(load, stores);
    Vertex reader = graph.vertex(load);
    boolean demanding = demands.focus(reader);
    int fresh = graph.trail.getInt(passed + load);
    for (int store = stores.first(); store != NONE; store = stores.after(store)) {
      if (dataflow.birth(store) >= fresh && !follows(reader, graph.vertex(store))) {
        int open = demanding ? demands.sides(reader, store) : Sides.BOTH;
        if (open != Sides.NEITHER) {
          list[count] = store;
          sides[count++] = open;
        }
      }
    }
    if (count == 0 && demanding) {
      // A Store that will not do now never will, so it need not be looked at again.
      graph.trail.set(passed + load, dataflow.tick());
    }
    return count;
  }

  public int store(int index) {
    return list[index];
  }

  int sides(int index) {
    return sides[index];
  }

  /** From now on the Load may read only Stores that do not exist yet. */
  public void postpone(int load) {
    postponed.add(load);
    graph.trail.set(passed + load, dataflow.tick());
  }

  /** Whether the Store depends on the Load or must follow it, and so cannot be its source. */
  boolean follows(Vertex load, Vertex store) {
    if (load.isEarlierThan(store) && (checker.hidesLaterStores(load) || store.isFedBy(load))) {
      return true;
    }
    return checker.ordersSources()
        && graph.order.has(load.slot, store.slot)
        && !store.isEarlierThan(load);
  }

  /** The same for all the Stores that a thread has yet to generate. */
  boolean futureFollows(Vertex load, int thread) {
    if (thread == load.thread && checker.hidesLaterStores(load)) {
      return true;
    }
    Segment segment = dataflow.segment(thread);
    Vertex last = segment.last;
    if (last == null) {
      return false;
    } else if (thread == load.thread
        && segment.ending == Segment.Ending.BRANCH
        && last.isFedBy(load)) {
      return true;
    }
    Vertex gate = checker.ordersSources() ? last.gate() : null;
    if (gate == null) {
      return false;
    } else if (gate.kind == Kind.LOAD) {
      return graph.order.has(load.slot, gate.slot);
    }
    for (int predecessor : gate.predecessors()) {
      if (graph.order.has(load.slot, predecessor)) {
        return true;
      }
    }
    return false;
  }
}
