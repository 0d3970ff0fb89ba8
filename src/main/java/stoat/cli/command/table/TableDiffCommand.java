package stoat.cli.command.table;

import java.util.List;
import stoat.analysis.diff.TableDiff;
import stoat.audit.Bound;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.files.TableSuite;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.litmus.isa.Architecture;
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
        List.of(ARCH, FORMAT, ACCESSES, THREADS, BETWEEN, OUT),
        List.of(
            "stoat table diff tso mine.table --out suite",
            "stoat table diff ztso core.table --arch RISCV"));
  }

  @Override
  ExitStatus answer(Arguments arguments, Terminal terminal, boolean json) {
    List<String> names = arguments.operands();
    Bound bound = bound(arguments);
    Architecture architecture = architecture(arguments);
    List<Table> tables = load(names.get(0), names.get(1), terminal);
    TableDiff diff =
        architecture == null
            ? TableDiff.of(tables.get(0), tables.get(1), bound, terminal.progress())
            : TableDiff.of(tables.get(0), tables.get(1), architecture, bound, terminal.progress());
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
