package stoat.table;

import stoat.base.Kind;

/** What a cell can say about a first and a second instruction of one thread. */
public enum Word {
  /** Always ordered. */
  NEVER("never"),
  /** Ordered when second uses a register that first produced. */
  INDEP("indep"),
  /** As {@link #INDEP} and {@link #ALIAS} together. */
  DISTINCT("x!=y"),
  /** Ordered when both have the same address. */
  ALIAS("alias"),
  /** Not ordered, and the Load may read the Store while that is still buffered. */
  FORWARD("forward"),
  /** Ordered when two Loads of one address differ in source and no Store to it lies between. */
  COHERENT("coherent"),
  /** Ordered when second's source is first. */
  OBSERVED("observed"),
  /** When second's source is first, the Load of first's pair precedes second. */
  PAIRED("paired"),
  /** Whatever produced first's address precedes second. */
  ADDRESS("address"),
  /** Ordered when first picks a value that second, or a node directly before second, uses. */
  PICKED("picked"),
  /** Ordered when first picks a value that second, or any node that precedes second, uses. */
  PICKED_ONWARD("picked+"),
  /**
   * If the two share a cell, first precedes each other thread's Store that overwrites a source of
   * second.
   */
  HAZARD("hazard"),
  /** A Load with several sources may read memory before it has what it takes from first. */
  PIECEWISE("piecewise"),
  /** The pair cannot occur. */
  NOT_APPLICABLE("N/A");

  private final String text;

  Word(String text) {
    this.text = text;
  }

  /** Whether the word means anything for a first and a second instruction of these kinds. */
  public boolean fits(Kind first, Kind second) {
    return switch (this) {
      case NEVER -> true;
      // A Store produces a register when it is a store-conditional.
      case INDEP, DISTINCT ->
          (first == Kind.OP || first.isAccess())
              && (second == Kind.OP || second == Kind.BRANCH || second.isAccess());
      case ALIAS -> first.isAccess() && second.isAccess();
      case FORWARD, OBSERVED, PAIRED, PIECEWISE -> first == Kind.STORE && second == Kind.LOAD;
      case COHERENT, HAZARD -> first == Kind.LOAD && second == Kind.LOAD;
      case ADDRESS -> first.isAccess();
      case PICKED, PICKED_ONWARD -> first == Kind.LOAD;
      case NOT_APPLICABLE -> first == second && (first == Kind.TRANS || first == Kind.COMMIT);
    };
  }

  /** The cells that {@link #fits} accepts, in words. */
  String home() {
    return switch (this) {
      case NEVER -> "anywhere";
      case INDEP, DISTINCT -> "in the Op, Load and Store rows, under Op, Branch, Load or Store";
      case ALIAS -> "where both are Loads or Stores";
      case FORWARD, OBSERVED, PAIRED, PIECEWISE -> "in Store / Load";
      case COHERENT, HAZARD -> "in Load / Load";
      case ADDRESS -> "in the Load and Store rows";
      case PICKED, PICKED_ONWARD -> "in the Load rows";
      case NOT_APPLICABLE -> "in Trans / Trans and Commit / Commit";
    };
  }

  @Override
  public String toString() {
    return text;
  }
}
