package stoat.cli.terminal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stoat.program.Source;
import stoat.report.output.Output;
import stoat.report.output.Style;
import stoat.text.Sources;
import stoat.work.Progress;

/**
 * The three streams of a run, and the means to end it early. When standard output can take no more,
 * every search is cancelled and the rest of the output is dropped.
 */
public final class Terminal {
  private static final String ERASE_LINE = "\r\033[K";

  private final InputStream in;
  private final Channel results;
  private final Channel messages;
  private final Output out;
  private final Output err;
  private final boolean showsProgress;
  private final Progress progress = new Progress();
  private final AtomicLong delivered = new AtomicLong();
  private volatile boolean interrupted;
  private volatile boolean reading;
  private volatile String thrift = "";
  private boolean statusShown;
  private boolean midLine;

  public Terminal(InputStream in, OutputStream out, OutputStream err, Display display) {
    this.in = in;
    this.results = new Channel(out, display.outIsTerminal());
    this.messages = new Channel(err, display.errIsTerminal());
    this.out = new Output(results, display.ascii(), display.colour() && display.outIsTerminal());
    this.err = new Output(messages, display.ascii(), display.colour() && display.errIsTerminal());
    this.showsProgress = display.errIsTerminal();
  }

  /** Without input, and with output that goes nowhere. */
  public static Terminal silent() {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return new Terminal(InputStream.nullInputStream(), nowhere, nowhere, Display.PLAIN);
  }

  public InputStream in() {
    return in;
  }

  /** All of standard input. */
  public Source readInput() {
    reading = true;
    try {
      return Sources.read(in, "-");
    } finally {
      reading = false;
    }
  }

  /** Whether the run is waiting for standard input, and so has no output to finish. */
  public boolean reading() {
    return reading;
  }

  /** How many pieces of the results have gone into a file or a pipe. */
  public long delivered() {
    return delivered.get();
  }

  /** Standard output. While a batch runs, only the test whose turn it is may use it. */
  public Output out() {
    return out;
  }

  /** Standard error, under the same rule. */
  public Output err() {
    return err;
  }

  /** Prints a line on standard error, after the results so far. */
  public void message(String text) {
    out.flush();
    err.line(text).flush();
  }

  /** Prints a line on standard error that says why the run failed. */
  public void error(String text) {
    out.flush();
    err.print(Style.RED, "stoat:").line(" " + text).flush();
  }

  /** Prints a warning on standard error, after the results so far. */
  public void warn(String text) {
    out.flush();
    err.print(Style.YELLOW, "warning:").line(" " + text).flush();
  }

  /** Names an option with which this run would need less memory. */
  public void savesMemory(String option) {
    thrift = option + " needs less, and ";
  }

  /** Words for a failure that is not the input's fault. */
  public String describe(Throwable failure) {
    return Failures.describe(failure, thrift);
  }

  /** What every search of this run reports to, and is cancelled through. */
  public Progress progress() {
    return progress;
  }

  public void interrupt() {
    interrupted = true;
    progress.cancel();
  }

  public boolean interrupted() {
    return interrupted;
  }

  /** Why standard output took no more; null while it does. */
  public synchronized @Nullable IOException outputFailure() {
    return results.failure;
  }

  public boolean showsProgress() {
    return showsProgress;
  }

  /** Shows a line that the next output wipes out. An empty one only wipes. */
  public synchronized void status(String line) {
    if (!midLine && (statusShown || !line.isEmpty())) {
      messages.send(ERASE_LINE + line);
      statusShown = !line.isEmpty();
    }
  }

  /** Passes on text that an {@link Output} made from {@link #out} or {@link #err} has prepared. */
  public synchronized void write(String piece, boolean message) {
    Channel channel = message ? messages : results;
    if (channel.onScreen) {
      status("");
      midLine = !piece.endsWith("\n");
    } else if (!message) {
      delivered.incrementAndGet();
    }
    channel.send(piece);
    if (results.failure != null) {
      progress.cancel();
    }
  }

  private final class Channel implements Consumer<String> {
    private final OutputStream stream;
    private final boolean onScreen;
    private @Nullable IOException failure;

    Channel(OutputStream stream, boolean onScreen) {
      this.stream = stream;
      this.onScreen = onScreen;
    }

    @Override
    public void accept(String piece) {
      write(piece, this == messages);
    }

    void send(String text) {
      try {
        if (failure == null) {
          stream.write(text.getBytes(StandardCharsets.UTF_8));
        }
      } catch (IOException e) {
        failure = e;
      }
    }
  }
}
