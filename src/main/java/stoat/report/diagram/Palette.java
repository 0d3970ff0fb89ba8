package stoat.report.diagram;

/** The colours of a picture on paper. The report's style sheet has their dark counterparts. */
public final class Palette {
  public static final String INK = "#1b1e23";
  public static final String MUTED = "#5c636e";
  public static final String BORDER = "#7d8591";
  public static final String FAINT = "#a9b0ba";
  public static final String BOX = "#eef1f5";
  public static final String SHADE = "#ffcf70";
  public static final String CYCLE = "#d2191e";
  static final String LOCAL = "#30343b";
  static final String SOURCE = "#0068a8";
  static final String RULE = "#7a3e9d";
  static final String ORDER = "#00735a";
  static final String CASE = "#9a5b00";

  private Palette() {}
}
