package stoat.engine.rules;

import static stoat.engine.undo.Bits.NONE;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.engine.graph.Graph;
import stoat.engine.path.Cells;
import stoat.engine.path.Vertex;

/**
 * The cell word {@code piecewise}, for one thread. A Load with several sources need not wait for
 * what a source in its own thread waits for: a piece does, which follows the Load and precedes
 * whatever needs all of it.
 *
 * <p>A piece reads nothing, so it gets no slot. What it waits for is tied straight to what it
 * holds.
 */
public final class Pieces implements Waits {
  private final Graph graph;
  private final Vertex[] path;

  /** By index: what the piece of each part of a Load waits for. */
  private final List<Set<Wait>> own = new ArrayList<>();

  /** The same for the earlier pieces that hold a node. */
  private final List<Set<Wait>> inherited = new ArrayList<>();

  /** {@code before} precedes the piece that {@code load} has for {@code store}. */
  record Wait(Vertex before, Vertex store, Vertex load) {}

  /**
   * Works out the pieces on the path up to {@code last}, as far as sources and addresses are known.
   */
  Pieces(Graph graph, Vertex last) {
    this.graph = graph;
    path = Vertex.path(last);
    for (Vertex vertex : path) {
      own.add(new LinkedHashSet<>());
      inherited.add(new LinkedHashSet<>());
      if (graph.plan.pieces) {
        visit(vertex);
      }
    }
  }

  /** Adds the edges that pass through pieces. */
  public static void apply(Graph graph) {
    for (int thread = 0; graph.plan.pieces && thread < graph.plan.threads; thread++) {
      Vertex last = lastOf(graph, thread);
      if (last != null) {
        Pieces pieces = new Pieces(graph, last);
        for (Vertex vertex : pieces.path) {
          pieces.tie(pieces.inherited.get(vertex.index), vertex);
        }
      }
    }
  }

  /** The thread's latest Load-Store node so far. */
  static @Nullable Vertex lastOf(Graph graph, int thread) {
    Vertex last = null;
    for (int slot = graph.plan.firstSlot(thread); slot < graph.plan.firstSlot(thread + 1); slot++) {
      if (graph.generated.has(slot) && (last == null || last.index < graph.vertex(slot).index)) {
        last = graph.vertex(slot);
      }
    }
    return last;
  }

  static boolean isResolved(Graph graph, Vertex load) {
    for (int slot = load.firstPart(); slot <= load.lastPart(); slot++) {
      if (!graph.resolved.has(slot)) {
        return false;
      }
    }
    return true;
  }

  /** Whether this part of a Load gets its value through a piece. */
  static boolean hasPiece(Graph graph, Vertex load) {
    if (!graph.plan.pieces
        || load.kind != Kind.LOAD
        || load.transaction() != NONE
        || !isResolved(graph, load)) {
      return false;
    }
    Vertex store = graph.vertex(graph.source(load.slot));
    if (!store.isEarlierThan(load)
        || (graph.plan.cells.words(store, load) & Cells.PIECEWISE) == 0) {
      return false;
    }
    for (int slot = load.firstPart(); slot <= load.lastPart(); slot++) {
      if (graph.vertex(graph.source(slot)).firstPart() != store.firstPart()) {
        return true;
      }
    }
    return false;
  }

  /** What the piece of this part of a Load waits for; nothing if it has none. */
  Iterable<Wait> waits(Vertex load) {
    return own.get(load.index);
  }

  /** Puts what the pieces of a Load wait for before a later node. */
  void tieAll(Vertex load, Vertex to) {
    for (Vertex part : parts(load)) {
      tie(own.get(part.index), to);
    }
  }

