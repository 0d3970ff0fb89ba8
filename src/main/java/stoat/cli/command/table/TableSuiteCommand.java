package stoat.cli.command.table;

import java.util.List;
import stoat.analysis.core.SuiteMaker;
import stoat.audit.Bound;
import stoat.audit.DirectedSuite;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.files.TableSuite;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.litmus.isa.Architecture;
import stoat.report.output.Words;
import stoat.report.table.AuditJson;
import stoat.report.table.AuditText;
import stoat.table.Table;

/** {@code stoat table suite}: a test for each word of a table. */
public final class TableSuiteCommand extends TableCommand {
  private static final Option OUT =
      Option.value("--out", "DIR", "Where to write the tests and their index @all. Required.");

  @Override
  public Usage usage() {
    return new Usage(
        "TABLE",
        "Write a .litmus test for each word of a table.",
        "The table forbids each test's outcome, and allows it once that word alone is dropped.",
        List.of(ARCH, OUT, FORMAT, ACCESSES, THREADS, BETWEEN),
        List.of("stoat table suite rvwmo --arch RISCV --out suite"));
  }

  @Override
  ExitStatus answer(Arguments arguments, Terminal terminal, boolean json) {
    Architecture architecture = requiredArchitecture(arguments);
    String folder = arguments.value(OUT);
    if (folder == null) {
      throw new UsageException("table suite needs --out DIR, the folder for the tests");
    }
    Bound bound = bound(arguments);
    Table table = load(arguments.operands().get(0), terminal);
    DirectedSuite suite = SuiteMaker.make(table, architecture, bound, terminal.progress());
    int tests = TableSuite.write(suite.tests(), folder);
    if (json) {
      AuditJson.suite(terminal.out(), suite);
    } else {
      new AuditText(terminal.out()).suite(suite);
    }
    terminal.message("Wrote " + Words.count(tests, "test") + " to " + folder + ".");
    return ExitStatus.OK;
  }
}
