package stoat.cli.command.table;

import java.util.List;
import stoat.analysis.core.Conformer;
import stoat.audit.Bound;
import stoat.audit.Conformance;
import stoat.cli.args.Arguments;
import stoat.cli.args.Usage;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.litmus.isa.Architecture;
import stoat.report.table.AuditJson;
import stoat.report.table.AuditText;
import stoat.table.Table;

/** {@code stoat table conforms}: whether a table is a legal implementation of an architecture. */
public final class TableConformsCommand extends TableCommand {
  @Override
  public Usage usage() {
    return new Usage(
        "TABLE",
        "Say whether a table is a legal implementation of an architecture.",
        "If not, it gives the words that are lacking and a smallest test, and the exit status is 1."
            + " If so, it gives the words that could go.",
        List.of(ARCH, TO, FORMAT, ACCESSES, THREADS, BETWEEN),
        List.of(
            "stoat table conforms core.table --arch RISCV",
            "stoat table conforms core.table --arch RISCV --to ztso"));
  }

  @Override
  ExitStatus answer(Arguments arguments, Terminal terminal, boolean json) {
    Architecture architecture = requiredArchitecture(arguments);
    Bound bound = bound(arguments);
    List<Table> tables =
        load(arguments.operands().get(0), arguments.value(TO, architecture.table), terminal);
    Conformance answer =
        Conformer.check(tables.get(0), tables.get(1), architecture, bound, terminal.progress());
    if (json) {
      AuditJson.conformance(terminal.out(), answer);
    } else {
      new AuditText(terminal.out()).conformance(answer);
    }
    return answer.conforms() ? ExitStatus.OK : ExitStatus.FAILED;
  }
}
