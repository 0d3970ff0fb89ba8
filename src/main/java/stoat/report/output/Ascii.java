package stoat.report.output;

/** Plain stand-ins for the symbols that a reader without UTF-8 cannot show. */
final class Ascii {
  private Ascii() {}

  /** A character without a stand-in is written as in Java, so that no name is changed silently. */
  static String of(char symbol) {
    return switch (symbol) {
      case '⊏', '‹' -> "<";
      case '⊐', '›' -> ">";
      case '≺' -> "<<";
      case '≻' -> ">>";
      case '⊑', '≤', '⊆', '⇐' -> "<=";
      case '⊒', '≥', '⊇' -> ">=";
      case '≠' -> "!=";
      case '′', '‘', '’' -> "'";
      case '“', '”' -> "\"";
      case '→', '⟶' -> "->";
      case '←' -> "<-";
      case '↔' -> "<->";
      case '⇒' -> "=>";
      case '∧' -> "/\\";
      case '∨' -> "\\/";
      case '¬' -> "~";
      case '×' -> "x";
      case '·', '•' -> "*";
      case '…' -> "...";
      case '–', '−', '─' -> "-";
      case '—' -> "--";
      case '│' -> "|";
      case '┌', '┐', '└', '┘', '├', '┤', '┬', '┴', '┼' -> "+";
      case '∅' -> "{}";
      case '∈' -> "in";
      case '§' -> "section ";
      case '\u00a0' -> " ";
      default -> "\\u" + Integer.toHexString(0x10000 | symbol).substring(1);
    };
  }
}
