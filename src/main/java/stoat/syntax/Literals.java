package stoat.syntax;

import java.math.BigInteger;
import stoat.base.InputException;

/** Reads integers. */
final class Literals {
  /** More digits than any 64-bit number needs, and few enough to convert at once. */
  private static final int DIGITS = 40;

  private Literals() {}

  /** The next token as a decimal number, or as a hexadecimal one that gives all 64 bits. */
  static long number(Scanner in, boolean negative) {
    Token token = in.peek();
    boolean hex = token.keyword().startsWith("0x");
    String digits = token.text().substring(hex ? 2 : 0);
    if (digits.length() > DIGITS) {
      throw tooLarge(in);
    }
    BigInteger value;
    try {
      value = new BigInteger(digits, hex ? 16 : 10);
    } catch (NumberFormatException e) {
      throw in.expected("a decimal or 0x number");
    }
    if (!hex && digits.startsWith("0") && value.bitLength() > 3) {
      throw in.error(token, token.describe() + " could be octal or decimal; drop the leading 0");
    }
    value = negative ? value.negate() : value;
    if (value.bitLength() > (hex && !negative ? Long.SIZE : Long.SIZE - 1)) {
      throw tooLarge(in);
    }
    in.take();
    return value.longValue();
  }

  private static InputException tooLarge(Scanner in) {
    return in.error(in.peek(), in.peek().describe() + " does not fit in a 64-bit integer");
  }
}
