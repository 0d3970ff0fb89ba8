package stoat.reference;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;

/** Searches for a total order with the four properties of section 3.1, node by node. */
final class Serialization {
  private final Graph graph;
  private final Reordering reordering;
  private final Order local;
  private final boolean onlyLock;
  private final Set<BitSet> deadEnds = new HashSet<>();

  private Serialization(Graph graph, Reordering reordering, boolean onlyLock) {
    this.graph = graph;
    this.reordering = reordering;
    this.local = reordering.local();
    this.onlyLock = onlyLock;
  }

  /** With {@code onlyLock}, a transaction keeps out other transactions and nothing else. */
  static boolean exists(Graph graph, Reordering reordering, boolean onlyLock) {
    return new Serialization(graph, reordering, onlyLock).completes(new BitSet(), null);
  }

  private boolean completes(BitSet done, @Nullable Event open) {
    if (done.cardinality() == graph.events.size()) {
      return true;
    }
    if (deadEnds.contains(done)) {
      return false;
    }
    for (Event next : graph.events) {
      if (!done.get(next.id) && mayBeNext(next, done, open)) {
        BitSet more = (BitSet) done.clone();
        more.set(next.id);
        Event inside = next.trans != null ? next.trans : open;
        if (completes(more, inside != null && allDone(inside, more) ? null : inside)) {
          return true;
        }
        // Only a Store or a Trans can be in another node's way; nothing else gains by waiting.
        if (next.kind != Kind.STORE && next.kind != Kind.TRANS) {
          break;
        }
      }
    }
    deadEnds.add(done);
    return false;
  }

  private boolean allDone(Event trans, BitSet done) {
    return graph.events.stream().allMatch(event -> event.trans != trans || done.get(event.id));
  }

  private boolean mayBeNext(Event next, BitSet done, @Nullable Event open) {
    if (open != null && next.trans != open && !(onlyLock && next.trans == null)) {
      return false;
    }
    return local.isReady(next, done)
        && switch (next.kind) {
          case LOAD -> returnsItsSource(next, done);
          case STORE ->
              !overwritesTooEarly(next, done)
                  && !splitsPair(next, done)
                  && !drainsTooEarly(next, done);
          default -> true;
        };
  }

  /** A serialized source is still the latest: see {@link #overwritesTooEarly}. */
  private boolean returnsItsSource(Event load, BitSet done) {
    Event buffered = null;
    for (Event store : graph.stores) {
      buffered = !done.get(store.id) && reordering.mayForward(store, load) ? store : buffered;
    }
    Event source = graph.source(load);
    return buffered == null
        ? done.get(source.id)
        : buffered == source && reordering.isForwarded(load);
  }

  private boolean overwritesTooEarly(Event store, BitSet done) {
    return graph.loads.stream()
        .anyMatch(
            load ->
                graph.countsFor(store, load)
                    && done.get(graph.source(load).id)
                    && (!done.get(load.id)
                        || reordering.hazards(load, store).stream()
                            .anyMatch(first -> !done.get(first.id))));
  }

  /**
   * A Store that is read must leave the buffer after the reader's other Stores to its address, as
   * rule a has it. This adds nothing unless the table lets two Stores to one address swap.
   */
  private boolean drainsTooEarly(Event store, BitSet done) {
    for (Event load : graph.loads) {
      for (Event other : graph.source(load) == store ? graph.stores : List.<Event>of()) {
        if (other != store && !done.get(other.id) && reordering.mayForward(other, load)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean splitsPair(Event store, BitSet done) {
    for (Event closing : graph.stores) {
      if (closing.pair != null
          && closing.thread != store.thread
          && graph.countsFor(store, closing.pair)
          && done.get(graph.source(closing.pair).id)
          && !done.get(closing.id)) {
        return true;
      }
    }
    return false;
  }
}
