package stoat.analysis.core;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import stoat.table.Table;

/** Finds what the comments of a table file say of one word. */
final class Remarks {
  private Remarks() {}

  /** The comment on the word's own line, or else the lines of a legend that have the word. */
  static List<String> on(Clause clause, Table table) {
    String own = clause.named().place() + ": ";
    Pattern legend =
        Pattern.compile("(\\d+ +)?" + Pattern.quote(clause.word().toString()) + " {2,}.*");
    List<String> remarks = new ArrayList<>();
    for (String note : table.notes()) {
      if (note.startsWith(own)) {
        return List.of(inFull(note.substring(own.length()), table));
      } else if (legend.matcher(note).matches()) {
        remarks.add(note.replaceFirst("^(\\d*) *\\S+ +", "$1: ").replaceFirst("^: ", ""));
      }
    }
    return remarks;
  }

  /** A comment that only names a rule stands for the first that says what the rule is. */
  private static String inFull(String comment, Table table) {
    for (String note : table.notes()) {
      String other = note.substring(note.indexOf(": ") + 1).strip();
      if (other.startsWith(comment + ": ")) {
        return other;
      }
    }
    return comment;
  }
}
