package stoat.cli.command.table;

import java.util.List;
import stoat.analysis.diff.TableDiff;
import stoat.analysis.search.Bound;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.files.TableSuite;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.report.output.Words;
import stoat.report.table.TableJson;
import stoat.report.table.TableText;
import stoat.table.Table;

/** {@code stoat table diff}: how two tables differ. */
public final class TableDiffCommand extends TableCommand {
  private static final Option OUT =
      Option.value("--out", "DIR", "Write a test for each differing cell that matters.");

  @Override
  public Usage usage() {
    return new Usage(
        "FIRST SECOND",
        "Give the cells that differ, and a smallest program that tells two tables apart.",
        "",
        List.of(FORMAT, ACCESSES, THREADS, BETWEEN, OUT),
        List.of("stoat table diff tso mine.table --out suite"));
  }

  @Override
  ExitStatus answer(Arguments arguments, Terminal terminal, boolean json) {
    List<String> names = arguments.operands();
    if (names.equals(List.of("-", "-"))) {
      throw new UsageException("only one table can come from standard input");
    }
    Bound bound = bound(arguments);
    Table first = load(names.get(0), terminal);
    TableDiff diff = TableDiff.of(first, load(names.get(1), terminal), bound, terminal.progress());
    String folder = arguments.value(OUT);
    int tests = folder == null ? 0 : TableSuite.write(diff, folder);
    if (json) {
      TableJson.diff(terminal.out(), diff);
    } else {
      new TableText(terminal.out()).diff(diff);
    }
    if (folder != null) {
      terminal.message("Wrote " + Words.count(tests, "test") + " to " + folder + ".");
    }
    return ExitStatus.OK;
  }
}
