package stoat.cli.command.render;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.cli.args.Arguments;
import stoat.cli.args.UsageException;
import stoat.cli.batch.RuntimeChoice;
import stoat.cli.batch.Settings;
import stoat.cli.command.trace.TraceBatch;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Terminal;
import stoat.execution.Execution;
import stoat.execution.Refutation;
import stoat.execution.Semantics;
import stoat.execution.Violation;
import stoat.execution.trace.TraceCore;
import stoat.execution.trace.TraceOptions;
import stoat.execution.trace.TraceResult;
import stoat.execution.trace.TraceVerdict;
import stoat.program.Source;
import stoat.report.diagram.Album;
import stoat.report.diagram.Figures;
import stoat.report.html.Subject;
import stoat.report.output.Words;
import stoat.report.trace.Cores;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.work.Deadline;

/**
 * Checks files of traces, and has the cores of the forbidden ones drawn, a folder for each file.
 */
final class CoreSearch {
  private static final Pattern ENDING = Pattern.compile("(?i)\\.(trace|axe)(\\.gz)?$");

  /** The first line that is no comment starts with a thread's number. */
  private static final Pattern START = Pattern.compile("(?:#[^\\n]*+|\\s)*+[0-9]+[ \\t]*:");

  private static final int SNIFFED_BYTES = 4096;

  private final RenderOptions options;
  private final Publisher publisher;
  private final Terminal terminal;
  private final String tableName;
  private final Table table;
  private final @Nullable Duration timeout;
  private final Figures.Settings settings;

  CoreSearch(Arguments arguments, RenderOptions options, Publisher publisher, Terminal terminal) {
    this.options = options;
    this.publisher = publisher;
    this.terminal = terminal;
    tableName = arguments.value(RuntimeChoice.TABLE, "");
    if (tableName.isEmpty() || arguments.has(RenderOptions.RUNTIME)) {
      throw new UsageException(
          "a trace is drawn with --table, which has no default, and no --runtime");
    }
    table = Tables.load(tableName);
    timeout = arguments.seconds(Settings.TIMEOUT);
    // A fence is a line like any other, and each box shows its line as it was written.
    boolean herd = "herd".equals(options.edges());
    settings =
        new Figures.Settings(true, true, Semantics.STRICT, herd, options.init(), options.html());
  }

  /** By its name or else, for a file that is no program by its name, by how it starts. */
  static boolean isTrace(String path) {
    File file = new File(path);
    if (ENDING.matcher(path).find() || !file.isFile() || path.matches("(?is).*\\.(stoat|litmus)")) {
      return ENDING.matcher(path).find() && !file.isDirectory();
    }
    try (InputStream in = Files.newInputStream(file.toPath())) {
      return START
          .matcher(new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.UTF_8))
          .lookingAt();
    } catch (IOException unreadable) {
      // The reader of programs says why.
      return false;
    }
  }

  ExitStatus run(List<String> files) {
    TraceOptions checking = TraceOptions.DEFAULT.withTimeout(timeout);
    ExitStatus status = ExitStatus.OK;
    for (int i = 0; i < files.size() && !terminal.progress().cancelled(); i++) {
      Gathering file = new Gathering(files.get(i));
      status =
          status.and(
              new TraceBatch(List.of(file.name), List.of(tableName), checking, terminal)
                  .run(1, file));
      status = status.and(file.publish());
    }
    return status;
  }

  /** What is known of one file. */
  private final class Gathering implements TraceBatch.Task {
    private final String name;
    private final List<Album.Refuted> cores = new ArrayList<>();
    private final Map<Integer, String> lines = new TreeMap<>();
    private final Map<TraceVerdict, Integer> verdicts = new TreeMap<>();
    private final List<String> notes = new ArrayList<>();
    private @Nullable InputException damage;
    private boolean more;

    Gathering(String name) {
      this.name = name;
    }

    @Override
    public void start(String file) {}

    @Override
    public ExitStatus answer(List<TraceResult> results) {
      TraceResult result = results.get(0);
      verdicts.merge(result.verdict(), 1, Integer::sum);
      damage = damage == null ? result.error() : damage;
      TraceCore core = result.core();
      if (core != null && cores.size() + notes.size() >= options.explain().limit()) {
        more = true;
      } else if (core != null) {
        add(result.trace(), core);
      }
      return ExitStatus.OK;
    }

    private void add(int trace, TraceCore core) {
      Execution execution = core.execution();
      Refutation refutation = core.refutation();
      if (execution == null || refutation == null || !settings.fits(execution)) {
        notes.add(
            "Trace " + trace + " is forbidden, but not drawn: " + Cores.unexplained(core) + ".");
        return;
      }
      core.lines().forEach(line -> lines.put(line.number(), line.text()));
      Violation violation =
          new Violation(execution, refutation, List.of(), List.of(), List.of(), false, null);
      String heading = "The core of trace " + trace;
      cores.add(
          new Album.Refuted(
              violation, new Figures(settings).violation("core-" + trace, heading, violation)));
    }

    @Override
    public ExitStatus end() {
      return ExitStatus.OK;
    }

    ExitStatus publish() {
      try {
        if (damage != null && verdicts.size() == 1) {
          publisher.failed(name, damage);
          return ExitStatus.BAD_INPUT;
        }
        return publisher.draw(new Source(name, ""), find(), Runnable::run);
      } catch (InputException e) {
        terminal.message(e.report());
        publisher.failed(name, e);
        return ExitStatus.BAD_INPUT;
      }
    }

    private Find find() {
      if (more) {
        notes.add("There are more forbidden traces: --violation-limit draws more.");
      }
      boolean interrupted = terminal.progress().cancelled();
      if (interrupted) {
        notes.add("Interrupted: the rest of the file was not checked.");
      }
      List<String> counts = new ArrayList<>();
      verdicts.forEach((verdict, count) -> counts.add(Words.count(count, "trace") + " " + verdict));
      String tally =
          String.join(", ", counts)
              .replace(" error", " damaged")
              .replace(" timeout", " out of time");
      String verdict = verdicts.containsKey(TraceVerdict.FORBIDDEN) ? "forbidden" : "unknown";
      if (!interrupted && verdicts.size() == 1 && verdicts.containsKey(TraceVerdict.ALLOWED)) {
        verdict = "allowed";
      }
      String test = ENDING.matcher(new File(name).getName()).replaceFirst("");
      Subject subject =
          new Subject(
              test, "", lines, table.name(), table, verdict, tally, List.copyOf(notes), null);
      notes.add(0, (tally.isEmpty() ? "No trace" : tally) + ".");
      Album album = new Album(List.of(), List.of(), cores, more);
      Deadline deadline = new Deadline(timeout, terminal.progress());
      return new Find(
          test,
          table.name(),
          album,
          drawn -> Words.count(drawn.violations().size(), "core"),
          subject,
          notes,
          ExitStatus.OK,
          deadline);
    }
  }
}
