package stoat.reference;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A transitive relation on the nodes of one graph. */
final class Order {
  private final BitSet[] after;

  Order(int size) {
    after = new BitSet[size];
    Arrays.setAll(after, i -> new BitSet());
  }

  boolean holds(Event first, Event second) {
    return after[first.id].get(second.id);
  }

  /** Whether all that precedes a node is among {@code done}. */
  boolean isReady(Event event, BitSet done) {
    for (int i = done.nextClearBit(0); i < after.length; i = done.nextClearBit(i + 1)) {
      if (after[i].get(event.id)) {
        return false;
      }
    }
    return true;
  }

  /** Adds a pair and all that follows from it, and says whether it was new. */
  boolean add(Event first, Event second) {
    if (holds(first, second)) {
      return false;
    }
    for (int i = 0; i < after.length; i++) {
      if (i == first.id || after[i].get(first.id)) {
        after[i].set(second.id);
        after[i].or(after[second.id]);
      }
    }
    return true;
  }

  boolean hasCycle() {
    return IntStream.range(0, after.length).anyMatch(i -> after[i].get(i));
  }
}
