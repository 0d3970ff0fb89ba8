package stoat.litmus.isa;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.InstructionSet;

/** The architectures that can open a file, each with its table and its instruction set. */
public enum Architecture {
  X86("X86", "tso"),
  X86_64("X86_64", "tso"),
  RISCV("RISCV", "rvwmo"),
  AARCH64("AArch64", "armv8");

  /** What else herd7 reads. */
  private static final Set<String> OTHERS =
      Set.of(
          "ppc", "power", "arm", "aarch32", "mips", "bpf", "c", "cpp", "lisa", "bell", "java",
          "asl");

  public final String title;
  public final String table;

  Architecture(String title, String table) {
    this.title = title;
    this.table = table;
  }

  public InstructionSet instructionSet() {
    if (this == RISCV) {
      return new RiscV();
    }
    return this == AARCH64 ? new AArch64() : new X86(this == X86_64);
  }

  /** Whether herd7 knows an architecture of this name. */
  public static boolean isKnown(String word) {
    return named(word) != null || OTHERS.contains(word.toLowerCase(Locale.ROOT));
  }

  public static Architecture read(Cursor in) {
    int start = in.mark();
    String word = in.name("an architecture");
    Architecture architecture = named(word);
    if (architecture != null) {
      return architecture;
    }
    String why =
        switch (word.toLowerCase(Locale.ROOT)) {
          case "ppc", "power" -> notAtomic("POWER");
          case "arm" -> notAtomic("ARMv7");
          default -> "stoat reads X86, X86_64, RISCV and AArch64";
        };
    throw in.error(start, "the architecture " + Cursor.quote(word) + " is not supported: " + why);
  }

  private static String notAtomic(String name) {
    return "the memory of "
        + name
        + " is not atomic (a Store can reach some threads before others), so no reordering table"
        + " describes it";
  }

  private static @Nullable Architecture named(String word) {
    for (Architecture architecture : values()) {
      if (architecture.title.equalsIgnoreCase(word)) {
        return architecture;
      }
    }
    return null;
  }
}
