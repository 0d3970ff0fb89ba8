package stoat.litmus.lower;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import stoat.rewrite.Pairs;

/** The tags that lowered nodes carry, which {@code rvwmo.table} and {@code armv8.table} name. */
public final class Tags {
  public static final String ACQUIRE = Pairs.ACQUIRE;
  public static final String ACQUIRE_PC = "acquirepc";
  public static final String RELEASE = Pairs.RELEASE;
  public static final String ACQUIRE_RELEASE = Pairs.ACQUIRE_RELEASE;
  public static final String RCSC = "rcsc";
  public static final String ATOMIC = Pairs.ATOMIC;
  public static final String RETURNS = "returns";

  private Tags() {}

  /** A set that keeps its order, so that output is the same in every run. */
  public static Set<String> of(String... tags) {
    return with(Set.of(), tags);
  }

  public static Set<String> with(Set<String> tags, String... more) {
    Set<String> all = new LinkedHashSet<>(tags);
    Collections.addAll(all, more);
    return Collections.unmodifiableSet(all);
  }
}
