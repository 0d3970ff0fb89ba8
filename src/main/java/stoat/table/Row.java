package stoat.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stoat.base.Position;

/**
 * One line of a table file, cut into fields.
 *
 * @param text the line without its comment and the separators at its ends
 * @param fields the fields that are not blank
 * @param width how many fields there are, blank ones included
 * @param comment the text of the line's comment; empty if it has none
 */
record Row(Position position, String text, List<Field> fields, int width, String comment) {
  /** A field that is not blank, and its index among all fields of its row. */
  record Field(int index, String text, Position position) {}

  /** How many different headings the row has. The header is the row with the most. */
  int headings() {
    Set<Heading> found = new HashSet<>();
    for (Field field : fields) {
      Heading heading = Vocabulary.heading(field.text());
      if (heading != null) {
        found.add(heading);
      }
    }
    return found.size();
  }
}
