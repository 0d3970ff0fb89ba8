package stoat.analysis.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import stoat.analysis.search.LocationNames;
import stoat.base.Kind;

/**
 * The values that make a cycle's outcome unmistakable: the writes to one location all differ, and a
 * Load whose register is used as an address finds the right address. Steps are numbered through
 * both threads; a write is a Store's number, or {@code steps + location} for a first value.
 */
final class CycleValues {
  private final List<StretchStep> steps = new ArrayList<>();
  private final Cycle cycle;
  private final int locations;
  private final int[] original;
  private final Map<Integer, String> values = new HashMap<>();
  private final Set<Integer> pointers = new HashSet<>();

  CycleValues(Cycle cycle) {
    this.cycle = cycle;
    steps.addAll(cycle.tested().steps());
    if (cycle.observer() != null) {
      steps.addAll(cycle.observer().steps());
    }
    locations = cycle.tested().freshLocation();
    original = new int[steps.size() + locations];
    Arrays.setAll(original, write -> write);
    for (int i = 1; i < steps.size(); i++) {
      if (takesLoaded(i, StretchStep.Use.VALUE) && steps.get(i).kind() == Kind.STORE) {
        original[i] = original[source(i - 1)];
      }
    }
    for (int i = steps.size() - 1; i > 0; i--) {
      if (takesLoaded(i, StretchStep.Use.ADDRESS)) {
        values.put(original[source(i - 1)], "&" + LocationNames.of(steps.get(i).location()));
        pointers.add(steps.get(i - 1).location());
      } else if (takesLoaded(i, StretchStep.Use.VALUE)
          && pointers.contains(steps.get(i).location())) {
        pointers.add(steps.get(i - 1).location());
      }
    }
    for (int write = steps.size(); write < original.length; write++) {
      choose(write);
    }
    for (int write = 0; write < steps.size(); write++) {
      if (steps.get(write).kind() == Kind.STORE) {
        choose(write);
      }
    }
  }

  List<StretchStep> steps() {
    return steps;
  }

  int locations() {
    return locations;
  }

  String initial(int location) {
    return written(steps.size() + location);
  }

  String written(int write) {
    return Objects.requireNonNull(values.get(original[write]));
  }

  String loaded(int load) {
    return written(source(load));
  }

  /** The Stores to a location, in the order in which the cycle needs them to take effect. */
  List<Integer> stores(int location) {
    List<Integer> stores = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i).kind() == Kind.STORE && steps.get(i).location() == location) {
        stores.add(i);
      }
    }
    if (location == cycle.tested().entry().location()) {
      Collections.reverse(stores);
    }
    return stores;
  }

  private int source(int load) {
    Stretch tested = cycle.tested();
    int exit = tested.steps().size() - 1;
    int initial = steps.size() + steps.get(load).location();
    if (load > exit) {
      return load == exit + 1 ? exit : initial;
    }
    int origin = tested.origin(load);
    if (steps.get(origin).kind() == Kind.STORE) {
      return origin;
    }
    // The cycle comes back to the entry from the last step of all.
    return origin == 0 ? steps.size() - 1 : initial;
  }

  /** Whether a step uses a loaded register as it is, with no Op in between. */
  private boolean takesLoaded(int index, StretchStep.Use use) {
    return steps.get(index).use() == use && steps.get(index - 1).kind() == Kind.LOAD;
  }

  /** Gives a write and its copies the first value that none of their locations has yet. */
  private void choose(int write) {
    Set<String> taken = new HashSet<>();
    boolean pointer = false;
    for (int copy = 0; copy < original.length; copy++) {
      if (original[copy] == original[write]) {
        pointer |= pointers.contains(location(copy));
        for (int other = 0; other < original.length; other++) {
          if (location(other) == location(copy) && values.containsKey(original[other])) {
            taken.add(values.get(original[other]));
          }
        }
      }
    }
    for (int n = 0; !values.containsKey(original[write]); n++) {
      String value = pointer ? "&other" + (n == 0 ? "" : n + 1) : Integer.toString(n);
      if (!taken.contains(value)) {
        values.put(original[write], value);
      }
    }
  }

  private int location(int write) {
    return write < steps.size() ? steps.get(write).location() : write - steps.size();
  }
}
