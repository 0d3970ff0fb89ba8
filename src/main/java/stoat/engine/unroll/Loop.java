package stoat.engine.unroll;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import stoat.program.Origin;

/** One loop of a thread, which all its unrolled iterations share. */
public final class Loop {
  final Origin origin;
  final String key;
  final boolean prunes;
  final boolean inTransaction;

  /** The steps at which an iteration starts, at which it leads to another, and is cut. */
  final List<Step> starts = new ArrayList<>();

  final List<Step> repeats = new ArrayList<>();
  final List<Step> cuts = new ArrayList<>();

  /** The registers that may be read, from the start of an iteration, before they are assigned. */
  final Set<String> live = new LinkedHashSet<>();

  /** The Loads of its iterations, if one can be idle. */
  final List<Step> loads = new ArrayList<>();

  /** The registers that decide a fork without a node in its iterations. */
  final Set<String> selectors = new LinkedHashSet<>();

  boolean mayBeIdle;

  Loop(Origin origin, int number, boolean prunes, boolean inTransaction) {
    this.origin = origin;
    this.key = ".loop".concat(Integer.toString(number));
    this.prunes = prunes;
    this.inTransaction = inTransaction;
  }

  /** A name that no register and no other loop of the thread has. */
  public String key() {
    return key;
  }

  public Set<String> selectors() {
    return Collections.unmodifiableSet(selectors);
  }

  /** Whether an iteration that assigns the register is not idle. */
  public boolean isLive(String register) {
    return live.contains(register);
  }
}
