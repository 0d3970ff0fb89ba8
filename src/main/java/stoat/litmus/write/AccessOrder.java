package stoat.litmus.write;

/** The annotation of an access. No architecture has each of them on every instruction. */
public enum AccessOrder {
  PLAIN("plain"),
  ACQUIRE("acquiring"),
  /** Arm's {@code LDAPR}, which may pass an earlier release. */
  ACQUIRE_PC("RCpc acquiring"),
  RELEASE("releasing"),
  ACQUIRE_RELEASE("acquiring and releasing");

  private final String adjective;

  AccessOrder(String adjective) {
    this.adjective = adjective;
  }

  @Override
  public String toString() {
    return adjective;
  }
}
