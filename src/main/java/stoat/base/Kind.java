package stoat.base;

/** The seven kinds of instruction that head the rows and columns of a reordering table. */
public enum Kind {
  OP("Op"),
  BRANCH("Branch"),
  LOAD("Load"),
  STORE("Store"),
  FENCE("Fence"),
  TRANS("Trans"),
  COMMIT("Commit");

  private final String title;

  Kind(String title) {
    this.title = title;
  }

  /** Whether this is a Load or a Store. */
  public boolean isAccess() {
    return this == LOAD || this == STORE;
  }

  /** Whether the Load-Store graph keeps nodes of this kind (section 4.1). */
  public boolean inLoadStoreGraph() {
    return isAccess() || this == TRANS || this == COMMIT;
  }

  @Override
  public String toString() {
    return title;
  }
}
