package stoat.trace.events;

import java.util.Set;
import stoat.base.Kind;

/** All that a table can see of a node: its kind and its tags. */
public record EventForm(Kind kind, Set<String> tags) {
  /** The tag of a pair's Store. */
  public static final String ATOMIC = "atomic";

  /** The tag that every Load has without saying so. */
  public static final String RETURNS = "returns";
}
