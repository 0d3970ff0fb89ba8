package stoat.cli.command;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import stoat.base.InputException;
import stoat.cli.args.Arguments;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.batch.Batch;
import stoat.cli.batch.TestRun;
import stoat.cli.files.RenderOutput;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;

/** {@code stoat render}: pictures of each test's graphs and violations, or a report of them. */
public final class RenderCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "PATH...",
        "Draw the graphs and violations of each test, as pictures or as an HTML report.",
        "Each test gets a folder of its own. A run replaces what earlier runs wrote there, and"
            + " touches no other file. png and pdf need Graphviz's dot.",
        RenderOptions.declared(),
        List.of(
            "stoat render litmus/store-atomicity/write-skew.stoat",
            "stoat render --table tso --sheet litmus/classic/SB.stoat",
            "stoat render --format html litmus/classic"));
  }

  @Override
  public ExitStatus run(Arguments arguments, Terminal terminal) {
    RenderOptions options = RenderOptions.of(arguments);
    Render task = new Render(options, new RenderOutput(root(arguments)), terminal);
    Batch batch = new Batch(arguments, terminal);
    ExitStatus status = batch.run(task);
    boolean folder = arguments.operands().stream().anyMatch(path -> new File(path).isDirectory());
    task.index(options.html() && (folder || batch.size() > 1));
    return status.and(task.written);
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
  private static final class Render implements Batch.Task {
    private final RenderOptions options;
    private final RenderOutput output;
    private final Terminal terminal;
    private final List<Map<String, String>> failures = new ArrayList<>();
    private volatile ExitStatus written = ExitStatus.OK;

    Render(RenderOptions options, RenderOutput output, Terminal terminal) {
      this.options = options;
      this.output = output;
      this.terminal = terminal;
    }

    @Override
    public ExitStatus run(TestRun job) {
      Rendering rendering = new Rendering(job, options);
      Map<String, byte[]> files;
      try {
        files = rendering.files();
      } catch (IOException e) {
        throw new InputException(job.file(), describe(e));
      }
      job.inOrder(() -> write(job, rendering, files));
      return rendering.status();
    }

    private void write(TestRun job, Rendering rendering, Map<String, byte[]> files) {
      try {
        Path folder = output.write(job.program(), files, rendering.indexRow());
        String place =
            options.html() ? folder.resolve(RenderOutput.REPORT).toString() : folder + "/";
        terminal.out().line(rendering.summary() + " in " + place);
        rendering.notes().forEach(note -> terminal.out().line("  " + note));
        terminal.out().flush();
      } catch (IOException e) {
        complain(e);
      }
    }

    @Override
    public void failed(TestRun job) {
      job.inOrder(
          () -> failures.add(new TreeMap<>(Map.of("test", job.file(), "verdict", "error"))));
    }

    void index(boolean wanted) {
      try {
        if (wanted || output.hasIndex()) {
          Optional<Path> index = output.writeIndex(wanted ? failures : List.of());
          if (wanted && index.isPresent()) {
            terminal.out().line("Index: " + index.get()).flush();
          }
        }
      } catch (IOException e) {
        complain(e);
      }
    }

    private void complain(IOException problem) {
      terminal.error(describe(problem));
      written = ExitStatus.BAD_INPUT;
    }

    /** These two exceptions name the file and nothing else. */
    private static String describe(IOException problem) {
      return problem.getMessage()
          + (problem instanceof AccessDeniedException ? ": permission denied" : "")
          + (problem instanceof FileAlreadyExistsException ? ": not a folder" : "");
    }
  }
}
