package stoat.engine.rules;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.graph.Graph;
import stoat.engine.graph.Tie;
import stoat.engine.path.Cells;
import stoat.engine.path.Vertex;

/**
 * The cell words {@code picked} and {@code picked+}, for one thread whose addresses are all known.
 * A Load picks a value when it decides which of two values a register gets. That does not order the
 * Load before the users of the value, but a cell may order it before what comes after them.
 */
final class Picks {
  private final Graph graph;
  private final Vertex[] path;

  /**
   * By index, the Loads (by index) whose value reaches a node, and those that picked one that does.
   */
  private final BitSet[] feeding;

  private final BitSet[] picking;

  /** The Loads that picked for the node or for one that precedes it. */
  private final BitSet[] onward;

  private final Pieces pieces;
  private final List<Tie> ties = new ArrayList<>(0);

  /** For a Load, the last two without what reaches only its pieces. */
  private final BitSet[] pickingWhole;

  private final BitSet[] onwardWhole;

  private Picks(Graph graph, Vertex last) {
    pieces = new Pieces(graph, last);
    this.graph = graph;
    path = Vertex.path(last);
    feeding = new BitSet[path.length];
    picking = new BitSet[path.length];
    onward = new BitSet[path.length];
    pickingWhole = new BitSet[path.length];
    onwardWhole = new BitSet[path.length];
  }

  /** The edges of a thread's path that ≺ does not hold anyway. */
  static List<Tie> of(Graph graph, Vertex last) {
    Picks picks = new Picks(graph, last);
    for (Vertex vertex : picks.path) {
      picks.trace(vertex);
      picks.order(vertex);
    }
    return picks.ties;
  }

  /** Values flow through registers, and from a Store to the thread's next Loads of its address. */
  private void trace(Vertex vertex) {
    BitSet feeds = new BitSet();
    BitSet picks = new BitSet();
    for (Vertex input : vertex.uses()) {
      feeds.or(feeding[input.index]);
      picks.or(picking[input.index]);
    }
    for (Vertex guard : vertex.picks()) {
      picks.or(feeding[guard.index]);
      picks.or(picking[guard.index]);
    }
    int at = vertex.index;
    feeding[at] = feeds;
    picking[at] = picks;
    pickingWhole[at] = (BitSet) picks.clone();
    onward[at] = (BitSet) picks.clone();
    onwardWhole[at] = (BitSet) picks.clone();
    Vertex earlier = vertex.step.part().index() > 0 ? vertex.previousAccess : null;
    for (BitSet[] sets :
        earlier == null
            ? List.<BitSet[]>of()
            : List.of(feeding, picking, pickingWhole, onward, onwardWhole)) {
      sets[at].or(sets[Objects.requireNonNull(earlier).index]);
    }
    Vertex buffered = vertex.kind == Kind.LOAD ? latestStore(vertex) : null;
    if (buffered != null) {
      passThroughMemory(buffered, vertex);
    }
    feeds.set(at, vertex.kind == Kind.LOAD);
  }

  private void passThroughMemory(Vertex buffered, Vertex load) {
    BitSet picks = new BitSet();
    BitSet further = new BitSet();
    for (int slot = buffered.firstPart(); slot <= buffered.lastPart(); slot++) {
      Vertex part = graph.vertex(slot);
      feeding[load.index].or(feeding[part.index]);
      picks.or(picking[part.index]);
      for (Vertex producer : part.uses()) {
        further.or(onward[producer.index]);
      }
    }
    if (buffered.pair() != null && (graph.plan.cells.words(buffered, load) & Cells.PAIRED) != 0) {
      further.or(onward[buffered.pair().index]);
    }
    further.or(picks);
    picking[load.index].or(picks);
    onward[load.index].or(further);
    if (!Pieces.hasPiece(graph, load)) {
      pickingWhole[load.index].or(picks);
      onwardWhole[load.index].or(further);
    }
  }

  private void order(Vertex vertex) {
    Cells cells = graph.plan.cells;
    BitSet direct = (BitSet) pickingWhole[vertex.index].clone();
    for (Vertex first = vertex.previous; first != null; first = first.previous) {
      int words = cells.words(first, vertex);
      boolean ordered =
          cells.ordering(first, vertex) != 0
              || ((words & Cells.ALIASING) != 0 && aliases(first, vertex));
      boolean wholeOnly =
          first.kind == Kind.LOAD && graph.plan.pieces && !pieces.holds(first, vertex);
      if (ordered) {
        direct.or((wholeOnly ? pickingWhole : picking)[first.index]);
      }
      if (ordered || vertex.follows(first)) {
        BitSet further = (wholeOnly ? onwardWhole : onward)[first.index];
        onward[vertex.index].or(further);
        onwardWhole[vertex.index].or(further);
      }
      for (Vertex producer :
          (words & Cells.ADDRESS) != 0 ? first.addressUses() : List.<Vertex>of()) {
        direct.or(picking[producer.index]);
      }
    }
    tie(direct, vertex, Cells.PICKED);
    tie(onwardWhole[vertex.index], vertex, Cells.PICKED_ONWARD);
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
          if (!to.follows(path[i])) {
            ties.add(new Tie(path[i], to, path[i], second, word));
          }
          pieces.tieAll(path[i], to);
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
