package stoat.litmus;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/** The tags that lowered nodes carry, which {@code rvwmo.table} and {@code armv8.table} name. */
final class Tags {
  static final String ACQUIRE = "acquire";
  static final String ACQUIRE_PC = "acquirepc";
  static final String RELEASE = "release";
  static final String ACQUIRE_RELEASE = "acqrel";
  static final String RCSC = "rcsc";
  static final String ATOMIC = "atomic";
  static final String RETURNS = "returns";

  private Tags() {}

  /** A set that keeps its order, so that output is the same in every run. */
  static Set<String> of(String... tags) {
    return with(Set.of(), tags);
  }

  static Set<String> with(Set<String> tags, String... more) {
    Set<String> all = new LinkedHashSet<>(tags);
    Collections.addAll(all, more);
    return Collections.unmodifiableSet(all);
  }
}
