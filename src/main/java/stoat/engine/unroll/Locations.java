package stoat.engine.unroll;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stoat.base.Value;

/** The locations of a program by number, and the translation of values to and from {@code long}. */
public final class Locations {
  private final List<String> names;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final long[] first;

  public Locations(Map<String, Value> memory) {
    names = List.copyOf(memory.keySet());
    for (String name : names) {
      numbers.put(name, numbers.size());
    }
    first = new long[names.size()];
    int location = 0;
    for (Value value : memory.values()) {
      first[location++] = encode(value);
    }
  }

  public int size() {
    return first.length;
  }

  public long first(int location) {
    return first[location];
  }

  public String name(int location) {
    return names.get(location);
  }

  public int location(String name) {
    return Objects.requireNonNull(numbers.get(name), name);
  }

  public long encode(Value value) {
    return value instanceof Value.Address address
        ? Values.address(location(address.location()))
        : Values.integer(((Value.Int) value).value());
  }

  public Value decode(long value) {
    return Values.isAddress(value)
        ? new Value.Address(name(Values.location(value)))
        : new Value.Int(value);
  }
}
