package stoat.report.diagram;

/** The looks of each kind of text in a picture. */
public enum Typeface {
  TITLE(15, Cut.BOLD, false),
  HEADING(13, Cut.BOLD, false),
  CAPTION(12, Cut.PLAIN, false),
  LEGEND(11, Cut.PLAIN, true),
  NAME(10.5, Cut.PLAIN, true),
  ACCESS(13, Cut.BOLD, false),
  NODE(13, Cut.PLAIN, false),
  DETAIL(10.5, Cut.MONO, true),
  RELATION(13, Cut.BOLD_ITALIC, false),
  CAUSE(11, Cut.PLAIN, false);

  /** A machine without Helvetica or Arial takes a font that is up to this much wider. */
  private static final double WIDEST = 1.15;

  /** The member of the font's family. */
  public enum Cut {
    PLAIN,
    BOLD,
    BOLD_ITALIC,
    MONO
  }

  private final double size;
  private final Cut cut;
  private final boolean muted;

  Typeface(double size, Cut cut, boolean muted) {
    this.size = size;
    this.cut = cut;
    this.muted = muted;
  }

  public double size() {
    return size;
  }

  public Cut cut() {
    return cut;
  }

  public boolean muted() {
    return muted;
  }

  /** The width that holds the text in whatever font it gets. */
  public double roomFor(String text) {
    return switch (cut) {
      case PLAIN -> WIDEST * Text.width(text, size);
      case BOLD, BOLD_ITALIC -> WIDEST * Text.boldWidth(text, size);
      case MONO -> Text.monoWidth(text, size);
    };
  }
}
