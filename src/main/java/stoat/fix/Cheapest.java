package stoat.fix;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.work.Deadline;

/** Finds the cheapest set of edits that holds a member of each of some sets, branch and bound. */
final class Cheapest {
  private final long[] prices;
  private final List<BitSet> demands;
  private final Deadline deadline;
  private @Nullable BitSet best;
  private long bestPrice = Long.MAX_VALUE;

  private Cheapest(long[] prices, List<BitSet> demands, Deadline deadline) {
    this.prices = prices;
    this.demands = demands;
    this.deadline = deadline;
  }

  /** Null if some demand has only banned members. Past the deadline it may say anything. */
  static @Nullable BitSet meeting(
      List<BitSet> demands, BitSet banned, long[] prices, Deadline deadline) {
    Cheapest search = new Cheapest(prices, demands, deadline);
    search.search(new BitSet(), search.withDominated(banned), 0);
    return search.best;
  }

  /** An edit is not needed if another that is no dearer meets all that it does. */
  private BitSet withDominated(BitSet banned) {
    BitSet useless = (BitSet) banned.clone();
    for (int edit = prices.length - 1; edit >= 0; edit--) {
      BitSet rivals = new BitSet();
      rivals.set(0, prices.length);
      rivals.andNot(useless);
      rivals.clear(edit);
      for (BitSet demand : demands) {
        if (demand.get(edit)) {
          rivals.and(demand);
        }
      }
      long price = prices[edit];
      if (rivals.stream().anyMatch(rival -> prices[rival] <= price)) {
        useless.set(edit);
      }
    }
    return useless;
  }

  private void search(BitSet chosen, BitSet banned, long price) {
    List<BitSet> open = new ArrayList<>();
    for (BitSet demand : demands) {
      if (!demand.intersects(chosen)) {
        BitSet left = (BitSet) demand.clone();
        left.andNot(banned);
        if (left.isEmpty()) {
          return;
        }
        open.add(left);
      }
    }
    open.sort(Comparator.comparingInt(BitSet::cardinality));
    if (price + leastFor(open) >= bestPrice || deadline.hasPassed()) {
      return;
    } else if (open.isEmpty()) {
      best = chosen;
      bestPrice = price;
      return;
    }
    BitSet tried = (BitSet) banned.clone();
    for (int edit :
        open.get(0).stream().boxed().sorted(Comparator.comparingLong(it -> prices[it])).toList()) {
      BitSet more = (BitSet) chosen.clone();
      more.set(edit);
      search(more, tried, price + prices[edit]);
      tried.set(edit);
    }
  }

  /** Demands that share no edit each need their own. */
  private long leastFor(List<BitSet> open) {
    BitSet used = new BitSet();
    long least = 0;
    for (BitSet demand : open) {
      if (!demand.intersects(used)) {
        used.or(demand);
        least += demand.stream().mapToLong(edit -> prices[edit]).min().orElse(0);
      }
    }
    return least;
  }
}
