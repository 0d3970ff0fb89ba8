package stoat.engine.unroll;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stoat.base.Value;
import stoat.program.Extent;
import stoat.program.Program;

/** The locations of a program by number, and the translation of values to and from {@code long}. */
public final class Locations {
  private final List<String> names;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, Long> labels = new HashMap<>();
  private final Extent[] extents;

  /** By location, the first values of its leading elements. The others are 0. */
  private final List<long[]> first = new ArrayList<>();

  public Locations(Program program) {
    for (Map.Entry<Long, String> label : program.layout().labels().entrySet()) {
      labels.put(label.getValue(), label.getKey());
    }
    names = List.copyOf(program.memory().keySet());
    extents = new Extent[names.size()];
    for (String name : names) {
      extents[numbers.size()] = program.layout().extent(name);
      numbers.put(name, numbers.size());
    }
    for (Value value : program.memory().values()) {
      List<Value> given = value instanceof Value.Array array ? array.elements() : List.of(value);
      long[] elements = new long[given.size()];
      for (int i = 0; i < elements.length; i++) {
        elements[i] = encode(given.get(i));
      }
      first.add(elements);
    }
  }

  public int size() {
    return extents.length;
  }

  public String name(int location) {
    return names.get(location);
  }

  public int location(String name) {
    return Objects.requireNonNull(numbers.get(name), name);
  }

  public Extent extent(int location) {
    return extents[location];
  }

  /** Whether a value is an address at which an access of that size is in bounds and aligned. */
  public boolean admits(long address, int size) {
    return Values.isAddress(address)
        && extents[Values.location(address)].admits(Values.offset(address), size);
  }

  /** The first values that were given for a location. The caller must not change them. */
  long[] given(int location) {
    return first.get(location);
  }

  /** What some bytes of a location hold at first, in the low bytes of the result. */
  long first(int location, int offset, int bytes) {
    long[] elements = first.get(location);
    if (!extents[location].isArray()) {
      return Values.from(offset, elements[0]);
    }
    int size = extents[location].elementBytes();
    long value = 0;
    for (int at = offset; at < offset + bytes && at / size < elements.length; at++) {
      long element = elements[at / size];
      if (!Values.isInteger(element)) {
        return offset % size == 0 && bytes <= size ? element : Values.JUNK;
      }
      value = Values.joined(value, at - offset, 1, Values.from(at % size, element));
    }
    return Values.integer(value);
  }

  public long encode(Value value) {
    if (value instanceof Value.Junk) {
      return Values.HAVOC;
    }
    if (value instanceof Value.Address label && labels.containsKey(label.location())) {
      return labels.get(label.location());
    }
    return value instanceof Value.Address address
        ? Values.address(location(address.location()), address.offset())
        : Values.integer(((Value.Int) value).value());
  }

  public Value decode(long value) {
    if (value == Values.HAVOC) {
      return new Value.Junk();
    }
    return Values.isAddress(value)
        ? new Value.Address(name(Values.location(value)), Values.offset(value))
        : new Value.Int(value);
  }
}
