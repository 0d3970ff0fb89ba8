package stoat.engine.rules;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.graph.Graph;
import stoat.engine.path.Cells;
import stoat.engine.path.Vertex;

/**
 * The cell words {@code picked} and {@code picked+}, for one thread whose addresses are all known.
 * A Load picks a value when it decides which of two values a register gets. That does not order the
 * Load before the users of the value, but a cell may order it before what comes after them.
 */
public final class Picks {
  private final Graph graph;
  private final Vertex[] path;

  /**
   * By index, the Loads (by index) whose value reaches a node, and those that picked one that does.
   */
  private final BitSet[] feeding;

  private final BitSet[] picking;

  /** The Loads that picked for the node or for one that precedes it. */
  private final BitSet[] onward;

  private Picks(Graph graph, Vertex last) {
    this.graph = graph;
    path = Vertex.path(last);
    feeding = new BitSet[path.length];
    picking = new BitSet[path.length];
    onward = new BitSet[path.length];
  }

  public static void apply(Graph graph) {
    for (int thread = 0; graph.plan.picks && thread < graph.plan.threads; thread++) {
      Vertex last = null;
      for (int slot = graph.plan.firstSlot(thread);
          slot < graph.plan.firstSlot(thread + 1);
          slot++) {
        if (graph.generated.has(slot) && (last == null || last.index < graph.vertex(slot).index)) {
          last = graph.vertex(slot);
        }
      }
      if (last != null) {
        Picks picks = new Picks(graph, last);
        for (Vertex vertex : picks.path) {
          picks.trace(vertex);
          picks.order(vertex);
        }
      }
    }
  }

  /** Values flow through registers, and from a Store to the thread's next Loads of its address. */
  private void trace(Vertex vertex) {
    BitSet feeds = new BitSet();
    BitSet picks = new BitSet();
    List<Vertex> inputs = new ArrayList<>(vertex.uses());
    Vertex buffered = vertex.kind == Kind.LOAD ? latestStore(vertex) : null;
    if (buffered != null) {
      inputs.add(buffered);
    }
    for (Vertex input : inputs) {
      feeds.or(feeding[input.index]);
      picks.or(picking[input.index]);
    }
    for (Vertex guard : vertex.picks()) {
      picks.or(feeding[guard.index]);
      picks.or(picking[guard.index]);
    }
    feeds.set(vertex.index, vertex.kind == Kind.LOAD);
    feeding[vertex.index] = feeds;
    picking[vertex.index] = picks;
    onward[vertex.index] = (BitSet) picks.clone();
    if (buffered != null) {
      for (Vertex producer : buffered.uses()) {
        onward[vertex.index].or(onward[producer.index]);
      }
      if (buffered.pair() != null
          && (graph.plan.cells.words(buffered, vertex) & Cells.PAIRED) != 0) {
        onward[vertex.index].or(onward[buffered.pair().index]);
      }
    }
  }

  private void order(Vertex vertex) {
    Cells cells = graph.plan.cells;
    BitSet direct = (BitSet) picking[vertex.index].clone();
    for (Vertex first = vertex.previous; first != null; first = first.previous) {
      int words = cells.words(first, vertex);
      boolean ordered =
          cells.ordering(first, vertex) != 0
              || ((words & Cells.ALIASING) != 0 && aliases(first, vertex));
      if (ordered) {
        direct.or(picking[first.index]);
      }
      if (ordered || vertex.follows(first)) {
        onward[vertex.index].or(onward[first.index]);
      }
      for (Vertex producer :
          (words & Cells.ADDRESS) != 0 ? first.addressUses() : List.<Vertex>of()) {
        direct.or(picking[producer.index]);
      }
    }
    tie(direct, vertex, Cells.PICKED);
    tie(onward[vertex.index], vertex, Cells.PICKED_ONWARD);
  }

  /** A Fence has no row in ⊏, so its edges go to the nodes that it holds back. */
  private void tie(BitSet loads, Vertex second, int word) {
    for (int i = loads.nextSetBit(0); i != NONE; i = loads.nextSetBit(i + 1)) {
      if ((graph.plan.cells.words(path[i], second) & word) == 0 || !exists(path[i])) {
        continue;
      }
      for (Vertex to : path) {
        boolean held = to == second || (second.slot == NONE && to.follows(second));
        if (held && exists(to)) {
          graph.tie(path[i], to, path[i], second, word);
        }
      }
    }
  }

  private @Nullable Vertex latestStore(Vertex load) {
    for (Vertex earlier = load.previousAccess; earlier != null; earlier = earlier.previousAccess) {
      if (earlier.kind == Kind.STORE
          && aliases(earlier, load)
          && graph.counts(earlier.slot, load.slot)) {
        return earlier;
      }
    }
    return null;
  }

  private boolean aliases(Vertex a, Vertex b) {
    return a.kind.isAccess()
        && b.kind.isAccess()
        && graph.location(a.slot) != NONE
        && graph.location(a.slot) == graph.location(b.slot);
  }

  private boolean exists(Vertex vertex) {
    return vertex.slot != NONE && graph.generated.has(vertex.slot);
  }
}
