package stoat.base;

/** What a register or a location holds. Integers sort before addresses. */
public sealed interface Value extends Comparable<Value> {
  /** A 64-bit integer. */
  record Int(long value) implements Value {
    @Override
    public String toString() {
      return Long.toString(value);
    }
  }

  /** The address of a location, written {@code &x}. */
  record Address(String location) implements Value {
    @Override
    public String toString() {
      return "&" + location;
    }
  }

  @Override
  default int compareTo(Value other) {
    if (this instanceof Int a) {
      return other instanceof Int b ? Long.compare(a.value(), b.value()) : -1;
    }
    return other instanceof Address b ? ((Address) this).location().compareTo(b.location()) : 1;
  }
}
