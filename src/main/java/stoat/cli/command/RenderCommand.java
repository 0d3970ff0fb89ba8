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
import java.util.Objects;
import java.util.Optional;
import stoat.base.InputException;
import stoat.cli.args.Arguments;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.batch.Batch;
import stoat.cli.batch.TestRun;
import stoat.cli.files.RenderOutput;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.program.Program;
import stoat.report.diagram.Album;
import stoat.report.diagram.Frame;
import stoat.report.html.HtmlReport;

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
    RenderOutput output = new RenderOutput(root(arguments));
    Batch batch = new Batch(arguments, terminal);
    List<String> folders =
        arguments.operands().stream().filter(path -> new File(path).isDirectory()).toList();
    boolean listed = options.html() && (!folders.isEmpty() || batch.size() > 1);
    Render task = new Render(options, output, terminal, folders, listed);
    ExitStatus status = batch.run(task);
    task.index();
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
    private final List<String> folders;
    private final boolean listed;
    private final boolean indexed;
    private volatile ExitStatus written = ExitStatus.OK;

    /** With {@code listed} it writes an index; otherwise it only keeps one that is there true. */
    Render(
        RenderOptions options,
        RenderOutput output,
        Terminal terminal,
        List<String> folders,
        boolean listed) {
      this.options = options;
      this.output = output;
      this.terminal = terminal;
      this.folders = folders;
      this.listed = listed;
      this.indexed = listed || output.hasIndex();
    }

    @Override
    public ExitStatus run(TestRun job) {
      AlbumSearch search = new AlbumSearch(job, options);
      Album album = search.album();
      HtmlReport report =
          options.html() ? new HtmlReport(search.count(), shown(job.file()), indexed) : null;
      Frame frame =
          new Frame(
              job.program().name(), job.model().toString(), options.title(), options.legend());
      Rendering rendering =
          new Rendering(album, frame, options, job.options().jobs(), search.deadline());
      Map<String, byte[]> files;
      try {
        files = report == null ? rendering.pictures() : rendering.report(report);
      } catch (IOException e) {
        throw new InputException(job.file(), describe(e));
      }
      // Only these wait for their turn, and not the executions that they were made from.
      Map<String, String> row = report == null ? Map.of() : report.indexRow();
      List<String> lines = new ArrayList<>(List.of(rendering.summary()));
      lines.addAll(search.notes());
      lines.addAll(rendering.notes());
      job.inOrder(() -> write(job.program(), files, row, lines));
      return search.status().and(rendering.status());
    }

    private void write(
        Program program, Map<String, byte[]> files, Map<String, String> row, List<String> lines) {
      try {
        Path folder = output.write(program, files, row);
        String place =
            options.html() ? folder.resolve(RenderOutput.REPORT).toString() : folder + "/";
        terminal.out().line(lines.get(0) + " in " + place);
        lines.stream().skip(1).forEach(note -> terminal.out().line("  " + note));
        terminal.out().flush();
      } catch (IOException e) {
        complain(e);
      }
    }

    /**
     * A file's name for a page that others may read. Of a path that leaves the working folder it
     * keeps what lies below the folder that was named, and that folder's own name.
     */
    private String shown(String file) {
      if (!new File(file).isAbsolute() && !file.startsWith("..")) {
        return file;
      }
      for (String folder : folders) {
        String start = new File(folder).getPath() + File.separator;
        if (file.startsWith(start)) {
          return new File(folder).getName() + "/" + file.substring(start.length());
        }
      }
      return new File(file).getName();
    }

    @Override
    public void failed(TestRun job) {
      if (options.html()) {
        String name = shown(job.file());
        String message = Objects.requireNonNull(job.failure()).getMessage();
        String reason = String.valueOf(message).replace(job.file(), name);
        job.inOrder(() -> output.failed(job.file(), name, reason));
      }
    }

    void index() {
      try {
        if (listed || output.hasIndex()) {
          Optional<Path> index = output.writeIndex();
          if (listed && index.isPresent()) {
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
