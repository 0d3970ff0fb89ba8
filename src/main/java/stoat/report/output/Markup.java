package stoat.report.output;

/** A language in which tables and sentences are printed. */
public enum Markup {
  PLAIN,
  MARKDOWN,
  LATEX;

  private static final String MARKDOWN_SIGNS = "\\`*_[]<>|&~$";

  /**
   * Text that the language shows as it is. A stand-in may be a sign of it, so that goes in first.
   */
  public String escaped(Output out, String text) {
    return switch (this) {
      case PLAIN -> text;
      case MARKDOWN -> markdown(out.shown(text));
      case LATEX -> Latex.escaped(out.shown(text));
    };
  }

  private static String markdown(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      escaped.append(MARKDOWN_SIGNS.indexOf(c) >= 0 ? "\\" : "").append(c == '\n' ? ' ' : c);
    }
    return escaped.toString();
  }
}