  /** Whether a word that starts at pieces too puts the Load before a later node. */
  boolean holds(Vertex load, Vertex second) {
    Cells cells = graph.plan.cells;
    int words = cells.words(load, second);
    if ((words & Cells.NEVER) != 0
        || ((words & Cells.DEPENDENT) != 0 && isAmong(load, second.uses()))) {
      return true;
    }
    for (Vertex first = second.previousAccess;
        first != null && first.index > load.index;
        first = first.previousAccess) {
      if (isAmong(load, first.addressUses()) && (cells.words(first, second) & Cells.ADDRESS) != 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void waitFor(Vertex before, Vertex store, Vertex load, int word) {
    boolean isPiece = hasPiece(graph, load);
    Set<Wait> into = (isPiece ? own : inherited).get(load.index);
    if (isPiece) {
      into.add(new Wait(before, store, load));
    }
    List<Wait> earlier = new ArrayList<>(inherited.get(before.index));
    for (Vertex part : before.kind == Kind.LOAD ? parts(before) : List.<Vertex>of()) {
      earlier.addAll(own.get(part.index));
    }
    boolean withinPair = word == Cells.PAIRED || !store.step.conditional();
    for (Wait wait : earlier) {
      if (!withinPair || !isOtherCellOfPair(wait.load(), store, load)) {
        into.add(wait);
      }
    }
  }

  /**
   * A pair holds cell by cell: a Load of its Store waits only for the pieces in the cells it reads.
   */
  private boolean isOtherCellOfPair(Vertex part, Vertex store, Vertex load) {
    for (Vertex first = store.pair(); first != null; first = first.sibling()) {
      if (first == part) {
        return graph.location(part.slot) != graph.location(load.slot);
      }
    }
    return false;
  }

  private void visit(Vertex vertex) {
    Set<Wait> waits = inherited.get(vertex.index);
    for (Vertex first = vertex.previous; first != null; first = first.previous) {
      if (vertex.follows(first)) {
        waits.addAll(inherited.get(first.index));
      }
      if (!own.get(first.index).isEmpty() && holds(first, vertex)) {
        waits.addAll(own.get(first.index));
      }
    }
    if (vertex.kind != Kind.LOAD || !isResolved(graph, vertex)) {
      return;
    }
    Vertex source = graph.vertex(graph.source(vertex.slot));
    if (!source.isEarlierThan(vertex) || !graph.counts(source.slot, vertex.slot)) {
      return;
    }
    boolean buffered = (graph.plan.cells.words(source, vertex) & Cells.FORWARD) != 0;
    for (Vertex between = vertex.previousAccess;
        between != null && between != source;
        between = between.previousAccess) {
      if (between.kind == Kind.STORE
          && exists(between)
          && graph.counts(between.slot, vertex.slot)) {
        int at = graph.location(between.slot);
        buffered &= at != NONE && at != graph.location(vertex.slot);
      }
    }
    SourceEdges.forEachWait(graph, source, vertex, buffered, this);
  }

  private void tie(Set<Wait> waits, Vertex to) {
    for (Wait wait : waits) {
      if (exists(to) && (wait.before().slot == NONE || exists(wait.before()))) {
        graph.tie(wait.before(), to, wait.store(), wait.load(), Cells.PIECEWISE);
      }
    }
  }

  private boolean exists(Vertex vertex) {
    return vertex.slot != NONE && graph.generated.has(vertex.slot);
  }

  /** The parts of a node that have been visited. */
  private List<Vertex> parts(Vertex node) {
    List<Vertex> parts = new ArrayList<>();
    for (int i = Math.max(0, node.index - 2 * node.step.part().count());
        i < own.size() && parts.size() < node.step.part().count();
        i++) {
      if (path[i].slot != NONE && path[i].firstPart() == node.firstPart()) {
        parts.add(path[i]);
      }
    }
    return parts;
  }

  private static boolean isAmong(Vertex load, List<Vertex> producers) {
    for (Vertex producer : producers) {
      if (producer.slot != NONE && producer.firstPart() == load.firstPart()) {
        return true;
      }
    }
    return false;
  }
}
