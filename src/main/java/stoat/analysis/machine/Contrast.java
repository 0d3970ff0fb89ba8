package stoat.analysis.machine;

import java.util.List;
import java.util.function.Predicate;

/** The tables that are to forbid a test, and those that are to allow it. */
record Contrast(List<Precedence> forbidding, List<Precedence> allowing) {
  /** Whether something holds of every forbidding table and of no allowing one. */
  boolean differ(Predicate<Precedence> holds) {
    for (Precedence order : allowing) {
      if (holds.test(order)) {
        return false;
      }
    }
    return forbids(holds);
  }

  boolean differ(Sketch sketch) {
    return differ(order -> order.orders(sketch));
  }

  boolean forbids(Predicate<Precedence> holds) {
    for (Precedence order : forbidding) {
      if (!holds.test(order)) {
        return false;
      }
    }
    return true;
  }

  boolean bothOrder(Sketch sketch) {
    return forbids(order -> order.orders(sketch))
        && allowing.stream().allMatch(order -> order.orders(sketch));
  }
}
