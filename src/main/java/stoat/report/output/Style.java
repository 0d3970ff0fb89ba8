package stoat.report.output;

/** A way to set text off on a terminal. No meaning may rest on it alone. */
public enum Style {
  BOLD("1"),
  FAINT("2"),
  RED("1;31"),
  GREEN("1;32"),
  YELLOW("1;33"),
  CYAN("1;36");

  private final String code;

  Style(String code) {
    this.code = code;
  }

  String apply(String text) {
    return "\033[" + code + "m" + text + "\033[0m";
  }
}
