package stoat.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import stoat.base.InputException;
import stoat.cli.args.Arguments;
import stoat.cli.args.Option;
import stoat.cli.args.Usage;
import stoat.cli.args.UsageException;
import stoat.cli.command.Command;
import stoat.cli.terminal.Display;
import stoat.cli.terminal.ExitStatus;
import stoat.cli.terminal.Failures;
import stoat.cli.terminal.Terminal;

/** The entry point of {@code stoat}. */
public final class Main {
  /** How long Ctrl-C waits for the tests under way, unless their output is still flowing. */
  private static final long GRACE_MILLIS = 5000;

  private Main() {}

  public static void main(String[] args) {
    Terminal terminal =
        new Terminal(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Display.detect());
    Guard guard = new Guard(terminal);
    Thread.setDefaultUncaughtExceptionHandler(guard);
    Runtime.getRuntime().addShutdownHook(guard);
    ExitStatus status = run(List.of(args), terminal);
    guard.finished.countDown();
    // After a signal Java is exiting already, with that signal's status.
    if (status != ExitStatus.OK && status != ExitStatus.INTERRUPTED) {
      System.exit(status.code());
    }
  }

  /** Runs one command line and leaves nothing unwritten. */
  static ExitStatus run(List<String> words, Terminal terminal) {
    ExitStatus status = ExitStatus.BAD_INPUT;
    try {
      status = dispatch(words, terminal);
    } catch (UsageException e) {
      String command = ("stoat " + Invocation.of(words).name()).strip();
      terminal.error(e.getMessage() + "\nTry '" + command + " --help'.");
    } catch (InputException e) {
      terminal.message(e.report());
    } catch (RuntimeException | Error e) {
      terminal.error(terminal.describe(e));
      status = Failures.status(e);
    }
    terminal.out().flush();
    terminal.err().flush();
    IOException failure = terminal.outputFailure();
    if (failure != null && isClosedPipe(failure)) {
      status = ExitStatus.PIPE_CLOSED;
    } else if (failure != null) {
      terminal.error("cannot write the results to standard output: " + failure.getMessage());
      status = ExitStatus.BAD_INPUT;
    }
    return terminal.interrupted() ? ExitStatus.INTERRUPTED : status;
  }

  private static ExitStatus dispatch(List<String> words, Terminal terminal) {
    if (words.isEmpty()) {
      terminal.err().print(Help.text(""));
      return ExitStatus.BAD_INPUT;
    }
    if (List.of("--version", "-version", "-V", "version").contains(words.get(0))
        || words.equals(List.of("-v"))) {
      terminal.out().line(Help.version());
      return ExitStatus.OK;
    }
    Invocation invocation = Invocation.of(words);
    if (invocation.help()) {
      terminal.out().print(Help.text(invocation.topic()));
      return ExitStatus.OK;
    }
    Command command = invocation.command();
    Usage usage = command.usage();
    Arguments arguments = new Arguments(invocation.name(), usage, invocation.rest());
    for (Option option : usage.options()) {
      if (option.name().equals("--summary") && !arguments.has(option)) {
        terminal.savesMemory(option.name());
      }
    }
    return command.run(arguments, terminal);
  }

  /**
   * Java gives only the system's message, in the user's language; so get one to compare it with.
   */
  private static boolean isClosedPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException broken) {
      return Objects.equals(broken.getMessage(), failure.getMessage());
    }
  }

  /** Lets a run that gets a signal finish its output, and ends one that loses a thread. */
  private static final class Guard extends Thread implements Thread.UncaughtExceptionHandler {
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Terminal terminal;

    Guard(Terminal terminal) {
      super("stoat-guard");
      this.terminal = terminal;
    }

    @Override
    public void run() {
      terminal.interrupt();
      try {
        long delivered = -1;
        while (!terminal.reading() && delivered < terminal.delivered()) {
          delivered = terminal.delivered();
          if (finished.await(GRACE_MILLIS, TimeUnit.MILLISECONDS)) {
            return;
          }
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }

    @Override
    public void uncaughtException(Thread thread, Throwable failure) {
      try {
        terminal.write("stoat: " + terminal.describe(failure) + "\n", true);
      } finally {
        Runtime.getRuntime().halt(Failures.status(failure).code());
      }
    }
  }
}
