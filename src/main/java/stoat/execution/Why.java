package stoat.execution;

/** What put an edge into a graph. */
public enum Why {
  /** The local order ≺, or that initial nodes come first and final nodes last. */
  LOCAL("local"),
  SOURCE("source"),
  A("a"),
  B("b"),
  C("c"),
  D("d"),
  E("e"),
  E_PRIME("e'"),
  /** No other thread's Store comes between the source of a pair's Load and the pair's Store. */
  PAIR("pair"),
  /** The order of two transactions that ss, sss or sfs needs. */
  ORDER("order"),
  /** Assumed in one case of a case split. */
  CASE("case"),
  /** A Load precedes what overwrites a source of a later Load of its thread that it overlaps. */
  HAZARD("hazard");

  private final String text;

  Why(String text) {
    this.text = text;
  }

  @Override
  public String toString() {
    return text;
  }
}
