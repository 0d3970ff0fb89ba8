package stoat.cli.command.render;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import stoat.cli.args.Arguments;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.batch.Batch;
import stoat.cli.batch.RuntimeChoice;
import stoat.cli.batch.Settings;
import stoat.cli.batch.TestRun;
import stoat.cli.command.Command;
import stoat.cli.files.RenderOutput;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.verify.Runtimes;
import stoat.verify.Verifier;

/** {@code stoat render}: pictures of each test's graphs and violations, or a report of them. */
public final class RenderCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "PATH...",
        "Draw the graphs and violations of each test, as pictures or as an HTML report.",
        "Each test gets a folder of its own. A run replaces what earlier runs wrote there, and"
            + " touches no other file. png and pdf need Graphviz's dot.\n"
            + "A file may also be a trace: then the core of each forbidden trace in it is drawn.",
        RenderOptions.declared(),
        List.of(
            "stoat render litmus/store-atomicity/write-skew.stoat",
            "stoat render --table tso --sheet litmus/classic/SB.stoat",
            "stoat render --format html litmus/classic",
            "stoat render --table tso litmus/traces/store-buffering.trace",
            "stoat render --runtime tl2 litmus/clients/privatization.stoat"));
  }

  @Override
  public ExitStatus run(Arguments arguments, Terminal terminal) {
    RenderOptions options = RenderOptions.of(arguments);
    RenderOutput output = new RenderOutput(root(arguments));
    List<String> traces = arguments.operands().stream().filter(CoreSearch::isTrace).toList();
    List<String> tests = new ArrayList<>(arguments.operands());
    tests.removeAll(traces);
    Batch batch =
        tests.isEmpty() && !traces.isEmpty() ? null : new Batch(arguments, tests, terminal);
    int count = traces.size() + (batch == null ? 0 : batch.size());
    int jobs = Settings.of(arguments).options().jobs();
    Publisher publisher = new Publisher(options, jobs, output, terminal, tests, count);
    Function<TestRun, Find> search = search(arguments, options, terminal);
    ExitStatus status = ExitStatus.OK;
    if (!traces.isEmpty()) {
      status = new CoreSearch(arguments, options, publisher, terminal).run(traces);
    }
    if (batch != null) {
      status = status.and(batch.run(new Tests(search, publisher)));
    }
    return status.and(publisher.finish());
  }

  private static Function<TestRun, Find> search(
      Arguments arguments, RenderOptions options, Terminal terminal) {
    String runtime = arguments.value(RenderOptions.RUNTIME);
    if (runtime == null) {
      return job -> new AlbumSearch(job, options).find();
    }
    Verifier verifier = RuntimeChoice.verifier(Runtimes.load(runtime), arguments, terminal);
    return job -> WitnessSearch.find(job, verifier, options);
  }

  private static Path root(Arguments arguments) {
    String given = arguments.value(RenderOptions.OUT, "output");
    try {
      Path root = Path.of(given);
      if (Files.exists(root) && !Files.isDirectory(root)) {
        throw new UsageException("--out takes a folder, and " + given + " is a file");
      }
      return root;
    } catch (InvalidPathException e) {
      throw new UsageException("--out takes a folder, not '" + given + "'");
    }
  }

  /** Draws tests side by side, and writes them in input order, which decides their folders. */
  private record Tests(Function<TestRun, Find> search, Publisher publisher) implements Batch.Task {
    @Override
    public ExitStatus run(TestRun job) {
      return publisher.draw(job.program().source(), search.apply(job), job::inOrder);
    }

    @Override
    public void failed(TestRun job) {
      job.inOrder(() -> publisher.failed(job.file(), Objects.requireNonNull(job.failure())));
    }
  }
}
