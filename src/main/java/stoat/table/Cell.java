package stoat.table;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.StringJoiner;

/** One cell of a table. Without words, it never orders its pair. */
public record Cell(Heading row, Heading column, Set<Word> words) {
  /** Keeps its own copy of the words, in the order of {@link Word}. */
  public Cell {
    Set<Word> sorted = EnumSet.noneOf(Word.class);
    sorted.addAll(words);
    words = Collections.unmodifiableSet(sorted);
  }

  /** Where the cell is, as in {@code Store / Load}. */
  public String place() {
    return row + " / " + column;
  }

  /** The words as a table file has them; empty for an empty cell. */
  public String text() {
    StringJoiner text = new StringJoiner(" ");
    for (Word word : words) {
      text.add(word.toString());
    }
    return text.toString();
  }
}
