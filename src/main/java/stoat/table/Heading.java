package stoat.table;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;

/** The name of a row or a column: a kind, and the tag that a node needs to match it, if any. */
public record Heading(Kind kind, @Nullable String tag) {
  /** Whether a node matches. A Fence without tags is a full fence: it matches every tag. */
  public boolean matches(Kind nodeKind, Set<String> tags) {
    return kind == nodeKind
        && (tag == null || tags.contains(tag) || (kind == Kind.FENCE && tags.isEmpty()));
  }

  @Override
  public String toString() {
    return tag == null ? kind.toString() : kind + "." + tag;
  }
}
