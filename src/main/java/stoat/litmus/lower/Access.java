package stoat.litmus.lower;

import java.util.Set;
import stoat.program.Expr;
import stoat.program.Half;
import stoat.program.Width;

/** What a Load and a Store have in common. */
public record Access(Expr address, Width width, Set<String> tags, Half half) {
  public Access(Expr address, Width width, Set<String> tags) {
    this(address, width, tags, Half.NONE);
  }

  public Access tagged(Set<String> others) {
    return new Access(address, width, others, half);
  }

  public Access as(Half other) {
    return new Access(address, width, tags, other);
  }

  /** Its size, with that of the upper half if it is a lower one. */
  int bytes() {
    return half == Half.LOW ? 2 * width.bytes() : width.bytes();
  }
}
