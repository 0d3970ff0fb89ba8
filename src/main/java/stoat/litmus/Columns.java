package stoat.litmus;

import java.util.ArrayList;
import java.util.List;
import stoat.litmus.lower.Cursor;
import stoat.litmus.lower.Statement;
import stoat.program.Limits;

/** Splits the rows of a program into the statements of each thread. */
final class Columns {
  private static final List<String> SECTIONS =
      List.of("locations", "filter", "exists", "forall", "final", "observed", "with");

  private final Cursor in;
  private final List<List<Statement>> threads = new ArrayList<>();
  private int statements;

  private Columns(Cursor in) {
    this.in = in;
  }

  static List<List<Statement>> read(Cursor in) {
    Columns columns = new Columns(in);
    columns.readHeadings();
    while (!in.atEnd() && !columns.atSection()) {
      columns.readRow();
    }
    return columns.threads;
  }

  private void readHeadings() {
    do {
      int start = in.mark();
      String name = "P" + threads.size();
      if (!in.acceptWord(name)) {
        if (in.lowerWord().endsWith(".f")) {
          throw in.error(start, "fault handlers are not supported");
        }
        in.reset(start);
        throw in.expected("the heading " + name);
      }
      if (threads.size() == Limits.THREADS) {
        throw in.error(start, "more than " + Limits.THREADS + " threads, which is the limit");
      }
      threads.add(new ArrayList<>());
    } while (in.accept("|"));
    in.expect(";");
  }

  private boolean atSection() {
    int start = in.mark();
    // "not exists" is a section, and any other "not" an instruction.
    in.acceptWord("not");
    boolean section =
        in.peek() == '~'
            || in.peek() == '('
            || (SECTIONS.contains(in.lowerWord()) && in.peek() != ':');
    in.reset(start);
    return section;
  }

  private void readRow() {
    int start = in.mark();
    int cells = 0;
    do {
      if (cells == threads.size()) {
        throw in.error(
            start, "this row has more columns than there are threads; is a ';' missing?");
      }
      readCell(threads.get(cells++));
    } while (in.accept("|"));
    if (!in.accept(";")) {
      throw in.error(start, "expected a row that ends with ';', or exists, ~exists or forall");
    }
    if (cells < threads.size()) {
      throw in.error(
          start,
          "this row has "
              + cells
              + " of "
              + threads.size()
              + " columns, so it is not clear which"
              + " threads it is for; keep the '|' of an empty column");
    }
  }

  private void readCell(List<Statement> thread) {
    int start = in.mark();
    while (!in.word().isEmpty() && in.peek() == ':') {
      add(thread, new Statement(start, in.mark(), true));
      in.expect(":");
      start = in.mark();
    }
    in.reset(start);
    // The x86 prefix may be written "lock;", and that semicolon does not end the row.
    if (in.acceptWord("lock")) {
      in.accept(";");
    }
    int end = in.skipTo("|;");
    if (end > start) {
      add(thread, new Statement(start, end, false));
    }
  }

  private void add(List<Statement> thread, Statement statement) {
    if (thread.size() == Limits.NODES || ++statements > Limits.UNROLLED) {
      throw in.error(
          statement.start(),
          "too many instructions: the limits are "
              + Limits.NODES
              + " in a thread and "
              + Limits.UNROLLED
              + " in a test");
    }
    thread.add(statement);
  }
}
