package stoat.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import stoat.work.Deadline;

/**
 * Finds the minimal sets that are enough for something, where every superset of such a set is
 * enough too. Taking an element takes all that it implies.
 *
 * <p>It does not walk the subsets. A set that is not enough is grown as far as it stays so; every
 * answer must then hold one of the elements left out, and the search branches only on those.
 */
final class MinimalSets {
  /** Steps after which {@link #oneSmall} settles for a minimal set that may not be the smallest. */
  private static final int PATIENCE = 50_000;

  private final List<BitSet> implied;
  private final Predicate<BitSet> test;
  private final Deadline deadline;
  private final Map<BitSet, Boolean> answers = new HashMap<>();
  private final List<BitSet> mustHit = new ArrayList<>();
  private final List<BitSet> found = new ArrayList<>();
  private int wanted;
  private long steps;
  private int bound;
  private int nextBound;

  /** The sets, smallest first, and whether the search stopped before it had them all. */
  record Found(List<BitSet> sets, boolean more) {}

  /** {@code implied} gives, for each element, itself and all that it implies. */
  MinimalSets(List<BitSet> implied, Predicate<BitSet> isEnough, Deadline deadline) {
    this.implied = implied;
    this.test = isEnough;
    this.deadline = deadline;
  }

  /** For elements that imply nothing. */
  static MinimalSets among(int elements, Predicate<BitSet> isEnough, Deadline deadline) {
    List<BitSet> implied = Stream.generate(BitSet::new).limit(elements).toList();
    for (int i = 0; i < elements; i++) {
      implied.get(i).set(i);
    }
    return new MinimalSets(implied, isEnough, deadline);
  }

  /** Every minimal set. */
  Found all(int limit) {
    start(limit + 1L, Long.MAX_VALUE);
    bound = Integer.MAX_VALUE;
    search(new BitSet(), new BitSet());
    return result(limit);
  }

  /** Every set of the least size. */
  Found smallest(int limit) {
    start(limit + 1L, Long.MAX_VALUE);
    deepen();
    return result(limit);
  }

  /** One minimal set, of the least size unless that takes too long. All together must be enough. */
  BitSet oneSmall() {
    start(1, PATIENCE);
    deepen();
    if (!found.isEmpty()) {
      return found.get(0);
    }
    BitSet set = new BitSet();
    set.set(0, implied.size());
    for (int element = implied.size() - 1; element >= 0; element--) {
      BitSet smaller = without(set, element);
      set = isEnough(smaller) ? smaller : set;
    }
    return set;
  }

  private void start(long sets, long patience) {
    found.clear();
    wanted = (int) Math.min(sets, Integer.MAX_VALUE);
    steps = patience;
  }

  private void deepen() {
    for (bound = 0;
        found.isEmpty() && bound < Integer.MAX_VALUE && !mustStop();
        bound = nextBound) {
      nextBound = Integer.MAX_VALUE;
      search(new BitSet(), new BitSet());
    }
  }

  private void search(BitSet chosen, BitSet banned) {
    steps--;
    if (chosen.cardinality() > bound) {
      nextBound = Math.min(nextBound, chosen.cardinality());
      return;
    }
    BitSet choices =
        mustHit.stream()
            .filter(set -> !set.intersects(chosen))
            .min(Comparator.comparingInt(BitSet::cardinality))
            .orElse(null);
    if (choices == null) {
      if (isEnough(chosen)) {
        // A test that ran out of time may have said anything.
        if (chosen.stream().noneMatch(element -> isEnough(without(chosen, element)))
            && !deadline.hasPassed()) {
          found.add(chosen);
        }
        return;
      }
      choices = (BitSet) grow(chosen, 0, implied.size()).clone();
      choices.flip(0, implied.size());
      mustHit.add(choices);
    }
    BitSet tried = (BitSet) banned.clone();
    for (int e = choices.nextSetBit(0); e >= 0 && !mustStop(); e = choices.nextSetBit(e + 1)) {
      if (!implied.get(e).intersects(tried) && isLeast(e, choices)) {
        search(with(chosen, e, e + 1), tried);
        tried.set(e);
      }
    }
  }

  /** Adds as much of a range of elements as leaves the set not enough, by halving. */
  private BitSet grow(BitSet set, int from, int to) {
    BitSet larger = with(set, from, to);
    if (from == to || deadline.hasPassed() || !isEnough(larger)) {
      return larger;
    }
    int middle = (from + to) >>> 1;
    return middle == from ? set : grow(grow(set, from, middle), middle, to);
  }

  /** Whether the element implies none of the choices that is strictly less than itself. */
  private boolean isLeast(int element, BitSet choices) {
    return implied.get(element).stream()
        .allMatch(other -> !choices.get(other) || implied.get(other).get(element));
  }

  private BitSet with(BitSet set, int from, int to) {
    BitSet larger = (BitSet) set.clone();
    implied.subList(from, to).forEach(larger::or);
    return larger;
  }

  private BitSet without(BitSet set, int element) {
    BitSet smaller = new BitSet();
    set.stream().filter(other -> !implied.get(other).get(element)).forEach(smaller::set);
    return smaller;
  }

  private boolean isEnough(BitSet set) {
    return answers.computeIfAbsent(set, test::test);
  }

  private boolean mustStop() {
    return found.size() >= wanted || steps < 0 || deadline.hasPassed();
  }

  private Found result(int limit) {
    Comparator<BitSet> byElements =
        (a, b) -> Arrays.compare(a.stream().toArray(), b.stream().toArray());
    List<BitSet> sets =
        found.stream()
            .sorted(Comparator.comparingInt(BitSet::cardinality).thenComparing(byElements))
            .limit(limit)
            .toList();
    return new Found(sets, mustStop());
  }
}
