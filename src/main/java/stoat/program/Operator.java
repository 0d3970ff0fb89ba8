package stoat.program;

/** The binary operators, on 64-bit integers that wrap around. A comparison gives 0 or 1. */
public enum Operator {
  OR_ELSE,
  AND_ALSO,
  OR,
  XOR,
  AND,
  EQ,
  NE,
  LT,
  LE,
  GT,
  GE,
  LT_UNSIGNED,
  ADD,
  SUB,
  MUL,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  SHIFT_RIGHT_UNSIGNED,
  MIN,
  MAX,
  MIN_UNSIGNED,
  MAX_UNSIGNED,
  /** Division rounds towards 0. By 0, the quotient is 0 and the remainder is the dividend. */
  DIV,
  DIV_UNSIGNED,
  REM,
  REM_UNSIGNED,
  /** The upper half of the product. */
  MUL_HIGH,
  MUL_HIGH_UNSIGNED,
  /** These four ignore their second operand. */
  REVERSE_BITS,
  REVERSE_BYTES,
  LEADING_ZEROS,
  COUNT_ONES,
  /** As {@link #ADD}, and an integer moves an address by so many bytes. */
  ADD_ADDRESS,
  /** As {@link #SUB}; it also moves an address back, and gives the distance between two. */
  SUB_ADDRESS,
  /** As {@link #OR} and {@link #XOR}, and 0 leaves an address as it is. */
  OR_ADDRESS,
  XOR_ADDRESS;

  public long apply(long a, long b) {
    return switch (this) {
      case OR_ELSE -> bit(a != 0 || b != 0);
      case AND_ALSO -> bit(a != 0 && b != 0);
      case OR, OR_ADDRESS -> a | b;
      case XOR, XOR_ADDRESS -> a ^ b;
      case AND -> a & b;
      case EQ -> bit(a == b);
      case NE -> bit(a != b);
      case LT -> bit(a < b);
      case LE -> bit(a <= b);
      case GT -> bit(a > b);
      case GE -> bit(a >= b);
      case LT_UNSIGNED -> bit(Long.compareUnsigned(a, b) < 0);
      case ADD, ADD_ADDRESS -> a + b;
      case SUB, SUB_ADDRESS -> a - b;
      case MUL -> a * b;
      case SHIFT_LEFT -> a << b;
      case SHIFT_RIGHT -> a >> b;
      case SHIFT_RIGHT_UNSIGNED -> a >>> b;
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case MIN_UNSIGNED -> Long.compareUnsigned(a, b) < 0 ? a : b;
      case MAX_UNSIGNED -> Long.compareUnsigned(a, b) < 0 ? b : a;
      case DIV -> b == 0 ? 0 : a / b;
      case DIV_UNSIGNED -> b == 0 ? 0 : Long.divideUnsigned(a, b);
      case REM -> b == 0 ? a : a % b;
      case REM_UNSIGNED -> b == 0 ? a : Long.remainderUnsigned(a, b);
      case MUL_HIGH -> Math.multiplyHigh(a, b);
      case MUL_HIGH_UNSIGNED -> Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
      case REVERSE_BITS -> Long.reverse(a);
      case REVERSE_BYTES -> Long.reverseBytes(a);
      case LEADING_ZEROS -> Long.numberOfLeadingZeros(a);
      case COUNT_ONES -> Long.bitCount(a);
    };
  }

  /** Whether an operand may be an address, which equals only itself and counts as true. */
  public boolean acceptsAddresses() {
    return this == EQ || this == NE || this == OR_ELSE || this == AND_ALSO;
  }

  /** Whether this is one of {@code < <= > >=}. */
  public boolean orders() {
    return this == LT || this == LE || this == GT || this == GE;
  }

  /** For a comparison, the one that holds of the operands exchanged. */
  public Operator mirrored() {
    return switch (this) {
      case LT -> GT;
      case LE -> GE;
      case GT -> LT;
      case GE -> LE;
      default -> this;
    };
  }

  /** Whether this is C's {@code /} or {@code %}, whose second operand must not be 0. */
  public boolean divides() {
    return this == DIV || this == REM;
  }

  /** Whether the result may be an address. */
  public boolean givesAddresses() {
    return this == ADD || this == OR_ADDRESS || this == XOR_ADDRESS || movesAddresses();
  }

  /** Whether the result may be another address than the operand. */
  public boolean movesAddresses() {
    return this == ADD_ADDRESS || this == SUB_ADDRESS;
  }

  private static long bit(boolean holds) {
    return holds ? 1 : 0;
  }
}
