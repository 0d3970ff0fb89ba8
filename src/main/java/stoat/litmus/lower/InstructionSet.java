package stoat.litmus.lower;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoat.program.Width;

/** The registers and the instructions of one architecture. */
public interface InstructionSet {
  /** The register of a lower-case name, or null if there is none. */
  @Nullable Register register(String name);

  /** The flags that an instruction reads, so that others compute no more than those. */
  default Set<Flags.Flag> flagsRead(String mnemonic, Cursor operands) {
    return Set.of();
  }

  /**
   * Adds the nodes of one instruction to {@code out}.
   *
   * @param mnemonic in lower case
   * @return false if the mnemonic is not known
   */
  boolean lower(String mnemonic, Cursor operands, ThreadBuilder out);

  /** What an unknown instruction belongs to, where that says more than its name; or null. */
  @Nullable String feature(String mnemonic);

  /** Why a real register of this lower-case name is refused; null for any other name. */
  @Nullable String unsupported(String name);

  /** Whether the machine's own registers are written with '%', as symbolic ones are. */
  default boolean hasPercentSigns() {
    return false;
  }

  /** The size of an address. */
  default int pointerBytes() {
    return Long.BYTES;
  }

  /** The least size of a Load that can read an address. */
  default int addressBytes() {
    return pointerBytes();
  }

  /** Reads a register, the architecture's or a symbolic one such as {@code %x0}, if one is next. */
  default @Nullable Register acceptRegister(Cursor in) {
    int start = in.mark();
    boolean percent = in.accept("%");
    String word = in.word();
    Register register = percent ? afterPercent(word) : register(word.toLowerCase(Locale.ROOT));
    if (register == null) {
      in.reset(start);
    }
    return register;
  }

  default Register readRegister(Cursor in) {
    Register register = acceptRegister(in);
    if (register != null) {
      return register;
    }
    int start = in.mark();
    in.accept("%");
    String why = unsupported(in.lowerWord());
    if (why != null) {
      throw in.error(
          start, "the register " + Cursor.quote(in.since(start)) + " is not supported: " + why);
    }
    in.reset(start);
    throw in.expected("a register");
  }

  /** Reads a register whose first or last value a test names. */
  default Register readPlace(Cursor in) {
    return readRegister(in);
  }

  /** The register that is written {@code %name}; null if there can be none. */
  default @Nullable Register afterPercent(String name) {
    return name.isEmpty() ? null : Register.symbolic(name, Width.FULL);
  }

  /** Reads a register and the comma after it. */
  default Register readRegisterAndComma(Cursor in) {
    Register register = readRegister(in);
    in.expect(",");
    return register;
  }
}
