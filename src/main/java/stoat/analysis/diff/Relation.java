package stoat.analysis.diff;

import java.util.Locale;
import stoat.audit.Bound;

/** How a first table stands to a second, within a {@link Bound}. */
public enum Relation {
  /** The first allows less. */
  STRONGER,
  SAME,
  /** The first allows more. */
  WEAKER,
  /** Each allows something that the other forbids. */
  INCOMPARABLE;

  static Relation of(boolean onlyFirst, boolean onlySecond) {
    if (onlyFirst) {
      return onlySecond ? INCOMPARABLE : WEAKER;
    }
    return onlySecond ? STRONGER : SAME;
  }

  /** The words that go between the names of the two tables. */
  public String phrase() {
    return switch (this) {
      case STRONGER, WEAKER -> this + " than";
      case SAME -> "the same as";
      case INCOMPARABLE -> "incomparable with";
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
