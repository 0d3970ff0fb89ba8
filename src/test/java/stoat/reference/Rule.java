package stoat.reference;

import java.util.Set;

/** The Store Atomicity conditions of sections 3.4 and 3.5. */
public enum Rule {
  A,
  B,
  C,
  D,
  E,
  D_PRIME,
  E_PRIME;

  public static final Set<Rule> STRICT = Set.of(A, B, C, D, E);
  public static final Set<Rule> RELAXED = Set.of(A, B, C, D_PRIME, E_PRIME);
}
