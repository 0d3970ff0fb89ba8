package stoat.table;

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
  /** The pair cannot occur. */
  NOT_APPLICABLE("N/A");

  private final String text;

  Word(String text) {
    this.text = text;
  }

  @Override
  public String toString() {
    return text;
  }
}
