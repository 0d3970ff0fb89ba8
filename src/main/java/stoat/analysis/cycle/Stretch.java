package stoat.analysis.cycle;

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
public record Stretch(List<StretchStep> steps, boolean stale) {
  public static Stretch of(StretchStep... steps) {
    return new Stretch(List.of(steps), false);
  }

  StretchStep entry() {
    return steps.get(0);
  }

  StretchStep exit() {
    return steps.get(steps.size() - 1);
  }

  /** Whether entry and exit have the same location. */
  boolean returns() {
    return entry().location() == exit().location();
  }

  int accesses() {
    int accesses = 0;
    for (StretchStep step : steps) {
      accesses += step.kind().isAccess() ? 1 : 0;
    }
    return accesses;
  }

  /** A location that no step uses. */
  int freshLocation() {
    int fresh = 0;
    for (StretchStep step : steps) {
      fresh = Math.max(fresh, step.location() + 1);
    }
    return fresh;
  }

  public boolean tagged() {
    for (StretchStep step : steps) {
      StretchStep.Transaction transaction = step.transaction();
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
    for (StretchStep step : steps) {
      clutter += 1 + step.opcode().tags().size() + (step.transaction() == null ? 0 : 5);
      clutter +=
          step.use() == StretchStep.Use.NONE ? 0 : step.use() == StretchStep.Use.VALUE ? 1 : 2;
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

  public Stretch plus(StretchStep step) {
    List<StretchStep> longer = new ArrayList<>(steps);
    longer.add(step);
    return new Stretch(longer, stale);
  }

  public Stretch with(int index, StretchStep step) {
    List<StretchStep> changed = new ArrayList<>(steps);
    changed.set(index, step);
    return new Stretch(changed, stale);
  }

  /** This segment without a step, and without the dependency on it. */
  Stretch without(int index) {
    List<StretchStep> shorter = new ArrayList<>(steps);
    shorter.remove(index);
    shorter.set(index, shorter.get(index).using(StretchStep.Use.NONE));
    return new Stretch(shorter, stale);
  }

  /** This segment with the exit moved to the entry's location, and stale. */
  public Stretch folded() {
    return new Stretch(with(steps.size() - 1, exit().at(entry().location())).steps, true);
  }

  /** This segment and then the next, whose entry is this one's exit. */
  Stretch then(Stretch next) {
    StretchStep joint = exit();
    Map<StretchStep.Transaction, StretchStep.Transaction> renewed = new HashMap<>();
    StretchStep.Transaction entered = next.entry().transaction();
    if (entered != null) {
      if (joint.transaction() == null) {
        joint = joint.in(new StretchStep.Transaction(entered.trans));
      }
      renewed.put(entered, joint.transaction());
    }
    List<StretchStep> all = new ArrayList<>(steps.subList(0, steps.size() - 1));
    all.add(joint.as(joint.opcode().with(next.entry().opcode().tags())));
    int fresh = freshLocation();
    for (StretchStep step : next.steps.subList(1, next.steps.size())) {
      StretchStep moved = step;
      if (step.kind().isAccess()) {
        boolean shared = step.location() == next.entry().location();
        moved = moved.at(shared ? joint.location() : fresh + step.location() - 1);
      }
      StretchStep.Transaction old = step.transaction();
      if (old != null) {
        moved =
            moved.in(renewed.computeIfAbsent(old, key -> new StretchStep.Transaction(key.trans)));
      }
      all.add(moved);
    }
    return new Stretch(all, false);
  }
}
