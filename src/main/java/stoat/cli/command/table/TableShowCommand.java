package stoat.cli.command.table;

import java.util.List;
import java.util.Locale;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.report.table.TableJson;
import stoat.table.Table;
import stoat.table.TableFormat;

/** {@code stoat table show}: a table, in a form that reads back. */
public final class TableShowCommand extends TableCommand {
  @Override
  public Usage usage() {
    return new Usage(
        "TABLE",
        "Print a table in a form that reads back the same.",
        "The format grid is the same as text.",
        List.of(Option.format("text", "json", "grid", "markdown", "csv", "tsv")),
        List.of("stoat table show tso > mine.table", "stoat table show rvwmo --format csv"));
  }

  @Override
  ExitStatus answer(Arguments arguments, Terminal terminal, boolean json) {
    Table table = load(arguments.operands().get(0), terminal);
    String format = arguments.format().replace("text", "grid");
    if (json) {
      TableJson.table(terminal.out(), table);
    } else {
      terminal.out().print(TableFormat.valueOf(format.toUpperCase(Locale.ROOT)).write(table));
    }
    return ExitStatus.OK;
  }
}
