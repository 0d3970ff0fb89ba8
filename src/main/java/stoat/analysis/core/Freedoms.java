package stoat.analysis.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import stoat.analysis.machine.Repertoire;
import stoat.base.Kind;
import stoat.table.Heading;
import stoat.table.Table;
import stoat.table.Word;

/** The reorderings that a reference leaves to a machine, each as the word that would end it. */
final class Freedoms {
  private static final Heading LOAD = Heading.plain(Kind.LOAD);
  private static final Heading STORE = Heading.plain(Kind.STORE);

  private Freedoms() {}

  /** The broadest come first: plain accesses, then tagged ones, then fences. */
  static List<Clause> of(Table reference, Repertoire repertoire) {
    Set<Heading> headings = new LinkedHashSet<>(List.of(LOAD, STORE));
    headings.addAll(reference.rows());
    headings.addAll(reference.columns());
    headings.removeIf(heading -> !repertoire.has(heading));
    List<Clause> all = new ArrayList<>();
    for (Heading row : headings) {
      for (Heading column : headings) {
        if (isOfInterest(row, column)) {
          all.add(new Clause(row, column, Word.NEVER));
        }
      }
    }
    all.add(new Clause(STORE, LOAD, Word.ALIAS));
    all.add(new Clause(LOAD, LOAD, Word.ALIAS));
    all.removeIf(clause -> isSettled(clause, reference, repertoire));
    all.sort(Comparator.comparingInt(Freedoms::narrowness));
    return all;
  }

  private static boolean isOfInterest(Heading row, Heading column) {
    if (row.kind().isAccess() && column.kind().isAccess()) {
      return true;
    }
    return isPlainAccess(row)
        ? column.kind() == Kind.TRANS || column.kind() == Kind.FENCE
        : isPlainAccess(column) && row.kind() != Kind.OP && row.kind() != Kind.TRANS;
  }

  private static boolean isPlainAccess(Heading heading) {
    return heading.equals(LOAD) || heading.equals(STORE);
  }

  /** Whether the table has the word, or {@code never}, for all instructions under the headings. */
  static boolean isSettled(Clause clause, Table table, Repertoire repertoire) {
    for (Set<String> first : repertoire.tagsUnder(clause.row())) {
      for (Set<String> second : repertoire.tagsUnder(clause.column())) {
        if (table.matching(clause.row().kind(), first, clause.column().kind(), second).stream()
            .noneMatch(
                cell ->
                    cell.words().contains(Word.NEVER) || cell.words().contains(clause.word()))) {
          return false;
        }
      }
    }
    return true;
  }

  private static int narrowness(Clause clause) {
    int narrowness = clause.word() == Word.NEVER ? 0 : 1;
    for (Heading heading : List.of(clause.row(), clause.column())) {
      narrowness += heading.tag() == null ? 0 : 4;
      narrowness += heading.kind().isAccess() ? 0 : heading.kind() == Kind.FENCE ? 10 : 2;
    }
    return narrowness;
  }

  /** The reordering in a phrase. */
  static String meaning(Clause clause) {
    if (clause.word() == Word.ALIAS) {
      return clause.row().kind() == Kind.STORE
          ? "a Load reads its thread's Store early"
          : "two Loads of one Store change places";
    }
    if (clause.column().kind() == Kind.FENCE) {
      return fence(clause.column()) + " does not wait for a " + clause.row();
    } else if (clause.row().kind() == Kind.FENCE) {
      return "a " + clause.column() + " passes " + fence(clause.row());
    }
    String second = clause.column().kind() == Kind.TRANS ? "an atomic" : "a " + clause.column();
    String first = clause.row().kind() == Kind.COMMIT ? "an atomic" : "a " + clause.row();
    return second + " passes " + first;
  }

  private static String fence(Heading heading) {
    return heading.tag() == null ? "a partial fence" : "a " + heading;
  }
}
