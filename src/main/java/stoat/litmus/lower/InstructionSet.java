package stoat.litmus.lower;

import java.util.Set;
import org.jspecify.annotations.Nullable;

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

  /** Reads a register: one of the architecture's, or a symbolic one such as {@code %x0}. */
  default Register readRegister(Cursor in) {
    int start = in.mark();
    Register register =
        in.accept("%") ? afterPercent(in.name("a register")) : register(in.lowerWord());
    if (register == null) {
      in.reset(start);
      throw in.expected("a register");
    }
    return register;
  }

  /** The register that is written {@code %name}. */
  default Register afterPercent(String name) {
    return Register.symbolic(name);
  }

  /** Reads a register and the comma after it. */
  default Register readRegisterAndComma(Cursor in) {
    Register register = readRegister(in);
    in.expect(",");
    return register;
  }
}
