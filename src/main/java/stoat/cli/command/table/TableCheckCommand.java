package stoat.cli.command.table;

import java.util.List;
import stoat.analysis.check.TableCheck;
import stoat.audit.Bound;
import stoat.base.InputException;
import stoat.cli.args.Arguments;
import stoat.cli.args.Usage;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.program.Source;
import stoat.report.table.TableJson;
import stoat.report.table.TableText;
import stoat.table.Table;
import stoat.table.Tables;

/** {@code stoat table check}: what is wrong with a table, and where it stands. */
public final class TableCheckCommand extends TableCommand {
  @Override
  public Usage usage() {
    return new Usage(
        "TABLE",
        "Give a table's errors and warnings, its place among the built-in tables, and its classes.",
        "The exit status is 1 if it has an error.",
        List.of(FORMAT, ACCESSES, THREADS, BETWEEN),
        List.of("stoat table check mine.table"));
  }

  @Override
  ExitStatus answer(Arguments arguments, Terminal terminal, boolean json) {
    String name = arguments.operands().get(0);
    Bound bound = bound(arguments);
    Source source = source(name, terminal);
    List<InputException> problems = Tables.problems(source);
    if (!problems.isEmpty()) {
      if (json) {
        TableJson.problems(terminal.out(), source.name(), problems);
      } else {
        new TableText(terminal.out()).problems(source.name(), problems);
      }
      return ExitStatus.FAILED;
    }
    Table table = Tables.isBuiltIn(name) ? Tables.named(name) : Tables.read(source);
    TableCheck check = TableCheck.of(table, bound, terminal.progress());
    if (json) {
      TableJson.check(terminal.out(), check);
    } else {
      new TableText(terminal.out()).check(check);
    }
    return check.errors().isEmpty() ? ExitStatus.OK : ExitStatus.FAILED;
  }
}
