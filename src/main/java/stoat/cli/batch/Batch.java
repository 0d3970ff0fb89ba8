package stoat.cli.batch;

import java.util.ArrayList;
import java.util.List;
import stoat.base.InputException;
import stoat.cli.args.Arguments;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Failures;
import stoat.cli.terminal.ProgressLine;
import stoat.cli.terminal.Terminal;
import stoat.cli.terminal.Turns;
import stoat.execution.Semantics;
import stoat.report.output.Words;
import stoat.work.Progress;

/**
 * Runs a task on every test that the PATHs name, side by side, with the output in input order. A
 * test that fails gets its message and its error record, and the others still run.
 */
public final class Batch {
  /** Readers and searches recurse; only the part of a stack that is used costs memory. */
  private static final long STACK_BYTES = 256L << 20;

  private static final long TICK_MILLIS = 200;

  /** How long after Ctrl-C a test may take to start its output. */
  private static final long PATIENCE_MILLIS = 2000;

  /** What a command does with one test. It is called from several threads. */
  public interface Task {
    ExitStatus run(TestRun job);

    /** Told of a test that could not be read or run, after its message. */
    default void failed(TestRun job) {}

    /** Whether a test is a single search, so that the search's progress is the test's. */
    default boolean searchesOnce() {
      return false;
    }
  }

  private final Terminal terminal;
  private final Settings settings;
  private final List<Input> inputs;
  private final boolean json;
  private final Turns turns;
  private ExitStatus status = ExitStatus.OK;
  private int done;

  public Batch(Arguments arguments, Terminal terminal) {
    this(arguments, arguments.operands(), terminal);
  }

  /** For a command that has other operands besides its {@code paths}. */
  public Batch(Arguments arguments, List<String> paths, Terminal terminal) {
    this.terminal = terminal;
    this.settings = Settings.of(arguments);
    WarmUp.during(paths, settings.options().jobs());
    this.inputs = Defines.checked(settings.definitions(), Inputs.expand(paths, terminal));
    this.json = arguments.format().equals("json");
    this.turns = new Turns(terminal, inputs.size());
    Semantics semantics = settings.options().semantics();
    if (arguments.has(Settings.TABLE) && !semantics.usesTable()) {
      terminal.warn(semantics + " uses no table, so --table has no effect");
    }
  }

  /** How many tests there are. */
  public int size() {
    return inputs.size();
  }

  public ExitStatus run(Task task) {
    return run(task, settings.options().jobs());
  }

  /** Runs at most {@code atOnce} tests at a time; each may still use every core. */
  public ExitStatus run(Task task, int atOnce) {
    List<Thread> workers = new ArrayList<>();
    for (int i = 0; i < Math.min(atOnce, inputs.size()); i++) {
      Thread worker = new Thread(null, new Worker(task), "stoat-test-" + i, STACK_BYTES);
      worker.setDaemon(true);
      worker.start();
      workers.add(worker);
    }
    await(workers, task.searchesOnce());
    int left = inputs.size() - turns.issued();
    if (left > 0 && terminal.outputFailure() == null) {
      terminal.error("stopped early, with " + Words.count(left, "test") + " not started");
    }
    return status();
  }

  private void await(List<Thread> workers, boolean searchesOnce) {
    long start = System.nanoTime();
    long patientUntil = PATIENCE_MILLIS;
    boolean waiting = true;
    for (Thread worker : workers) {
      while (waiting && worker.isAlive()) {
        try {
          worker.join(TICK_MILLIS);
        } catch (InterruptedException e) {
          terminal.interrupt();
        }
        long millis = (System.nanoTime() - start) / 1_000_000;
        if (!terminal.interrupted()) {
          patientUntil = millis + PATIENCE_MILLIS;
        } else if (millis > patientUntil) {
          waiting = !abandon();
        }
        if (terminal.showsProgress() && millis >= ProgressLine.QUIET_MILLIS) {
          Progress progress = terminal.progress();
          double fraction = searchesOnce ? progress.fraction() : 0;
          terminal.status(ProgressLine.of(done(), size(), progress.graphs(), fraction, millis));
        }
      }
    }
    terminal.status("");
  }

  /** Keeps what is finished, and names what is not; false while a test is still printing. */
  private boolean abandon() {
    List<Integer> unfinished = turns.abandon();
    for (int index : unfinished) {
      terminal.error("stopped early, with " + inputs.get(index).name() + " not finished");
    }
    return !unfinished.isEmpty();
  }

  private synchronized ExitStatus status() {
    return status;
  }

  private synchronized int done() {
    return done;
  }

  private synchronized void count(ExitStatus more) {
    status = status.and(more);
    done++;
  }

  private final class Worker implements Runnable {
    private final Task task;

    Worker(Task task) {
      this.task = task;
    }

    @Override
    public void run() {
      for (Turns.Turn turn = turns.next(); turn != null; turn = turns.next()) {
        TestRun job = new TestRun(inputs.get(turn.index()), settings, terminal, turn);
        try {
          count(attempt(job));
        } finally {
          job.end();
        }
      }
    }

    private ExitStatus attempt(TestRun job) {
      try {
        job.program();
        return task.run(job);
      } catch (InputException e) {
        fail(job, e);
        return ExitStatus.BAD_INPUT;
      } catch (RuntimeException | Error e) {
        fail(job, new InputException(job.file(), terminal.describe(e)));
        return Failures.status(e);
      }
    }

    private void fail(TestRun job, InputException problem) {
      job.fail(problem, json);
      task.failed(job);
    }
  }
}
