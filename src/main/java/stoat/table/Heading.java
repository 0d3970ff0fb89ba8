package stoat.table;

import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;

/** The name of a row or a column: a kind, and the tag that a node needs to match it, if any. */
public record Heading(Kind kind, @Nullable String tag) {
  /** The heading that every node of a kind matches. */
  public static Heading plain(Kind kind) {
    return new Heading(kind, null);
  }

  /** Whether a node matches. A Fence without tags is a full fence: it matches every tag. */
  public boolean matches(Kind nodeKind, Set<String> tags) {
    return kind == nodeKind
        && (tag == null || tags.contains(tag) || (kind == Kind.FENCE && tags.isEmpty()));
  }

  // Written out because bootstrapping a record's own equals and hashCode slows start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Heading that && kind == that.kind && Objects.equals(tag, that.tag);
  }

  @Override
  public int hashCode() {
    return 31 * Objects.hashCode(tag) + kind.hashCode();
  }

  @Override
  public String toString() {
    return tag == null ? kind.toString() : kind + "." + tag;
  }
}
