package stoat.execution;

import java.util.Locale;

/** Which executions are allowed. */
public enum Semantics {
  /** The execution has a serialization (section 3.1). */
  STRICT,
  /** Rules a to e close without a cycle. */
  RULES,
  /** Rules a to c, d′ and e′ hold (section 3.5). */
  RELAXED,
  /** Parametrized opacity: another name for {@link #STRICT}. */
  OPACITY,
  /** Single global lock atomicity: a transaction keeps out other transactions only. */
  SGLA,
  /** Strict serializability. */
  SS,
  /** Selective strict serializability. */
  SSS,
  /** Selective flow serializability. */
  SFS,
  /**
   * As {@link #STRICT}, and each plain Store comes after a Store of junk. With sc it is Junk-SC.
   */
  JUNK;

  public boolean usesTable() {
    return this != SS && this != SSS && this != SFS;
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
