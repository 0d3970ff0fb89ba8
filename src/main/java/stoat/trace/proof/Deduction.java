package stoat.trace.proof;

/**
 * An edge between two slots that does not follow from the table alone.
 *
 * @param witness the Load whose source the ground speaks of, or the member of a unit
 */
record Deduction(int from, int to, Ground ground, int witness) {
  /** Why it holds. */
  enum Ground {
    SOURCE,
    A,
    /** Rule a, for a Store that may still be in the Load's buffer. */
    BUFFERED,
    B,
    D,
    E,
    /** A pair's Store, which is the witness, precedes another thread's. */
    PAIR_FIRST,
    /** Another thread's Store precedes a pair's source; the witness is the pair's Store. */
    PAIR_LAST,
    HAZARD,
    CASE
  }
}
