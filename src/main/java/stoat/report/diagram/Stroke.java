package stoat.report.diagram;

/** The kinds of edge. Each has a shape of its own, so none relies on its colour. */
public enum Stroke {
  LOCAL("local order ≺", Palette.LOCAL, "", "solid"),
  PROGRAM("program order", Palette.LOCAL, "", "solid"),
  SOURCE("source", Palette.SOURCE, "", "solid"),
  FORWARDED("source, not ordered", Palette.SOURCE, "5 3", "dashed"),
  RULE("Store Atomicity rule", Palette.RULE, "0.1 4", "dotted"),
  ORDER("transaction order", Palette.ORDER, "9 4", "dashed"),
  CASE("assumed in this case", Palette.CASE, "7 3 1 3", "dashed");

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
    return onCycle ? Palette.CYCLE : colour;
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
