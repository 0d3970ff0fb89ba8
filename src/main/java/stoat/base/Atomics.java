package stoat.base;

import java.util.Locale;

/** What {@code cas}, {@code swap} and {@code fetch_add} stand for in a {@code .stoat} file. */
public enum Atomics {
  /** A transaction on one location, as on x86 and RISC-V. */
  TRANSACTION,
  /** A Load and a Store that no other thread's Store to the location comes between, as on Arm. */
  PAIR;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
