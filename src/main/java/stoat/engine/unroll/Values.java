package stoat.engine.unroll;

import stoat.program.Operator;
import stoat.program.Width;

/**
 * Values as plain {@code long}s. One arbitrary range of 2^47 integers stands for addresses and for
 * the three outcomes that are no value. A program that computes an integer in it is refused.
 */
public final class Values {
  private static final int BITS = 47;
  private static final long BASE = 0xA6D3_8000_0000_0000L;

  /** An address is a location's number and, in these low bits, a signed offset. */
  private static final int OFFSET_BITS = 34;

  private static final long FARTHEST = 1L << (OFFSET_BITS - 1);

  /** Waits for a Load that has no source yet. */
  public static final long UNKNOWN = BASE + (1L << BITS) - 1;

  /** Depends on itself, so it would come out of thin air. */
  public static final long CIRCULAR = UNKNOWN - 1;

  /** Arithmetic on an address. */
  public static final long FAULT = UNKNOWN - 2;

  /**
   * What a Load gets that reads only part of an address. It is an error, and reaches no location.
   */
  public static final long JUNK = FAULT - 1;

  /** The value {@code junk} of Junk-SC. {@link Havoc} keeps it from all arithmetic. */
  public static final long HAVOC = JUNK - 1;

  private Values() {}

  /** Thrown for an integer that would be mistaken for an address. */
  public static final class ReservedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ReservedException(long value) {
      super(
          "the integer "
              + value
              + " is not supported: stoat keeps the "
              + (1L << BITS)
              + " integers from "
              + BASE
              + " for addresses");
    }
  }

  public static long integer(long value) {
    if (!isInteger(value)) {
      throw new ReservedException(value);
    }
    return value;
  }

  static long address(int location, long offset) {
    return offset >= -FARTHEST && offset < FARTHEST
        ? BASE + ((long) location << OFFSET_BITS) + FARTHEST + offset
        : FAULT;
  }

  public static int location(long address) {
    return (int) ((address - BASE) >> OFFSET_BITS);
  }

  public static long offset(long address) {
    return (address & (2 * FARTHEST - 1)) - FARTHEST;
  }

  public static boolean isInteger(long value) {
    return (value ^ BASE) >>> BITS != 0;
  }

  public static boolean isAddress(long value) {
    return !isInteger(value) && value < HAVOC;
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
    if (!operator.givesAddresses()) {
      return FAULT;
    } else if (b == 0 || (a == 0 && operator != Operator.SUB_ADDRESS)) {
      return a + b;
    } else if (a == JUNK || b == JUNK || a == HAVOC || b == HAVOC) {
      return FAULT;
    }
    return switch (operator) {
      case ADD_ADDRESS -> isInteger(a) ? moved(b, a) : moved(a, b);
      case SUB_ADDRESS -> difference(a, b);
      case XOR_ADDRESS -> a == b ? 0 : FAULT;
      default -> FAULT;
    };
  }

  /** The bytes of a value from the byte {@code shift} on. An address has none but its start. */
  public static long from(int shift, long value) {
    if (shift == 0 || !exists(value)) {
      return value;
    }
    return isInteger(value) ? value >> (Byte.SIZE * shift) : JUNK;
  }

  /** {@code low} with the low {@code bytes} of {@code part} put in at the byte {@code shift}. */
  public static long joined(long low, int shift, int bytes, long part) {
    return low | (part & (-1L >>> (Long.SIZE - Byte.SIZE * bytes))) << (Byte.SIZE * shift);
  }

  private static long difference(long a, long b) {
    if (isInteger(b)) {
      return moved(a, -b);
    }
    return isAddress(a) && location(a) == location(b) ? a - b : FAULT;
  }

  private static long moved(long address, long by) {
    return isInteger(by) ? address(location(address), offset(address) + by) : FAULT;
  }
}
