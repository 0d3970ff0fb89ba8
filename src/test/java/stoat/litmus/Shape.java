package stoat.litmus;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cycle that exists only if a thread's first access, to y, and its last, to x, change places. The
 * thread has y, x and z in three address registers and 1 in another; its first Load and its last
 * each have a register, which the condition names. A fenced second thread closes the cycle.
 */
enum Shape {
  LOAD_LOAD("store x; fence; store y", "first=1 /\\ last=0"),
  LOAD_STORE("load x; fence; store y", "first=1 /\\ seen.x=1"),
  STORE_LOAD("store x; fence; load y", "last=0 /\\ seen.y=0"),
  STORE_STORE("load x; fence; load y", "seen.x=1 /\\ seen.y=0"),
  /** As {@link #STORE_STORE}, for a last Store whose value is not 1. */
  OVERWRITE("store x; fence; load y", "x=1 /\\ seen.y=0"),
  /** As {@link #LOAD_LOAD}, but y holds a pointer, at first to z, that the last Load follows. */
  POINTER("store x; fence; publish x", "first=x /\\ last=0"),
  /** No cycle is given: the other thread stores 1 to y, and the case has its own condition. */
  OWN("store y", "true"),
  /** As {@link #OWN}, with 1 in both halves of y. Only for AArch64. */
  OVERLAP("ADD W2,W2,W2,LSL #16; store y", "true");

  private static final List<String> WORDS =
      List.of(
          "publish x",
          "store y",
          "store x",
          "load y",
          "load x",
          "fence",
          "first",
          "last",
          "seen.y",
          "seen.x");
  private static final List<String> RISCV =
      List.of(
          "sd a1,(a0)",
          "sw t2,(a0)",
          "sw t2,(a1)",
          "lw t0,(a0)",
          "lw t1,(a1)",
          "fence rw,rw",
          "0:t0",
          "0:t1",
          "1:t0",
          "1:t1");
  private static final List<String> AARCH64 =
      List.of(
          "STR X11,[X10]",
          "STR W2,[X10]",
          "STR W2,[X11]",
          "LDR W0,[X10]",
          "LDR W1,[X11]",
          "DMB SY",
          "0:X0",
          "0:X1",
          "1:X0",
          "1:X1");

  private final String partner;
  private final String cycle;

  Shape(String partner, String cycle) {
    this.partner = partner;
    this.cycle = cycle;
  }

  /** With y, x, z in a0, a1, a2, the Loads in t0 and t1, and 1 in t2. */
  String riscv(String code, @Nullable String also) {
    return file("RISCV", "@:a0=y; @:a1=x; @:a2=z; @:t2=1;", RISCV, code, also);
  }

  /** With y, x, z in X10, X11, X12, the Loads in W0 and W1, and 1 in W2. */
  String aarch64(String code, @Nullable String also) {
    return file("AArch64", "@:X10=y; @:X11=x; @:X12=z; @:X2=1;", AARCH64, code, also);
  }

  private String file(
      String architecture,
      String registers,
      List<String> spellings,
      String code,
      @Nullable String also) {
    String other = partner;
    String condition = cycle + (also == null ? "" : " /\\ " + also.replace("&", "/\\"));
    for (int i = 0; i < WORDS.size(); i++) {
      other = other.replace(WORDS.get(i), spellings.get(i));
      condition = condition.replace(WORDS.get(i), spellings.get(i));
    }
    return Litmus.file(
        architecture,
        (this == POINTER ? "y=z;" : "") + registers.replace('@', '0') + registers.replace('@', '1'),
        "exists " + condition,
        code,
        other);
  }
}
