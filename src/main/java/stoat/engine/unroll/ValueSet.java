package stoat.engine.unroll;

import java.util.Arrays;
import java.util.BitSet;
import stoat.program.Operator;
import stoat.program.Width;

/** The values that something may have, as far as can be told without a search. Immutable. */
final class ValueSet {
  /** More values than these are no longer told apart. */
  private static final int MOST = 256;

  private static final BitSet NOWHERE = new BitSet(0);

  static final ValueSet EMPTY = new ValueSet(new long[0], false, NOWHERE);
  static final ValueSet ZERO = of(0);
  static final ValueSet ANY_INTEGER = new ValueSet(new long[0], true, NOWHERE);
  private static final ValueSet TRUTH = of(0, 1);

  /** In order. They may include {@link Values#FAULT} and {@link Values#JUNK}. */
  final long[] values;

  /** Whether it also holds every integer. */
  final boolean anyInteger;

  /** The locations of which it also holds every address. */
  final BitSet anywhere;

  private ValueSet(long[] values, boolean anyInteger, BitSet anywhere) {
    this.values = values;
    this.anyInteger = anyInteger;
    this.anywhere = anywhere;
  }

  static ValueSet of(long... values) {
    return tidy(values.clone(), false, NOWHERE);
  }

  /** Whatever a program with so many locations can hold. */
  static ValueSet anything(int locations) {
    BitSet all = new BitSet();
    all.set(0, locations);
    return new ValueSet(new long[] {Values.JUNK, Values.FAULT}, true, all);
  }

  private static ValueSet tidy(long[] values, boolean anyInteger, BitSet anywhere) {
    Arrays.sort(values);
    int count = 0;
    for (long value : values) {
      boolean covered =
          Values.isAddress(value)
              ? anywhere.get(Values.location(value))
              : anyInteger && Values.isInteger(value);
      if (!covered && (count == 0 || values[count - 1] != value)) {
        values[count++] = value;
      }
    }
    ValueSet set = new ValueSet(Arrays.copyOf(values, count), anyInteger, anywhere);
    return count > MOST ? set.widened() : set;
  }

  /** Every integer, and every address in the locations that it has one of. */
  ValueSet widened() {
    long[] others = new long[2];
    int count = 0;
    for (long value : values) {
      if (value == Values.JUNK || value == Values.FAULT) {
        others[count++] = value;
      }
    }
    return new ValueSet(Arrays.copyOf(others, count), true, locations());
  }

  boolean isExact() {
    return !anyInteger && anywhere.isEmpty();
  }

  boolean has(long value) {
    return Arrays.binarySearch(values, value) >= 0;
  }

  boolean hasAddress() {
    return !locations().isEmpty();
  }

  boolean sameAs(ValueSet other) {
    return anyInteger == other.anyInteger
        && anywhere.equals(other.anywhere)
        && Arrays.equals(values, other.values);
  }

  ValueSet or(ValueSet other) {
    if (other == this || other == EMPTY) {
      return this;
    }
    long[] both = Arrays.copyOf(values, values.length + other.values.length);
    System.arraycopy(other.values, 0, both, values.length, other.values.length);
    BitSet all = new BitSet();
    all.or(anywhere);
    all.or(other.anywhere);
    return tidy(both, anyInteger || other.anyInteger, all);
  }

  ValueSet cast(Width width) {
    if (width.bytes() == Long.BYTES) {
      return this;
    }
    long[] cut = new long[values.length];
    for (int i = 0; i < cut.length; i++) {
      cut[i] = Values.cast(width, values[i]);
    }
    return tidy(cut, anyInteger, anywhere);
  }

  static ValueSet apply(Operator operator, ValueSet left, ValueSet right) {
    if (left.isExact()
        && right.isExact()
        && left.values.length * right.values.length <= 16 * MOST) {
      return product(operator, left.values, right.values);
    }
    ValueSet both = left.or(right);
    if (operator.acceptsAddresses()) {
      return both.has(Values.FAULT) ? TRUTH.or(of(Values.FAULT)) : TRUTH;
    }
    ValueSet integers = integers(operator, left, right);
    BitSet locations = both.locations();
    if (locations.isEmpty() && !both.has(Values.JUNK) && !both.has(Values.FAULT)) {
      return integers;
    }
    return integers.or(
        new ValueSet(
            new long[] {Values.JUNK, Values.FAULT},
            false,
            operator.givesAddresses() ? locations : NOWHERE));
  }

  /** A mask, a remainder and a comparison keep an index small, whatever it was. */
  private static ValueSet integers(Operator operator, ValueSet left, ValueSet right) {
    long bound = right.small();
    return switch (operator) {
      case LT, LE, GT, GE, LT_UNSIGNED -> TRUTH;
      case AND -> masked(bound < 0 ? left.small() : bound);
      case MUL -> bound == 0 || left.small() == 0 ? ZERO : ANY_INTEGER;
      case REM -> bound > 0 ? range(1 - bound, bound) : ANY_INTEGER;
      case REM_UNSIGNED -> bound > 0 ? range(0, bound) : ANY_INTEGER;
      default -> ANY_INTEGER;
    };
  }

  private static ValueSet masked(long mask) {
    return mask < 0
        ? ANY_INTEGER
        : product(Operator.AND, range(0, mask + 1).values, new long[] {mask});
  }

  private static ValueSet range(long from, long to) {
    long[] all = new long[(int) (to - from)];
    for (int i = 0; i < all.length; i++) {
      all[i] = from + i;
    }
    return of(all);
  }

  /** Its only value, if that is an integer from 0 to below {@link #MOST}; else -1. */
  private long small() {
    return isExact() && values.length == 1 && values[0] >= 0 && values[0] < MOST ? values[0] : -1;
  }

  private static ValueSet product(Operator operator, long[] lefts, long[] rights) {
    long[] all = new long[lefts.length * rights.length];
    int count = 0;
    for (long a : lefts) {
      for (long b : rights) {
        boolean reserved =
            Values.isInteger(a) && Values.isInteger(b) && !Values.isInteger(operator.apply(a, b));
        all[count++] =
            reserved || a == Values.FAULT || b == Values.FAULT
                ? Values.FAULT
                : Values.apply(operator, a, b);
      }
    }
    return tidy(all, false, NOWHERE);
  }

  private BitSet locations() {
    BitSet all = new BitSet();
    all.or(anywhere);
    for (long value : values) {
      if (Values.isAddress(value)) {
        all.set(Values.location(value));
      }
    }
    return all;
  }
}
