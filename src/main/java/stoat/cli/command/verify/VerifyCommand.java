package stoat.cli.command.verify;

import java.util.List;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.batch.Batch;
import stoat.cli.batch.RuntimeChoice;
import stoat.cli.batch.Settings;
import stoat.cli.batch.TestRun;
import stoat.cli.command.Command;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.report.output.Json;
import stoat.report.output.Output;
import stoat.report.output.Words;
import stoat.report.verify.VerifyJson;
import stoat.report.verify.VerifyText;
import stoat.verification.ClientSearch;
import stoat.verification.Verification;
import stoat.verify.Hunt;
import stoat.verify.Runtimes;
import stoat.verify.Verifier;

/** {@code stoat verify}: whether transactional-memory runtimes keep their promises. */
public final class VerifyCommand implements Command {
  private static final Option EMIT =
      Option.flag("--emit", "Print each woven program as a .stoat file, and check nothing.");
  private static final Option SIZE =
      Option.value(
          "--size",
          "N",
          "With no client: the most Loads, Stores, aborts and empty transactions in one. Default: "
              + Hunt.SIZE
              + ".");
  private static final Option THREADS =
      Option.value(
          "--threads",
          "N",
          "With no client: the most threads in one. Default: " + Hunt.THREADS + ".");

  @Override
  public Usage usage() {
    return new Usage(
        "RUNTIME [CLIENT...]",
        "Check a transactional-memory runtime against what it promises.",
        "It weaves the runtime into each client, runs that on a table, and looks for a final state"
            + " that the promise does not allow. With no client it tries all small ones, within"
            + " --timeout.\n"
            + "Several runtimes, a folder of them, or 'all' give one matrix. These are shipped: "
            + String.join(", ", Runtimes.names())
            + ".",
        List.of(
            RuntimeChoice.TABLE,
            RuntimeChoice.PROMISE,
            Option.format("text", "json", "markdown", "csv"),
            EMIT,
            SIZE,
            THREADS,
            Settings.DEFINE,
            Settings.UNROLL,
            Settings.SYMMETRY,
            Settings.TIMEOUT,
            Settings.JOBS),
        List.of(
            "stoat verify sss-ff litmus/clients/privatization.stoat",
            "stoat verify --table tso sss-ff sss-pc litmus/clients",
            "stoat verify --size 2 records"));
  }

  @Override
  public ExitStatus run(Arguments arguments, Terminal terminal) {
    List<Runtimes.Loaded> runtimes = RuntimeChoice.take(arguments.operands());
    boolean hasClients = !arguments.operands().isEmpty();
    String format = arguments.format();
    boolean tabular = format.equals("markdown") || format.equals("csv");
    if (hasClients && (arguments.has(SIZE) || arguments.has(THREADS))) {
      throw new UsageException("--size and --threads bound the search for a client, so give none");
    } else if (!hasClients && (tabular || arguments.has(EMIT) || arguments.has(Settings.DEFINE))) {
      throw new UsageException("--emit, -D, and the formats markdown and csv need a client");
    } else if (arguments.has(EMIT)) {
      if (!format.equals("text")) {
        throw new UsageException("--emit prints .stoat, so it takes no --format");
      }
      return new Batch(arguments, terminal).run(job -> emit(job, runtimes));
    }
    List<Verifier> verifiers =
        runtimes.stream().map(each -> RuntimeChoice.verifier(each, arguments, terminal)).toList();
    if (!hasClients) {
      return search(verifiers, arguments, terminal);
    }
    Batch batch = new Batch(arguments, terminal);
    Checking checking =
        new Checking(verifiers, format, arguments.has(RuntimeChoice.TABLE), batch.size(), terminal);
    ExitStatus status = batch.run(checking);
    checking.finish(terminal.out());
    return status;
  }

  private static ExitStatus emit(TestRun job, List<Runtimes.Loaded> runtimes) {
    boolean first = job.index() == 0;
    for (Runtimes.Loaded runtime : runtimes) {
      String text = Verifier.emit(runtime.code(), job.program());
      job.out().print(first ? "" : "\n").print(text);
      first = false;
    }
    return ExitStatus.OK;
  }

  private static ExitStatus search(
      List<Verifier> verifiers, Arguments arguments, Terminal terminal) {
    int size = arguments.integer(SIZE, 1, Hunt.LARGEST, Hunt.SIZE);
    int threads = arguments.integer(THREADS, 1, Hunt.LARGEST, Hunt.THREADS);
    ExitStatus status = ExitStatus.OK;
    Output out = terminal.out();
    for (Verifier verifier : verifiers) {
      String name = verifier.runtime().name();
      String promise = verifier.promise().text();
      String table = verifier.table().name();
      ClientSearch search =
          new Hunt(verifier)
              .watched((each, tried) -> showProgress(terminal, each, tried))
              .run(size, threads);
      showProgress(terminal, 0, 0);
      if (arguments.format().equals("json")) {
        Json json = VerifyJson.subject(new Json(out), name, table, promise);
        VerifyJson.search(json.field("size", size).field("threads", threads), search);
        json.finish();
      } else {
        VerifyText.search(
            out.print(verifier.equals(verifiers.get(0)) ? "" : "\n"),
            search,
            name + " keeps its promise " + promise + " on " + table,
            "up to size "
                + size
                + ", with at most "
                + Words.count(threads, "thread")
                + " and "
                + Words.count(Hunt.locations(size), "location"));
      }
      out.flush();
      Verification found = search.verification();
      status = status.and(ExitStatus.of(search.status()));
      status = found == null ? status : status.and(Checking.status(found));
    }
    return status;
  }

  private static void showProgress(Terminal terminal, int size, long tried) {
    if (terminal.showsProgress()) {
      terminal.status(
          size == 0 ? "" : "size " + size + ", " + Words.count(tried, "client") + " so far");
    }
  }
}
