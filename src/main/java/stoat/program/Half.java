package stoat.program;

/** How a Load or a Store stands to its neighbour, where one instruction moves two registers. */
public enum Half {
  /** An access of its own. */
  NONE,
  /** The table does not order it with the access before it. */
  APART,
  /**
   * The lower 8 of 16 bytes, all of which must be in bounds and aligned. The next access is the
   * upper 8, and has the same address operand.
   */
  LOW,
  /** The upper 8 bytes, which are one node with the lower. */
  HIGH,
  /** The upper 8 bytes as a node of their own, which the table does not order with the lower. */
  HIGH_APART;

  public boolean isHigh() {
    return this == HIGH || this == HIGH_APART;
  }
}
