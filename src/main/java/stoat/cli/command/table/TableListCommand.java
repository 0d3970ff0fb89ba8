package stoat.cli.command.table;

import java.util.List;
import stoat.cli.args.Arguments;
import stoat.cli.args.Usage;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.report.output.Json;
import stoat.report.output.Output;
import stoat.table.Tables;

/** {@code stoat table list}: the built-in tables. */
public final class TableListCommand extends TableCommand {
  @Override
  public Usage usage() {
    return new Usage(
        "", "List the built-in tables.", "", List.of(FORMAT), List.of("stoat table list"));
  }

  @Override
  ExitStatus answer(Arguments arguments, Terminal terminal, boolean json) {
    Output out = terminal.out();
    for (String name : Tables.names()) {
      String description = Tables.named(name).description();
      if (json) {
        new Json(out).field("table", name).field("description", description).finish();
      } else {
        out.print(name).pad(name, 8).line(description);
      }
    }
    return ExitStatus.OK;
  }
}
