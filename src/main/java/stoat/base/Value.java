package stoat.base;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What a register or a location holds. Integers sort before addresses, and those before arrays. */
public sealed interface Value extends Comparable<Value> {
  /**
   * A 64-bit integer.
   *
   * @param unsigned whether it is written without a sign; it takes no part in equality
   */
  record Int(long value, boolean unsigned) implements Value {
    public Int(long value) {
      this(value, false);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Int that && value == that.value;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(value);
    }

    @Override
    public String toString() {
      return unsigned ? Long.toUnsignedString(value) : Long.toString(value);
    }
  }

  /** An address, so many bytes after the start of a location: {@code &x}, or {@code &t+4}. */
  record Address(String location, long offset) implements Value {
    public Address(String location) {
      this(location, 0);
    }

    // Written out because bootstrapping a record's own equals and hashCode slows start-up.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Address that
          && offset == that.offset
          && location.equals(that.location);
    }

    @Override
    public int hashCode() {
      return 31 * location.hashCode() + Long.hashCode(offset);
    }

    @Override
    public String toString() {
      return "&" + location + (offset > 0 ? "+" : "") + (offset == 0 ? "" : Long.toString(offset));
    }
  }

  /** The elements of an array, written <code>{1,2}</code>. */
  record Array(List<Value> elements) implements Value {
    @Override
    public String toString() {
      StringJoiner text = new StringJoiner(",", "{", "}");
      for (Value element : elements) {
        text.add(element.toString());
      }
      return text.toString();
    }
  }

  /** Under the semantics {@code junk}, what a Store leaves while it is under way. It sorts last. */
  record Junk() implements Value {
    @Override
    public String toString() {
      return "junk";
    }
  }

  @Override
  default int compareTo(Value other) {
    if (this instanceof Junk || other instanceof Junk) {
      return Boolean.compare(this instanceof Junk, other instanceof Junk);
    } else if (this instanceof Int a && other instanceof Int b) {
      return Long.compare(a.value(), b.value());
    } else if (this instanceof Address a && other instanceof Address b) {
      int order = a.location().compareTo(b.location());
      return order != 0 ? order : Long.compare(a.offset(), b.offset());
    } else if (this instanceof Array a && other instanceof Array b) {
      for (int i = 0; i < Math.min(a.elements().size(), b.elements().size()); i++) {
        int order = a.elements().get(i).compareTo(b.elements().get(i));
        if (order != 0) {
          return order;
        }
      }
      return Integer.compare(a.elements().size(), b.elements().size());
    }
    return this instanceof Int || other instanceof Array ? -1 : 1;
  }
}
