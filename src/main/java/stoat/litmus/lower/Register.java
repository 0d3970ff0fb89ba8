package stoat.litmus.lower;

import org.jspecify.annotations.Nullable;
import stoat.program.Expr;
import stoat.program.Width;

/**
 * A register as an instruction names it.
 *
 * @param name the name of the whole register, as herd7 prints it
 * @param rank its place in a final state
 * @param width the part that is named
 * @param zero whether it always reads as 0 and ignores writes
 * @param lowBit where that part starts: 8 for x86's {@code ah}, else 0
 */
public record Register(String name, int rank, Width width, boolean zero, int lowBit) {
  private static final int LAST = 99;

  public Register(String name, int rank, Width width, boolean zero) {
    this(name, rank, width, zero, 0);
  }

  /** A register that a test names for itself, such as {@code %x0}. */
  public static Register symbolic(String name, Width width) {
    return new Register("%" + name, LAST, width, false);
  }

  public boolean isSymbolic() {
    return name.startsWith("%");
  }

  /** The number after {@code prefix} in a name such as {@code x12}, or -1. */
  public static int numberIn(String name, String prefix, int highest) {
    int digits = name.length() - prefix.length();
    if (!name.startsWith(prefix) || digits < 1 || digits > 2) {
      return -1;
    }
    int number = 0;
    for (int i = prefix.length(); i < name.length(); i++) {
      char c = name.charAt(i);
      if (c < '0' || c > '9') {
        return -1;
      }
      number = 10 * number + c - '0';
    }
    return number <= highest ? number : -1;
  }

  /** The named part with whatever is above it, for an operation whose low bits ignore that. */
  public Expr whole() {
    Expr all = zero ? Exprs.ZERO : new Expr.Register(name);
    return Exprs.field(all, lowBit, Long.SIZE - lowBit, false);
  }

  /** The part that is named. */
  public Expr value() {
    return Exprs.cut(width, whole());
  }

  /** The name to write to; null if what is written is lost. */
  public @Nullable String target() {
    return zero ? null : name;
  }
}
