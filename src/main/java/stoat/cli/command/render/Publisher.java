package stoat.cli.command.render;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import stoat.base.InputException;
import stoat.cli.files.RenderOutput;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.program.Source;
import stoat.report.diagram.Frame;
import stoat.report.html.HtmlReport;
import stoat.report.html.Subject;

/** Draws what was found, writes it to the output folder, tells the user, and keeps the index. */
final class Publisher {
  private final RenderOptions options;
  private final int jobs;
  private final RenderOutput output;
  private final Terminal terminal;
  private final List<String> folders;

  /** Whether it writes an index. Otherwise it only keeps one that is there true. */
  private final boolean lists;

  private final boolean indexed;
  private volatile ExitStatus written = ExitStatus.OK;

  /** For {@code count} files in all, which {@code paths} name. */
  Publisher(
      RenderOptions options,
      int jobs,
      RenderOutput output,
      Terminal terminal,
      List<String> paths,
      int count) {
    this.options = options;
    this.jobs = jobs;
    this.output = output;
    this.terminal = terminal;
    folders = paths.stream().filter(path -> new File(path).isDirectory()).toList();
    lists = options.html() && (!folders.isEmpty() || count > 1);
    indexed = lists || output.hasIndex();
  }

  /** Draws at once, and leaves the writing to {@code inTurn}. */
  ExitStatus draw(Source source, Find find, Executor inTurn) {
    Subject subject = options.html() ? find.subject() : null;
    HtmlReport report =
        subject == null ? null : new HtmlReport(subject, shown(source.name()), indexed);
    Frame frame = new Frame(find.test(), find.model(), options.title(), options.legend());
    Rendering rendering = new Rendering(find.album(), frame, options, jobs, find.deadline());
    Map<String, byte[]> files;
    try {
      files = report == null ? rendering.pictures() : rendering.report(report);
    } catch (IOException e) {
      throw new InputException(source.name(), describe(e));
    }
    // Only these wait for their turn, and not the executions that they were made from.
    Map<String, String> row = report == null ? Map.of() : report.indexRow();
    List<String> lines = new ArrayList<>(List.of(rendering.summary(find.tally())));
    lines.addAll(find.notes());
    lines.addAll(rendering.notes());
    inTurn.execute(() -> write(frame.test(), source, files, row, lines));
    return find.status().and(rendering.status());
  }

  private void write(
      String test,
      Source source,
      Map<String, byte[]> files,
      Map<String, String> row,
      List<String> lines) {
    try {
      Path folder = output.write(test, source, files, row);
      String place = options.html() ? folder.resolve(RenderOutput.REPORT).toString() : folder + "/";
      terminal.out().line(lines.get(0) + " in " + place);
      lines.stream().skip(1).forEach(note -> terminal.out().line("  " + note));
      terminal.out().flush();
    } catch (IOException e) {
      complain(e);
    }
  }

  /** Notes for the index that a file could not be drawn. */
  void failed(String file, InputException problem) {
    if (options.html()) {
      output.failed(
          file, shown(file), String.valueOf(problem.getMessage()).replace(file, shown(file)));
    }
  }

  /** Writes the index, and returns whether all writing went well. */
  ExitStatus finish() {
    try {
      if (lists || output.hasIndex()) {
        Optional<Path> index = output.writeIndex();
        if (lists && index.isPresent()) {
          terminal.out().line("Index: " + index.get()).flush();
        }
      }
    } catch (IOException e) {
      complain(e);
    }
    return written;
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
