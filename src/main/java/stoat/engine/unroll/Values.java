package stoat.engine.unroll;

import stoat.program.Operator;
import stoat.program.Width;

/**
 * Values as plain {@code long}s. One arbitrary range of 2^20 integers stands for addresses and for
 * the three outcomes that are no value. A program that computes an integer in it is refused.
 */
public final class Values {
  private static final int BITS = 20;
  private static final long BASE = 0x9E37_79B9_7F40_0000L;

  /** Waits for a Load that has no source yet. */
  public static final long UNKNOWN = BASE + (1 << BITS) - 1;

  /** Depends on itself, so it would come out of thin air. */
  public static final long CIRCULAR = UNKNOWN - 1;

  /** Arithmetic on an address. */
  public static final long FAULT = UNKNOWN - 2;

  private Values() {}

  /** Thrown for an integer that would be mistaken for an address. */
  public static final class ReservedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ReservedException(long value) {
      super(
          "the integer "
              + value
              + " is not supported: stoat keeps the "
              + (1 << BITS)
              + " integers from "
              + BASE
              + " for addresses");
    }
  }

  static long integer(long value) {
    if (!isInteger(value)) {
      throw new ReservedException(value);
    }
    return value;
  }

  static long address(int location) {
    return BASE + location;
  }

  public static int location(long address) {
    return (int) (address - BASE);
  }

  public static boolean isInteger(long value) {
    return (value ^ BASE) >>> BITS != 0;
  }

  public static boolean isAddress(long value) {
    return !isInteger(value) && value < FAULT;
  }

  /** Whether this is an integer or an address. */
  public static boolean exists(long value) {
    return value < FAULT || value > UNKNOWN;
  }

  public static long cast(Width width, long value) {
    return isInteger(value) ? width.apply(value) : value;
  }

  /** Both operands must exist. */
  public static long apply(Operator operator, long a, long b) {
    if ((isInteger(a) && isInteger(b)) || operator.acceptsAddresses()) {
      return integer(operator.apply(a, b));
    }
    return operator == Operator.ADD && (a == 0 || b == 0) ? a + b : FAULT;
  }
}
