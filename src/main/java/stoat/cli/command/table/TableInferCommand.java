package stoat.cli.command.table;

import java.util.List;
import stoat.analysis.core.Inferrer;
import stoat.audit.Inference;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.batch.Batch;
import stoat.cli.batch.Settings;
import stoat.cli.batch.TestRun;
import stoat.cli.command.Against;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.report.table.AuditJson;
import stoat.report.table.InferenceText;
import stoat.table.Table;

/** {@code stoat table infer}: what the logs of a machine say of it. */
public final class TableInferCommand extends TableCommand {
  private static final Option AGAINST =
      Option.repeated(
          "--against", "LOG", "One or more logs of litmus7, which may be .gz or .xz. Required.");

  @Override
  public Usage usage() {
    return new Usage(
        "PATH...",
        "Say which reorderings the logs of a machine show, and give a table for it.",
        "States that the architecture forbids are listed apart. To fail on them, use run --against.",
        List.of(AGAINST, TO, FORMAT, Settings.UNROLL, Settings.TIMEOUT, Settings.JOBS),
        List.of("stoat table infer tests --against board.log"));
  }

  @Override
  ExitStatus answer(Arguments arguments, Terminal terminal, boolean json) {
    List<String> logs = Against.logs(arguments, AGAINST);
    if (logs.isEmpty()) {
      throw new UsageException("table infer needs --against LOG, a log of the tests' runs");
    }
    String name = arguments.value(TO);
    if ("-".equals(name) && arguments.operands().contains("-")) {
      throw new UsageException("- is given twice, and standard input can be read only once");
    }
    Table reference = name == null ? null : load(name, terminal);
    Batch batch = new Batch(arguments, terminal);
    Inferrer inferrer = new Inferrer(logs, reference, terminal.progress());
    ExitStatus status = batch.run(job -> study(inferrer, job));
    requireUninterrupted(terminal);
    Inference inference = inferrer.result(Settings.of(arguments).options());
    if (json) {
      AuditJson.inference(terminal.out(), inference);
    } else {
      new InferenceText(terminal.out()).print(inference);
    }
    inferrer.cuts().forEach(terminal::error);
    return inferrer.cuts().isEmpty() ? status : status.and(ExitStatus.BAD_INPUT);
  }

  private static ExitStatus study(Inferrer inferrer, TestRun job) {
    Inferrer.Studied studied = inferrer.study(job.program(), job.options());
    job.inOrder(() -> inferrer.add(studied));
    if (studied.damage() != null) {
      job.warn(List.of(job.file() + ": its entry may lack states: " + studied.damage()));
      return ExitStatus.BAD_INPUT;
    }
    return ending(job, studied.cutShort());
  }
}
