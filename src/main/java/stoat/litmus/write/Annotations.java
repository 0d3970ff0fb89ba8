package stoat.litmus.write;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoat.litmus.isa.Architecture;

/** Makes a written instruction acquire or release, where every machine of its kind can. */
public final class Annotations {
  /** The annotated forms take no offset. */
  private static final Pattern ARM_PLAIN =
      Pattern.compile("(?i)(LD|ST)(X?R[BH]?)\\s+[^\\[]*\\[\\s*\\w+\\s*]\\s*");

  private static final Pattern ARM_ATOMIC =
      Pattern.compile(
          "(?i)(SWP|CAS|(?:LD|ST)(?:ADD|CLR|EOR|SET|[SU]M(?:AX|IN)))(A?)(L?)([BH]?)\\s.*");

  /** {@code lw.aq} and {@code sw.rl} need Zalasr, and are left out. */
  private static final Pattern RISCV_ATOMIC =
      Pattern.compile("(?i)((amo\\w+|lr|sc)\\.[wd])(\\.aq)?(\\.?rl)?\\s.*");

  private Annotations() {}

  /** The new mnemonic; null if there is none, or if the instruction has the annotation already. */
  public static @Nullable String added(
      Architecture architecture, String instruction, AccessOrder order) {
    boolean acquires = order != AccessOrder.RELEASE;
    boolean releases = order != AccessOrder.ACQUIRE;
    String word =
        switch (architecture) {
          case AARCH64 -> onArm(instruction, acquires, releases);
          case RISCV -> onRiscV(instruction, acquires, releases);
          default -> null;
        };
    return word == null || word.equalsIgnoreCase(instruction.split("\\s", 2)[0]) ? null : word;
  }

  private static @Nullable String onArm(String instruction, boolean acquires, boolean releases) {
    String upper = instruction.toUpperCase(Locale.ROOT);
    Matcher plain = ARM_PLAIN.matcher(upper);
    Matcher atomic = ARM_ATOMIC.matcher(upper);
    if (plain.matches()) {
      boolean loads = plain.group(1).equals("LD");
      return (loads ? releases : acquires) ? null : (loads ? "LDA" : "STL") + plain.group(2);
    } else if (!atomic.matches() || (acquires && upper.startsWith("ST"))) {
      return null;
    }
    return atomic.group(1)
        + (acquires ? "A" : atomic.group(2))
        + (releases ? "L" : atomic.group(3))
        + atomic.group(4);
  }

  private static @Nullable String onRiscV(String instruction, boolean acquires, boolean releases) {
    Matcher atomic = RISCV_ATOMIC.matcher(instruction.toLowerCase(Locale.ROOT));
    if (!atomic.matches()
        || (releases && atomic.group(2).equals("lr"))
        || (acquires && atomic.group(2).equals("sc"))
        || ((!acquires || atomic.group(3) != null) && (!releases || atomic.group(4) != null))) {
      return null;
    }
    return atomic.group(1)
        + (acquires || atomic.group(3) != null ? ".aq" : "")
        + (releases || atomic.group(4) != null ? ".rl" : "");
  }
}
