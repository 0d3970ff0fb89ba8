package stoat.report.diagram;

/** The kinds of edge. Each has a shape of its own, so none relies on its colour. */
public enum Stroke {
  LOCAL("local order", "#30343b", "", "solid"),
  PROGRAM("program order", "#30343b", "", "solid"),
  SOURCE("source", "#0068a8", "", "solid"),
  FORWARDED("source, not ordered", "#0068a8", "5 3", "dashed"),
  RULE("Store Atomicity rule", "#7a3e9d", "0.1 4", "dotted"),
  ORDER("transaction order", "#00735a", "9 4", "dashed"),
  CASE("assumed in this case", "#9a5b00", "7 3 1 3", "dashed");

  public static final String CYCLE_COLOUR = "#d2191e";

  private final String meaning;
  private final String colour;
  private final String dashes;
  private final String dotStyle;

  Stroke(String meaning, String colour, String dashes, String dotStyle) {
    this.meaning = meaning;
    this.colour = colour;
    this.dashes = dashes;
    this.dotStyle = dotStyle;
  }

  /** What the legend says. */
  public String meaning() {
    return meaning;
  }

  public String colour(boolean onCycle) {
    return onCycle ? CYCLE_COLOUR : colour;
  }

  public double width(boolean onCycle) {
    return (this == RULE ? 1.9 : 1.2) + (onCycle ? 1.2 : 0);
  }

  public String dashes(boolean onCycle) {
    return this == RULE && onCycle ? "0.1 5.2" : dashes;
  }

  public String dotStyle() {
    return dotStyle;
  }

  public boolean ringed() {
    return this == SOURCE || this == FORWARDED;
  }
}
