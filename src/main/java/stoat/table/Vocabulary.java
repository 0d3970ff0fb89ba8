package stoat.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stoat.base.Kind;
import stoat.text.Spelling;

/** The ways in which people write headings and words, and what to suggest for a slip. */
final class Vocabulary {
  private static final List<String> EMPTY = List.of("-", "–", "—", "empty");

  private Vocabulary() {}

  /** A heading in any letter case, or as Figure 1 of the paper has it; null if it is none. */
  static @Nullable Heading heading(String text) {
    String name = bare(text);
    String squeezed = name.replace(" ", "");
    if (squeezed.equals("+,etc.") || squeezed.equals("+,etc") || squeezed.equals("+etc.")) {
      return Heading.plain(Kind.OP);
    }
    if (hasOperand(squeezed, 'l') && squeezed.length() == 2) {
      return Heading.plain(Kind.LOAD);
    }
    if (hasOperand(squeezed, 's') && squeezed.length() == 4 && squeezed.charAt(2) == ',') {
      return Heading.plain(Kind.STORE);
    }
    int dot = name.indexOf('.');
    String tag = dot < 0 ? null : name.substring(dot + 1);
    for (Kind kind : Kind.values()) {
      if (kind.toString().equalsIgnoreCase(dot < 0 ? name : name.substring(0, dot))) {
        return tag == null || isTag(tag) ? new Heading(kind, tag) : null;
      }
    }
    return null;
  }

  /** Why {@code text} is no heading. {@code what} is "row" or "column". */
  static String unknownHeading(String what, String text) {
    List<String> kinds = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      kinds.add(kind.toString());
    }
    String problem = "unknown " + what + " " + quoted(text);
    int dot = text.indexOf('.');
    String kind = dot < 0 ? text : text.substring(0, dot);
    if (dot > 0 && heading(kind) != null) {
      return problem + ": a heading has one tag, made of letters, digits and _, as in Load.acquire";
    }
    Optional<String> nearest = Spelling.nearest(kind, kinds);
    return nearest.isPresent()
        ? problem + "; did you mean " + quoted(nearest.get() + text.substring(kind.length())) + "?"
        : problem + "; expected " + String.join(", ", kinds) + ", or one of them with a .tag";
  }

  /** The words of a cell, as written but in lower case, with each spelling of ≠ made one. */
  static List<String> split(String text) {
    String cell = bare(text);
    List<String> words = new ArrayList<>();
    if (EMPTY.contains(cell)) {
      return words;
    }
    cell = cell.replace("≠", "!=").replace("=\u0338", "!=").replace("\\neq", "!=");
    StringBuilder word = new StringBuilder();
    boolean gap = false;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (Character.isWhitespace(c) || c == ',' || c == ';') {
        gap = !word.isEmpty();
        continue;
      }
      if (gap && c != '!' && word.charAt(word.length() - 1) != '=') {
        words.add(word.toString());
        word.setLength(0);
      }
      gap = false;
      word.append(c);
    }
    if (!word.isEmpty()) {
      words.add(word.toString());
    }
    return words;
  }

  /** One result of {@link #split} as a word; null if it is none. */
  static @Nullable Word word(String text) {
    for (Word word : Word.values()) {
      if (word.toString().equalsIgnoreCase(text)) {
        return word;
      }
    }
    if (text.equals("!=")) {
      return Word.DISTINCT;
    }
    // A spreadsheet turns N/A into its own error value.
    return text.equals("#n/a") ? Word.NOT_APPLICABLE : null;
  }

  /** Why {@code text} is no word, with the words that the cell could hold. */
  static String unknownWord(String text, Cell cell) {
    String problem = "unknown word " + quoted(text) + " in " + cell.place();
    if (text.equals("x?y")) {
      return problem + ": the file was saved in an encoding without ≠; write x!=y";
    }
    // The nearest spelling is alias, which means something else; and either reading is possible.
    if (text.startsWith("alw") || text.equals("allways")) {
      return problem
          + ": write never if the two always stay in order, or leave the cell empty if they may"
          + " always be reordered";
    }
    List<String> fitting = new ArrayList<>();
    for (Word word : Word.values()) {
      if (word.fits(cell.row().kind(), cell.column().kind())) {
        fitting.add(word.toString());
      }
    }
    Optional<String> nearest = Spelling.nearest(text, fitting);
    return nearest.isPresent()
        ? problem + "; did you mean " + quoted(nearest.get()) + "?"
        : problem + "; this cell can be empty or hold " + String.join(", ", fitting);
  }

  static String quoted(String text) {
    return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
  }

  /** Lower case, without Markdown's emphasis, code and formula marks. */
  private static String bare(String text) {
    String bare = text.replace("*", "").replace("`", "").replace("$", "").strip();
    return bare.toLowerCase(Locale.ROOT);
  }

  /** The paper writes w, x, y and z for addresses. */
  private static boolean hasOperand(String text, char mnemonic) {
    return text.length() >= 2 && text.charAt(0) == mnemonic && "wxyz".indexOf(text.charAt(1)) >= 0;
  }

  private static boolean isTag(String tag) {
    for (int i = 0; i < tag.length(); i++) {
      if (!Character.isLetterOrDigit(tag.charAt(i)) && tag.charAt(i) != '_') {
        return false;
      }
    }
    return !tag.isEmpty();
  }
}
