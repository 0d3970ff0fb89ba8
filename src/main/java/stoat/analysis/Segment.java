package stoat.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stoat.base.Kind;

/**
 * The stretch of one thread that a cycle runs through: it comes in at the first step, the entry,
 * and leaves from the last, the exit. A Load sees what the step before it at its location wrote or
 * saw.
 *
 * @param stale whether, against that rule, the exit acts on the entry's location before the entry
 */
record Segment(List<Step> steps, boolean stale) {
  static Segment of(Step... steps) {
    return new Segment(List.of(steps), false);
  }

  Step entry() {
    return steps.get(0);
  }

  Step exit() {
    return steps.get(steps.size() - 1);
  }

  /** Whether entry and exit have the same location. */
  boolean returns() {
    return entry().location() == exit().location();
  }

  int accesses() {
    int accesses = 0;
    for (Step step : steps) {
      accesses += step.kind().isAccess() ? 1 : 0;
    }
    return accesses;
  }

  /** A location that no step uses. */
  int freshLocation() {
    int fresh = 0;
    for (Step step : steps) {
      fresh = Math.max(fresh, step.location() + 1);
    }
    return fresh;
  }

  boolean tagged() {
    for (Step step : steps) {
      Step.Transaction transaction = step.transaction();
      if (!step.opcode().tags().isEmpty()
          || (transaction != null && !transaction.trans.tags().isEmpty())) {
        return true;
      }
    }
    return false;
  }

  /** How hard the segment is to read. It ranks programs that have as many accesses. */
  int clutter() {
    int clutter = tagged() ? 100 : 0;
    for (Step step : steps) {
      clutter += 1 + step.opcode().tags().size() + (step.transaction() == null ? 0 : 5);
      clutter += step.use() == Step.Use.NONE ? 0 : step.use() == Step.Use.VALUE ? 1 : 2;
    }
    return clutter;
  }

  /** The latest earlier step at the location of a step, or -1. A stale exit has none. */
  int before(int index) {
    int earlier = stale && index == steps.size() - 1 ? -1 : index - 1;
    while (earlier >= 0 && steps.get(earlier).location() != steps.get(index).location()) {
      earlier--;
    }
    return earlier;
  }

  /** The Store that a Load reads, or else the first Load that has the same source. */
  int origin(int load) {
    int origin = load;
    while (steps.get(origin).kind() == Kind.LOAD && before(origin) >= 0) {
      origin = before(origin);
    }
    return origin;
  }

  Segment plus(Step step) {
    List<Step> longer = new ArrayList<>(steps);
    longer.add(step);
    return new Segment(longer, stale);
  }

  Segment with(int index, Step step) {
    List<Step> changed = new ArrayList<>(steps);
    changed.set(index, step);
    return new Segment(changed, stale);
  }

  /** This segment without a step, and without the dependency on it. */
  Segment without(int index) {
    List<Step> shorter = new ArrayList<>(steps);
    shorter.remove(index);
    shorter.set(index, shorter.get(index).using(Step.Use.NONE));
    return new Segment(shorter, stale);
  }

  /** This segment with the exit moved to the entry's location, and stale. */
  Segment folded() {
    return new Segment(with(steps.size() - 1, exit().at(entry().location())).steps, true);
  }

  /** This segment and then the next, whose entry is this one's exit. */
  Segment then(Segment next) {
    Step joint = exit();
    Map<Step.Transaction, Step.Transaction> renewed = new HashMap<>();
    Step.Transaction entered = next.entry().transaction();
    if (entered != null) {
      if (joint.transaction() == null) {
        joint = joint.in(new Step.Transaction(entered.trans));
      }
      renewed.put(entered, joint.transaction());
    }
    List<Step> all = new ArrayList<>(steps.subList(0, steps.size() - 1));
    all.add(joint.as(joint.opcode().with(next.entry().opcode().tags())));
    int fresh = freshLocation();
    for (Step step : next.steps.subList(1, next.steps.size())) {
      Step moved = step;
      if (step.kind().isAccess()) {
        boolean shared = step.location() == next.entry().location();
        moved = moved.at(shared ? joint.location() : fresh + step.location() - 1);
      }
      Step.Transaction old = step.transaction();
      if (old != null) {
        moved = moved.in(renewed.computeIfAbsent(old, key -> new Step.Transaction(key.trans)));
      }
      all.add(moved);
    }
    return new Segment(all, false);
  }
}
