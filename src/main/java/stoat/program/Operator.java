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
  MAX_UNSIGNED;

  public long apply(long a, long b) {
    return switch (this) {
      case OR_ELSE -> bit(a != 0 || b != 0);
      case AND_ALSO -> bit(a != 0 && b != 0);
      case OR -> a | b;
      case XOR -> a ^ b;
      case AND -> a & b;
      case EQ -> bit(a == b);
      case NE -> bit(a != b);
      case LT -> bit(a < b);
      case LE -> bit(a <= b);
      case GT -> bit(a > b);
      case GE -> bit(a >= b);
      case LT_UNSIGNED -> bit(Long.compareUnsigned(a, b) < 0);
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case SHIFT_LEFT -> a << b;
      case SHIFT_RIGHT -> a >> b;
      case SHIFT_RIGHT_UNSIGNED -> a >>> b;
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case MIN_UNSIGNED -> Long.compareUnsigned(a, b) < 0 ? a : b;
      case MAX_UNSIGNED -> Long.compareUnsigned(a, b) < 0 ? b : a;
    };
  }

  /** Whether an operand may be an address, which equals only itself and counts as true. */
  public boolean acceptsAddresses() {
    return this == EQ || this == NE || this == OR_ELSE || this == AND_ALSO;
  }

  private static long bit(boolean holds) {
    return holds ? 1 : 0;
  }
}
