package stoat.cli.command.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoat.analysis.machine.Repertoire;
import stoat.audit.Bound;
import stoat.audit.CutShortException;
import stoat.base.InputException;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.batch.TestRun;
import stoat.cli.command.Command;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.litmus.isa.Architecture;
import stoat.program.Limits;
import stoat.program.Source;
import stoat.report.output.Json;
import stoat.report.output.Words;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.text.Sources;

/** What the subcommands of {@code stoat table} share: options, operands and the error record. */
public abstract class TableCommand implements Command {
  static final Option FORMAT = Option.format("text", "json");
  static final Option ACCESSES =
      Option.value(
          "--accesses",
          "N",
          "Search programs of up to N Loads and Stores. Default: 6, or 10 with --arch.");
  static final Option ARCH =
      Option.choice(
          "--arch",
          "ARCH",
          Repertoire.names(),
          "Search .litmus tests in the instructions of " + Words.either(Repertoire.names()) + ".");
  static final Option TO =
      Option.value(
          "--to", "REFERENCE", "The table of what is allowed. Default: the architecture's.");
  static final Option THREADS =
      Option.value("--threads", "N", "Search programs of up to N threads. Default: 4.");
  static final Option BETWEEN =
      Option.value(
          "--between",
          "N",
          "Follow an ordering between two accesses through up to N other instructions. Default: 3.");

  public static Usage group() {
    return new Usage(
        "COMMAND",
        "Check and compare reordering tables, and hold them against tests and logs.",
        "'stoat table COMMAND --help' gives a command's options.",
        List.of(),
        List.of(
            "stoat table show tso > mine.table",
            "stoat table check mine.table",
            "stoat table diff tso mine.table --out suite",
            "stoat table conforms core.table --arch RISCV"));
  }

  /** Does the work; {@code json} is whether {@code --format json} was given. */
  abstract ExitStatus answer(Arguments arguments, Terminal terminal, boolean json);

  @Override
  public final ExitStatus run(Arguments arguments, Terminal terminal) {
    boolean json = arguments.format().equals("json");
    try {
      return answer(arguments, terminal, json);
    } catch (InputException e) {
      failure(terminal, json, e.getMessage());
      terminal.message(e.report());
      return ExitStatus.BAD_INPUT;
    } catch (CutShortException e) {
      failure(terminal, json, e.getMessage());
      terminal.error("no answer: " + e.getMessage());
      return ExitStatus.CUT_SHORT;
    }
  }

  static Bound bound(Arguments arguments) {
    Bound usual = arguments.has(ARCH) ? Bound.MACHINE : Bound.DEFAULT;
    return new Bound(
        arguments.integer(ACCESSES, 2, Bound.MOST_ACCESSES, usual.accesses()),
        arguments.integer(THREADS, 1, Limits.THREADS, usual.threads()),
        arguments.integer(BETWEEN, 1, Bound.MOST_BETWEEN, usual.between()));
  }

  static @Nullable Architecture architecture(Arguments arguments) {
    String name = arguments.value(ARCH);
    return name == null ? null : Repertoire.architecture(name);
  }

  static Architecture requiredArchitecture(Arguments arguments) {
    Architecture architecture = architecture(arguments);
    if (architecture == null) {
      throw new UsageException("expected --arch with " + Words.either(Repertoire.names()));
    }
    return architecture;
  }

  /** The status of one test among many, with a warning if it does not count. */
  static ExitStatus ending(TestRun job, boolean cutShort) {
    if (cutShort && !job.progress().cancelled()) {
      job.warn(List.of(job.file() + ": passed its time or a limit, and is not counted"));
    }
    return cutShort ? ExitStatus.CUT_SHORT : ExitStatus.OK;
  }

  /** A sum over some of the tests would pass for one over all. */
  static void requireUninterrupted(Terminal terminal) {
    if (terminal.progress().cancelled()) {
      throw new CutShortException("the tests were interrupted");
    }
  }

  static List<Table> load(String first, String second, Terminal terminal) {
    if (first.equals("-") && second.equals("-")) {
      throw new UsageException("only one table can come from standard input");
    }
    return List.of(load(first, terminal), load(second, terminal));
  }

  static Table load(String name, Terminal terminal) {
    return name.equals("-") ? Tables.read(source(name, terminal)) : Tables.load(name);
  }

  static Source source(String name, Terminal terminal) {
    return name.equals("-") ? Sources.read(terminal.in(), "<stdin>") : Tables.source(name);
  }

  private static void failure(Terminal terminal, boolean json, @Nullable String message) {
    if (json) {
      new Json(terminal.out()).field("status", "error").field("message", message).finish();
    }
  }
}
