package stoat.cli.command.trace;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import stoat.base.InputException;
import stoat.cli.args.UsageException;
import stoat.cli.batch.Input;
import stoat.cli.batch.Inputs;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.ProgressLine;
import stoat.cli.terminal.Terminal;
import stoat.execution.trace.TraceOptions;
import stoat.execution.trace.TraceResult;
import stoat.execution.trace.TraceVerdict;
import stoat.report.output.Words;
import stoat.table.Table;
import stoat.table.Tables;
import stoat.text.Sources;
import stoat.trace.TraceFile;
import stoat.work.Progress;

/**
 * Checks the files that the PATHs name on other threads, and hands their answers to a task in input
 * order, each as soon as it is known. A damaged trace gets its message, and the others still run.
 */
public final class TraceBatch {
  private static final long TICK_MILLIS = 200;

  /** The answers that a file may be ahead of the output. */
  private static final int BACKLOG = 256;

  /** What a command does with the answers. It is called from one thread. */
  public interface Task {
    void start(String file);

    /** Takes one trace's result under each table. */
    ExitStatus answer(List<TraceResult> results);

    ExitStatus end();
  }

  /** One trace's results, or a tag and the warning about it, or with neither the file's end. */
  private record News(List<TraceResult> results, String tag, String warning) {}

  private final List<Table> tables = new ArrayList<>();
  private final TraceOptions options;
  private final Terminal terminal;
  private final List<Reading> readings = new ArrayList<>();
  private final AtomicInteger taken = new AtomicInteger();
  private final Set<String> unknownTags = new HashSet<>();

  public TraceBatch(
      List<String> paths, List<String> tableNames, TraceOptions options, Terminal terminal) {
    this.options = options;
    this.terminal = terminal;
    if (tableNames.isEmpty()) {
      throw new UsageException(
          "a trace needs --table, which has no default: tso, wmo, rvwmo, … or a file");
    }
    for (int i = 0; i < tableNames.size(); i++) {
      if (tableNames.get(i).equalsIgnoreCase("pow") && !new File(tableNames.get(i)).exists()) {
        throw new UsageException("Axe's POW is no table, because its memory is not atomic");
      } else if (tableNames.indexOf(tableNames.get(i)) == i) {
        tables.add(Tables.load(tableNames.get(i)));
      }
    }
    for (Input input : Inputs.traces(paths)) {
      readings.add(new Reading(input));
    }
  }

  /** The names of the files. */
  public List<String> files() {
    List<String> names = new ArrayList<>();
    for (Reading reading : readings) {
      names.add(reading.input.name());
    }
    return names;
  }

  public ExitStatus run(int jobs, Task task) {
    for (int i = 0; i < Math.min(jobs, readings.size()); i++) {
      new Checking().start();
    }
    ExitStatus status = ExitStatus.OK;
    try {
      for (int i = 0; i < readings.size() && !terminal.progress().cancelled(); i++) {
        status = status.and(deliver(readings.get(i), task));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      status = ExitStatus.INTERRUPTED;
    } finally {
      taken.set(readings.size());
      for (Reading reading : readings) {
        reading.abandon();
      }
      terminal.status("");
    }
    return status;
  }

  private ExitStatus deliver(Reading reading, Task task) throws InterruptedException {
    task.start(reading.input.name());
    ExitStatus status = ExitStatus.OK;
    for (News news; (news = await(reading)) != null; ) {
      if (!news.tag().isEmpty()) {
        if (unknownTags.add(news.tag())) {
          terminal.warn(news.warning());
        }
      } else if (!news.results().isEmpty()) {
        status = status.and(judge(news.results())).and(task.answer(news.results()));
      } else {
        break;
      }
    }
    return terminal.progress().cancelled() ? status : status.and(task.end());
  }

  /** Flushes the output before it waits. Null if the run is cancelled. */
  private @Nullable News await(Reading reading) throws InterruptedException {
    News news = reading.news.poll();
    long start = System.nanoTime();
    while (news == null && !terminal.progress().cancelled()) {
      terminal.out().flush();
      long millis = (System.nanoTime() - start) / 1_000_000;
      if (terminal.showsProgress() && millis >= ProgressLine.QUIET_MILLIS) {
        terminal.status(reading.status());
      }
      news = reading.news.poll(TICK_MILLIS, TimeUnit.MILLISECONDS);
    }
    return news;
  }

  private ExitStatus judge(List<TraceResult> results) {
    ExitStatus status = ExitStatus.OK;
    String reported = "";
    for (TraceResult result : results) {
      InputException error = result.error();
      if (error != null && !error.report().equals(reported)) {
        reported = error.report();
        // Where there is no text of the line, a caret would point at nothing.
        terminal.message(
            reported.endsWith("\n  \n  ^") ? String.valueOf(error.getMessage()) : reported);
        status = status.and(ExitStatus.BAD_INPUT);
      } else if (result.verdict() == TraceVerdict.TIMEOUT
          || (result.core() != null && !result.core().minimal())) {
        status = status.and(ExitStatus.CUT_SHORT);
      }
    }
    return status;
  }

  /** A thread that checks one file after another. It may be stuck on a pipe when the run ends. */
  private final class Checking extends Thread {
    Checking() {
      super("stoat-trace");
      setDaemon(true);
    }

    @Override
    public void run() {
      for (int next; (next = taken.getAndIncrement()) < readings.size(); ) {
        readings.get(next).check();
      }
    }
  }

  /** One file on its way. */
  private final class Reading implements TraceFile.Audience {
    private final Input input;
    private final BlockingQueue<News> news = new LinkedBlockingQueue<>(BACKLOG);
    private final Progress progress = new Progress();
    private volatile @Nullable TraceFile file;

    Reading(Input input) {
      this.input = input;
    }

    void check() {
      TraceFile checked = new TraceFile(input.name(), tables, options, progress, this);
      file = checked;
      try (InputStream in = open()) {
        checked.read(in);
      } catch (InputException e) {
        checked.refuse(e);
      } catch (IOException | RuntimeException | Error e) {
        checked.refuse(new InputException(input.name(), terminal.describe(e)));
      }
      file = null;
      send(new News(List.of(), "", ""));
    }

    private InputStream open() {
      if (input instanceof Input.File named) {
        return input.name().equals("-") ? terminal.in() : Sources.open(named.path(), input.name());
      }
      throw ((Input.Refused) input).why();
    }

    void abandon() {
      progress.cancel();
      news.clear();
    }

    String status() {
      TraceFile current = file;
      if (current == null) {
        return "";
      }
      String doing =
          switch (current.stage()) {
            case READING -> Words.count(progress.graphs(), "line") + " read";
            case CHECKING -> "checking, " + (int) (100 * progress.fraction()) + "%";
            case SHRINKING -> "forbidden, looking for the core";
          };
      return ProgressLine.fitted(
          "trace "
              + Words.number(current.answered() + 1L)
              + ": "
              + doing
              + " ("
              + terminal.err().shown(input.name())
              + ")");
    }

    @Override
    public void answer(List<TraceResult> results) {
      send(new News(results, "", ""));
    }

    @Override
    public void unknownTag(String tag, String warning) {
      send(new News(List.of(), tag, warning));
    }

    private void send(News item) {
      try {
        if (!progress.cancelled()) {
          news.put(item);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
