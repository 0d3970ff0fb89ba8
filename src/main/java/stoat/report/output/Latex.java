package stoat.report.output;

import java.util.Locale;

/** Text for LaTeX, in which no character is a command, and which needs no package. */
public final class Latex {
  private Latex() {}

  public static String escaped(String text) {
    StringBuilder out = new StringBuilder();
    text.codePoints().forEach(c -> out.append(escaped(c)));
    return out.toString();
  }

  private static String escaped(int c) {
    String itself = Character.toString(c);
    return switch (c) {
      case '#', '$', '%', '&', '_', '{', '}' -> "\\" + itself;
      case '\\' -> "\\textbackslash{}";
      case '^' -> "\\textasciicircum{}";
      case '~' -> "\\textasciitilde{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '"' -> "\\texttt{\\char34}";
      // These would join in a ligature, or be taken for an argument of the row before.
      case '-', '`', '\'', '[', ']', '*' -> "{" + itself + "}";
      case '\t', '\n', '\r' -> " ";
      case '·' -> "$\\cdot$";
      case '′' -> "$'$";
      case '→' -> "$\\to$";
      case '≺' -> "$\\prec$";
      case '⊏' -> "\\setlength{\\unitlength}{1.2ex}" + SQUARE_SUBSET;
      case '–' -> "\\textendash{}";
      case '…' -> "\\ldots{}";
      default -> isCommon(c) ? itself : rare(c);
    };
  }

  /** The symbol itself would need a package. */
  private static final String SQUARE_SUBSET =
      "\\begin{picture}(1.2,1)\\multiput(0,0)(0,1){2}{\\line(1,0){1.1}}"
          + "\\put(0,0){\\line(0,1){1}}\\end{picture}";

  /** Whether pdfLaTeX has it in its default encoding. */
  private static boolean isCommon(int c) {
    return (c >= ' ' && c <= '~') || (c >= 'À' && c <= 'ÿ' && "ÐðÞþ".indexOf(c) < 0);
  }

  /** XeLaTeX and LuaLaTeX get the character; pdfLaTeX, which would stop at it, gets its number. */
  private static String rare(int c) {
    String number = "{[}U+" + String.format(Locale.ROOT, "%04X", c) + "{]}";
    return Character.isLetterOrDigit(c)
        ? "\\ifdefined\\Umathcode{}" + Character.toString(c) + "\\else{}" + number + "\\fi{}"
        : number;
  }
}
