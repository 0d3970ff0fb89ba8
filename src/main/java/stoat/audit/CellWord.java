package stoat.audit;

/** One word of one cell, each part as a table file has it. */
public record CellWord(String row, String column, String word) {
  /** As in {@code Store / Load}. */
  public String place() {
    return row + " / " + column;
  }

  /** As in {@code Store / Load: forward}. */
  @Override
  public String toString() {
    return place() + ": " + word;
  }
}
