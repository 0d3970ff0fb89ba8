package stoat.analysis.core;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stoat.audit.CellWord;
import stoat.table.Cell;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Word;

/** One word in one cell, which a table can gain or lose. */
record Clause(Heading row, Heading column, Word word) {
  /** The words of a table, row by row. {@code N/A} orders nothing, and is left out. */
  static List<Clause> of(Table table) {
    List<Clause> clauses = new ArrayList<>();
    for (Cell cell : table.cells()) {
      for (Word word : cell.words()) {
        if (word != Word.NOT_APPLICABLE) {
          clauses.add(new Clause(cell.row(), cell.column(), word));
        }
      }
    }
    return clauses;
  }

  static Table addAll(Table table, List<Clause> clauses) {
    Table stronger = table;
    for (Clause clause : clauses) {
      stronger = clause.addTo(stronger);
    }
    return stronger;
  }

  boolean isIn(Table table) {
    return table.words(row, column).contains(word);
  }

  Table addTo(Table table) {
    Set<Word> words = new HashSet<>(table.words(row, column));
    words.add(word);
    return table.with(new Cell(row, column, words));
  }

  Table dropFrom(Table table) {
    Set<Word> words = new HashSet<>(table.words(row, column));
    words.remove(word);
    return table.with(new Cell(row, column, words));
  }

  CellWord named() {
    return new CellWord(row.toString(), column.toString(), word.toString());
  }

  /** A name for a test and its file, as in {@code Load-Fence.pr-never}. */
  String label() {
    String plain = word == Word.DISTINCT ? "distinct" : word.toString().replace("+", "-onward");
    return (row + "-" + column + "-" + plain).replaceAll("[^\\w.-]", "_");
  }
}
