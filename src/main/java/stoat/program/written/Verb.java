package stoat.program.written;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The ways to access memory. */
public enum Verb {
  LOAD(),
  STORE("the value to store"),
  CAS("the value to compare with", "the value to store"),
  SWAP("the value to store"),
  FETCH_ADD("the value to add"),
  LOAD_LINKED(),
  STORE_CONDITIONAL("the value to store");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> operands;

  Verb(String... operands) {
    this.operands = List.of(operands);
  }

  /** The verb that a keyword in lower case spells, if any. */
  public static @Nullable Verb of(String keyword) {
    return switch (keyword) {
      case "load" -> LOAD;
      case "store" -> STORE;
      case "cas" -> CAS;
      case "swap" -> SWAP;
      case "fetch_add" -> FETCH_ADD;
      default -> null;
    };
  }

  /** The same for the two words that are not reserved, and so may be a name. */
  public static @Nullable Verb unreserved(String word) {
    return switch (word) {
      case "load_linked" -> LOAD_LINKED;
      case "store_conditional" -> STORE_CONDITIONAL;
      default -> null;
    };
  }

  /** What follows the address, in the words of a message. */
  public List<String> operands() {
    return operands;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
