package stoat.report.diagram;

import java.util.ArrayList;
import java.util.List;

/** Measures and wraps text. No font is loaded, so the result is the same on every machine. */
public final class Text {
  public static final String SANS = "Helvetica, Arial, 'Liberation Sans', sans-serif";
  public static final String MONO = "Menlo, Consolas, 'Liberation Mono', monospace";

  /** Helvetica's characters, in classes of about the width that {@link #WIDTHS} gives in ems. */
  private static final String[] CLASSES = {
    " !',./:;I[\\]fijlt|·′",
    "\"()*-`r{}",
    "Jcksvxyz^",
    "#$0123456789?L_abdeghnopqu",
    "+<=>FTZ~",
    "&ABEKPSVXY",
    "CDHNRUw",
    "GOQ",
    "Mm"
  };

  private static final double[] WIDTHS = {0.27, 0.34, 0.5, 0.556, 0.6, 0.667, 0.722, 0.778, 0.833};
  private static final double BOLD = 1.08;
  private static final double MONO_WIDTH = 0.602;

  private Text() {}

  static double width(String text, double size) {
    return size * text.codePoints().mapToDouble(Text::ems).sum();
  }

  static double boldWidth(String text, double size) {
    return BOLD * width(text, size);
  }

  static double monoWidth(String text, double size) {
    return size * text.codePoints().mapToDouble(c -> c < 128 ? MONO_WIDTH : 1).sum();
  }

  private static double ems(int character) {
    for (int i = 0; i < CLASSES.length; i++) {
      if (CLASSES[i].indexOf(character) >= 0) {
        return WIDTHS[i];
      }
    }
    return 1;
  }

  /** One line of at most {@code limit} characters, with no run of white space. */
  static String clipped(String text, int limit) {
    String line = text.strip().replaceAll("\\s+", " ");
    return line.codePointCount(0, line.length()) <= limit
        ? line
        : line.substring(0, line.offsetByCodePoints(0, limit - 1)) + "…";
  }

  /** Breaks at spaces; a word that is wider than {@code width} gets a line to itself. */
  public static List<String> wrapped(String text, Typeface typeface, double width) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : text.strip().split("\\s+", -1)) {
      if (!line.isEmpty() && typeface.roomFor(line + " " + word) > width) {
        lines.add(line);
        line = "";
      }
      line = line.isEmpty() ? word : line + " " + word;
    }
    if (!line.isEmpty()) {
      lines.add(line);
    }
    return lines;
  }

  /** Text for XML and for Graphviz's HTML labels. What XML cannot hold becomes U+FFFD. */
  public static String escaped(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      switch (c) {
        case '&', '<', '>', '"', '\\', '[', ']' -> out.append("&#").append(c).append(';');
        case '\t', '\n' -> out.append(' ');
        default -> out.appendCodePoint(printable(c) ? c : 0xFFFD);
      }
    }
    return out.toString();
  }

  private static boolean printable(int c) {
    return !Character.isISOControl(c)
        && Character.getType(c) != Character.SURROGATE
        // A character that turns the direction of writing would turn the rest of the line too.
        && !(c >= 0x202A && c <= 0x202E)
        && !(c >= 0x2066 && c <= 0x2069)
        && c != 0xFFFE
        && c != 0xFFFF;
  }

  /** A coordinate, to a tenth of a pixel. */
  public static String number(double value) {
    long tenths = Math.round(value * 10);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }
}
